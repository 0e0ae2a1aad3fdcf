package velour.content.internal.store;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a source file's name says: whether it is a page, an asset or private. */
public final class SourceNames {
    public static final List<String> PAGE_TYPES = List.of("md", "markdown", "mdx");
    public static final List<String> INDEX_NAMES = List.of("index", "_index", "README");
    private static final Set<String> DATA_TYPES = Set.of("yaml", "yml", "json", "toml", "csv", "tsv");
    private static final Pattern SITE_FILE = Pattern.compile(
            "(?s)(?:(?:[\\w-]++/)?_site|(?:.*/)?_folder)(?:\\.[a-zA-Z]{2,3}(?:[-_]\\w{2,8})*)?\\.ya?ml");
    private static final Set<String> ASSET_TYPES =
            Set.of(("apng avif bmp gif heic ico jfif jpeg jpg jxl png svg tif tiff webp "
                            + "aac flac m4a m4v mkv mov mp3 mp4 oga ogg ogv opus vtt wav webm "
                            + "eot otf ttf woff woff2 pdf epub docx odp ods odt pptx xlsx")
                    .split(" ", -1));

    // What Dropbox, Nextcloud, ownCloud, Obsidian, pCloud, Seafile, Syncthing, Drive, Resilio, Proton Drive, Maestral
    // and git call a copy.
    private static final Pattern CONFLICT_COPY =
            Pattern.compile("(?i)conflict(?:ed|ing) copy(?: [^()]*+)?\\)|\\(conflicted(?: \\d++)?\\)"
                    + "|\\((?:case |SF|# edit )conflict\\b|\\.sync-conflict-\\d|_conflict-\\d{8}|\\[conflict(?:ed)?(?: \\d++)?]|(?-i:\\.Conflict\\d*+(?:\\.|$))"
                    + "|\\([^()]*(?:konflikt|conflit|conflicto|conflitto|conflito|конфликт|競合|冲突)[^()]*\\d{4}-\\d\\d-\\d\\d"
                    + "|(?-i:_(?:BACKUP|BASE|LOCAL|REMOTE)_\\d{3,}+\\.)");

    private final Set<String> included = new HashSet<>(Set.of("_posts"));

    private final boolean chosen;

    /** A folder is included by its name, wherever it is, or by its path. */
    public SourceNames(List<String> included) {
        this(included, false);
    }

    private SourceNames(List<String> included, boolean chosen) {
        included.forEach(folder -> this.included.add(SitePaths.clean(folder).substring(1)));
        this.chosen = chosen;
    }

    /** The same, for a store that holds only what is meant to be served: of any type, and with any underscores. */
    public SourceNames chosen(boolean all) {
        return new SourceNames(List.copyOf(included), all);
    }

    /** Whether a file or folder of this name is never content: a dotfile, a backup, a lock or a conflict copy. */
    public static boolean isStray(String name) {
        return isPrivate(name.startsWith("_") ? "-" + name : name);
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The folder of a source or of a site path; empty at the top. */
    public static String folder(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** Whether one of these paths is a folder above the source. */
    public static boolean isBelowAny(String source, Set<String> folders) {
        for (String at = source; !at.isEmpty(); ) {
            at = folder(at);
            if (folders.contains(at)) {
                return true;
            }
        }
        return false;
    }

    /** In lower case, without the dot. */
    public static String type(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') ? "" : path.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The path without its type. */
    public static String stem(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') ? path : path.substring(0, dot);
    }

    public static boolean isPage(String path) {
        return PAGE_TYPES.contains(type(path));
    }

    public static boolean isAsset(String path) {
        return ASSET_TYPES.contains(type(path));
    }

    /** Whether a file is under {@code _data/}, and of a type that is read there. */
    public static boolean isData(String path) {
        return path.startsWith("_data/") && DATA_TYPES.contains(type(path));
    }

    /** Whether this is {@code _data} or a folder in it. */
    public static boolean isDataFolder(String path) {
        return (path + "/").startsWith("_data/") && !path.contains("/.") && !isConflictCopy(path);
    }

    /** Whether this is a {@code _site.yaml}, a {@code _folder.yaml} or a data file, perhaps for one language. */
    public boolean isSiteFile(String path) {
        if (isData(path)) {
            return isDataFolder(path) && !name(path).startsWith("~$");
        }
        return name(path).startsWith("_") && SITE_FILE.matcher(path).matches() && isPublicFolder(folder(path));
    }

    /** Whether a name without its type stands for the folder that it is in. */
    public static boolean isIndex(String stem) {
        return stem.equalsIgnoreCase("index") || stem.equalsIgnoreCase("_index") || stem.equalsIgnoreCase("README");
    }

    public boolean isPublicFile(String path) {
        if (chosen) {
            return isPublicFolder(path);
        }
        String name = name(path);
        boolean page = isPage(name);
        return (page || isAsset(name))
                && (!isPrivate(name) || (page && isIndex(stem(name))))
                && isPublicFolder(folder(path));
    }

    /**
     * Whether this is Markdown or plain text that only an underscore in a folder's name keeps from being served, as in
     * {@code _parts/a.md}. Jekyll's {@code _drafts} holds unpublished posts, and no parts.
     */
    public boolean isPart(String path) {
        return (isPage(path) || type(path).equals("txt"))
                && !isPrivate(name(path))
                && !isPublicFolder(folder(path))
                && Stream.of(folder(path).split("/", -1))
                        .noneMatch(name -> name.equals("_drafts") || isPrivate(name.replaceFirst("^_+", "")));
    }

    /** Why a file or a folder is not served, if its author may miss it: a lock or macOS's fork needs no word. */
    public Optional<String> whySkipped(String path, boolean isFolder) {
        String name = name(path);
        if (!(isFolder || isPage(name) || isAsset(name)) || !isPublicFolder(folder(path))) {
            return Optional.empty();
        }
        if (isConflictCopy(name)) {
            return Optional.of(
                    "skipped, as it is a sync tool's conflict copy. Merge it into the original, and delete it.");
        }
        if (isFolder) {
            return Optional.of(
                            "skipped, as its name starts with an underscore. To serve it, add it to content.include.")
                    .filter(any -> name.startsWith("_"));
        }
        return Optional.of("skipped, as its name starts with a dot or an underscore. To serve it, rename it.")
                .filter(any -> isPage(name) && Stream.of(".#", "._", "~$").noneMatch(name::startsWith));
    }

    public boolean isPublicFolder(String path) {
        for (String folder = path; !folder.isEmpty(); folder = folder(folder)) {
            String name = name(folder);
            if ((chosen ? isStray(name) : isPrivate(name)) && !included.contains(name) && !included.contains(folder)) {
                return false;
            }
        }
        return true;
    }

    /** The site path of a public source, still with its type: included folders lose their underscore. */
    public static String sitePath(String source) {
        String path = SitePaths.normal("/".concat(source));
        return path.contains("/_") ? folder(path).replaceAll("/_(?=[^/.])", "/") + "/" + name(path) : path;
    }

    // Most backups and locks fail on their type already. Those of office programs start with ~$.
    private static boolean isPrivate(String name) {
        return name.startsWith(".")
                || name.startsWith("_")
                || name.startsWith("~$")
                || name.endsWith("~")
                || name.equals("node_modules")
                || isConflictCopy(name);
    }

    // Asked of every name at start-up, so the pattern runs only where it could match.
    private static boolean isConflictCopy(String name) {
        boolean marked = name.indexOf('(') >= 0 || name.indexOf('_') >= 0 || name.contains("onflict");
        return marked && CONFLICT_COPY.matcher(name).find();
    }
}
