package velour.content;

import java.time.ZoneId;
import velour.support.internal.SyntaxException;

/**
 * The settings by which one folder is read.
 *
 * @param base empty, or the site path that all of its pages are under
 * @param memory how many bytes of page sources may stay in memory
 */
record ContentRules(
        SourceNames names, String base, ZoneId zone, boolean drafts, long maxSize, int maxDepth, long memory) {
    ContentRules under(String basePath) {
        String path = SitePaths.clean(basePath);
        return new ContentRules(names, path.equals("/") ? "" : path, zone, drafts, maxSize, maxDepth, memory);
    }

    void checkSize(long size) {
        if (size > maxSize) {
            throw new SyntaxException(
                    1,
                    "the page has " + size + " bytes, and the limit is " + maxSize
                            + ". Split it, or raise content.max_size.");
        }
    }
}
