package velour.app.projects.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.content.format.Project;

/** Works with the slash-separated paths of files, sources and links. */
public final class ProjectPaths {
    private static final Set<String> PAGE_TYPES = Set.of("md", "markdown", "mdx");
    private static final Pattern EXTERNAL = Pattern.compile("(?s)([A-Za-z][A-Za-z\\d+.-]*+:|//).*");

    private ProjectPaths() {}

    /** The files of a folder that is published as it is, where {@code .well-known} counts too. */
    public static List<String> staticFiles(Project project, String folder) {
        return Stream.concat(
                        project.files(folder).stream(),
                        project.files(folder + "/.well-known").stream().map(name -> ".well-known/" + name))
                .toList();
    }

    /** With no slash at either end, no {@code .}, and {@code ..} only at the start. */
    public static String join(String... parts) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : String.join("/", parts).replace('\\', '/').split("/", -1)) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    public static String folder(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** In lower case, without the dot. */
    public static String type(String path) {
        return path.substring(Math.min(path.length(), stem(path).length() + 1)).toLowerCase(Locale.ROOT);
    }

    /** The path without its type. */
    public static String stem(String path) {
        int dot = path.lastIndexOf('.');
        return dot <= path.lastIndexOf('/') ? path : path.substring(0, dot);
    }

    /** Whether Velour would read a source of this name as a page. */
    public static boolean isPage(String path) {
        return PAGE_TYPES.contains(type(path));
    }

    public static boolean isExternal(String link) {
        return EXTERNAL.matcher(link).matches();
    }

    /** A path as it is written in a menu, a redirect or the key {@code url}, where a few signs have a meaning. */
    public static String escaped(String path) {
        return path.replace("%", "%25").replace("#", "%23").replace("?", "%3F").replace(":", "%3A");
    }

    /** The {@link #escaped} path of Velour's page for a term of {@code tags} or {@code categories}. */
    public static String term(String taxonomy, String name) {
        return "/" + taxonomy + "/"
                + escaped(name.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s/\\\\]+", "-"));
    }

    /** The first of these files that exists. */
    public static Optional<String> firstFile(Project project, String... files) {
        return Stream.of(files).filter(project::isFile).findFirst();
    }

    /** The first line of a file that has this text, or else 1: for a note. */
    public static int lineOf(Project project, String file, String text) {
        String whole = project.text(file).orElse("");
        return (int) whole.chars()
                        .limit(Math.max(0, whole.indexOf(text)))
                        .filter(c -> c == '\n')
                        .count()
                + 1;
    }

    /** For links of a site that was published below a path: takes the path of that URL off those that start with it. */
    public static UnaryOperator<String> withoutBase(String url) {
        String base = "/" + join(url.replaceFirst("^(\\w+:)?//[^/]*", "")) + "/";
        return link -> base.equals("//") || !(link + "/").startsWith(base)
                ? link
                : "/" + link.substring(Math.min(link.length(), base.length()));
    }
}
