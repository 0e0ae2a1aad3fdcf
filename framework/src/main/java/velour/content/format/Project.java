package velour.content.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of a project's folder, which records what is read so that Velour can follow changes. Velour
 * implements it, and may add methods.
 *
 * <p>Paths are slash-separated and start at the folder, which is the empty path. They may have {@code .} and {@code ..},
 * but never lead out of the git checkout that holds the project. The view of a {@link ProjectPage} has no dotfiles, and
 * leaves the project only for folders that the translation has listed or {@link Translation#includesFrom named}.
 */
public interface Project {
    /** The name of the project's folder. */
    String name();

    /** Whether a file that may be read is at this path. */
    boolean isFile(String path);

    /** Whether a folder is at this path. */
    boolean isFolder(String path);

    /**
     * The sorted names in a folder, where those of folders end in a slash. Names that start with a dot, backups, sync
     * conflicts and {@code node_modules} are left out. Empty if there is no such folder.
     *
     * @throws ProjectException if the folder lies where nothing may be read
     */
    List<String> names(String folder);

    /** The paths, from that folder, of all files below it. */
    default List<String> files(String folder) {
        return files(folder, any -> true);
    }

    /** The same, entering only the folders whose path from there passes the test. */
    default List<String> files(String folder, Predicate<String> enter) {
        List<String> files = new ArrayList<>();
        List<String> folders = new ArrayList<>(List.of(""));
        for (int next = 0; next < folders.size(); next++) {
            String below = folders.get(next);
            for (String name : names(folder.isEmpty() ? below : folder + "/" + below)) {
                if (!name.endsWith("/")) {
                    files.add(below + name);
                } else if (enter.test(below + name.substring(0, name.length() - 1))) {
                    folders.add(below + name);
                }
            }
        }
        files.sort(null);
        return files;
    }

    /**
     * A file's text, with lines that end in LF. Empty if there is none that may be read.
     *
     * @throws ProjectException if it is larger than a page may be, or unreadable
     */
    Optional<String> text(String file);

    /**
     * What a function finds in a file's {@link #text}, such as its links. An edit after which it finds something equal
     * does not count as a change of this. The function is called again later, so it must depend on the text alone.
     */
    <T> Optional<T> extract(String file, Function<String, T> find);

    /**
     * A JSON, TOML, CSV or else YAML file, as unmodifiable maps and lists of strings, numbers, booleans and nulls.
     *
     * @throws ProjectException with the line, if it is not what its name says
     */
    Optional<Object> data(String file);

    /**
     * A file's front matter; empty if it has none. An edit of the body alone does not count as a change of this.
     *
     * @throws ProjectException if it cannot be read. Catch that, if one bad page should not stop the whole site
     */
    Optional<Map<String, @Nullable Object>> frontMatter(String file);

    /** A file's text less its front matter. It throws as {@link #frontMatter} does. */
    Optional<String> body(String file);
}
