package velour.app.admin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import velour.content.Page;
import velour.content.SiteIndex;

/**
 * Where things are before a move, and where they will be.
 *
 * @param from the file or the folder that was named
 * @param index of all pages, before the move
 * @param sources from each file that moves to its new source
 * @param paths from the site path of each page that moves to its new one
 * @param assets the source of every asset, by site path
 * @param isDone whether the files have moved already, so that a link which finds nothing may be to one of them
 */
record Relocation(
        String from,
        String to,
        SiteIndex index,
        Map<String, String> sources,
        Map<String, String> paths,
        Map<String, String> assets,
        boolean isDone) {
    /** The site path of an asset, or of a folder with no page: folders that are served lose their underscore. */
    static String sitePath(String source) {
        return ("/" + source).replaceAll("/_(?=[^/.])", "/");
    }

    /** For a file or a folder. */
    String sourceAfter(String source) {
        return sources.getOrDefault(source, isMovedFolder(source) ? to + source.substring(from.length()) : source);
    }

    /** The file at a site path, or else the folder that it stands for. */
    String sourceAt(String path) {
        return pageAt(path).map(Page::source).orElseGet(() -> assets.getOrDefault(path, path.substring(1)));
    }

    String pathAfter(String path) {
        Optional<Page> page = pageAt(path);
        if (page.isPresent() && page.get().isUntranslated()) {
            String home = index.at(path).root().path();
            String original = pathAfter(path.length() == home.length() ? "/" : path.substring(home.length()));
            return original.equals("/") ? home : home + original;
        }
        String source = sourceAt(path);
        return page.isPresent() || sourceAfter(source).equals(source)
                ? paths.getOrDefault(path, path)
                : sitePath(sourceAfter(source));
    }

    Optional<Page> pageAt(String path) {
        return index.at(path).page(path);
    }

    /** Whether a path as it is written leaves the folder that moves and comes back by its name. */
    boolean namesMovedFolder(String written) {
        return !sources.containsKey(from) && List.of(written.split("/", -1)).contains(FileNames.name(from));
    }

    private boolean isMovedFolder(String path) {
        return !sources.containsKey(from)
                && (path.equals(from) || FileNames.isBelow(from, path))
                && sources.keySet().stream().anyMatch(source -> FileNames.isBelow(path, source));
    }
}
