package velour.content.internal.read;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Decoding;

/**
 * The settings by which one folder is read.
 *
 * @param base empty, or the site path that all of its pages are under
 * @param encoding of the files that are not Unicode, if the site has named one
 * @param memory how many bytes of page sources may stay in memory
 * @param poll whether folders are compared each second, as their file system may send no events
 * @param dialect null unless the folder is another tool's project
 */
public record ContentRules(
        SourceNames names,
        String base,
        ZoneId zone,
        boolean drafts,
        @Nullable Charset encoding,
        PageLimits limits,
        long memory,
        boolean poll,
        @Nullable ProjectDialect dialect) {
    /** The same for a project, whose format has chosen the files. */
    public ContentRules in(ProjectDialect project) {
        return new ContentRules(names.chosen(true), base, zone, drafts, encoding, limits, memory, poll, project);
    }

    /** The same for an ordinary folder that is served below a path. */
    public ContentRules under(String basePath) {
        String path = SitePaths.clean(basePath);
        return new ContentRules(
                names.chosen(false), path.equals("/") ? "" : path, zone, drafts, encoding, limits, memory, poll, null);
    }

    /** What to tell the author of a file whose encoding had to be guessed. */
    Optional<String> doubt(Decoding decoded) {
        boolean asNamed = decoded.charset().equals(encoding)
                && !decoded.hasStrays()
                && decoded.raw().indexOf('\uFFFD') < 0;
        return decoded.faultLine() == 0 || asNamed
                ? Optional.empty()
                : Optional.of(decoded.fault("this") + " Save it as UTF-8, or name its encoding in content.encoding.");
    }

    public Decoding decode(byte[] bytes) {
        return Decoding.of(bytes, encoding == null ? Decoding.WESTERN : encoding);
    }
}
