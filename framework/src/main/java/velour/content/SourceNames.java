package velour.content;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a source file's name says: whether it is a page, an asset or private. */
final class SourceNames {
    static final List<String> PAGE_TYPES = List.of("md", "markdown", "mdx");
    static final List<String> INDEX_NAMES = List.of("index", "_index", "README");
    private static final Set<String> ASSET_TYPES =
            Set.of(("apng avif bmp gif heic ico jfif jpeg jpg jxl png svg tif tiff webp "
                            + "aac flac m4a m4v mkv mov mp3 mp4 oga ogg ogv opus vtt wav webm "
                            + "eot otf ttf woff woff2 pdf epub docx odp ods odt pptx xlsx")
                    .split(" ", -1));

    private final Set<String> included = new HashSet<>(Set.of("_posts"));

    /** A folder is included by its name, wherever it is, or by its path. */
    SourceNames(List<String> included) {
        included.forEach(folder -> this.included.add(SitePaths.clean(folder).substring(1)));
    }

    static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The folder of a source or of a site path; empty at the top. */
    static String folder(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** In lower case, without the dot. */
    static String type(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') ? "" : path.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The path without its type. */
    static String stem(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') ? path : path.substring(0, dot);
    }

    static boolean isPage(String path) {
        return PAGE_TYPES.contains(type(path));
    }

    static boolean isAsset(String path) {
        return ASSET_TYPES.contains(type(path));
    }

    /** Whether a name without its type stands for the folder that it is in. */
    static boolean isIndex(String stem) {
        return stem.equalsIgnoreCase("index") || stem.equalsIgnoreCase("_index") || stem.equalsIgnoreCase("README");
    }

    boolean isPublicFile(String path) {
        String name = name(path);
        boolean page = isPage(name);
        return (page || isAsset(name))
                && (!isPrivate(name) || (page && isIndex(stem(name))))
                && isPublicFolder(folder(path));
    }

    /** Of the files that are not public, whether this is a page that its author may miss: not a lock or macOS's fork. */
    boolean isSkippedPage(String path) {
        String name = name(path);
        return isPage(name) && Stream.of(".#", "._", "~$").noneMatch(name::startsWith) && isPublicFolder(folder(path));
    }

    boolean isPublicFolder(String path) {
        for (String folder = path; !folder.isEmpty(); folder = folder(folder)) {
            String name = name(folder);
            if (isPrivate(name) && !included.contains(name) && !included.contains(folder)) {
                return false;
            }
        }
        return true;
    }

    /** The site path of a public source, still with its type: included folders lose their underscore. */
    static String sitePath(String source) {
        String path = SitePaths.normal("/".concat(source));
        return path.contains("/_") ? folder(path).replaceAll("/_(?=[^/.])", "/") + "/" + name(path) : path;
    }

    // Most backups and locks fail on their type already. Those of office programs start with ~$.
    private static boolean isPrivate(String name) {
        return name.startsWith(".")
                || name.startsWith("_")
                || name.startsWith("~$")
                || name.endsWith("~")
                || name.equals("node_modules");
    }
}
