package velour.support.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import velour.support.VelourException;

/**
 * Moves between names and paths without leaving a folder.
 *
 * <p>Under {@code LANG=C} the JDK cannot turn a non-ASCII name into a path or back, but a path's URI always holds the
 * name's real bytes. Such names go that way.
 */
public final class SafePaths {
    private static final String WORKING_FOLDER = "/proc/self/cwd";

    private SafePaths() {}

    /** The path of a slash-separated name under the root. Empty for dot segments, empty ones, backslashes and NUL. */
    public static Optional<Path> resolve(Path root, String relative) {
        String framed = "/" + relative + "/";
        if (framed.contains("//")
                || framed.contains("/../")
                || framed.contains("/./")
                || relative.indexOf('\\') >= 0
                || relative.indexOf('\0') >= 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(root.resolve(relative)).filter(path -> path.startsWith(root));
        } catch (InvalidPathException e) {
            return File.separatorChar == '/'
                    ? Optional.of(Path.of(URI.create(folderUri(root) + Urls.encodePath(relative))))
                    : Optional.empty();
        }
    }

    /** The real path of a regular file, if it is still under the root once links are followed. */
    public static Optional<Path> file(Path root, String relative) {
        Path path = resolve(root, relative).orElse(null);
        if (path == null || !Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try {
            Path real = path.toRealPath();
            return real.startsWith(root.toRealPath()) ? Optional.of(real) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The slash-separated name of a path under the root; empty for the root itself. */
    public static String relative(Path root, Path path) {
        String name = root.relativize(path).toString().replace(File.separatorChar, '/');
        if (name.indexOf('\uFFFD') < 0 && name.indexOf('?') < 0) {
            return name;
        }
        String encoded = folderUri(path).substring(folderUri(root).length());
        return Urls.decode(encoded.substring(0, encoded.length() - 1)).orElse(name);
    }

    /** The sorted names of the files that {@link #file} would give, less hidden ones. Empty if there is no folder. */
    public static List<String> list(Path root) {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        try {
            Path real = root.toRealPath();
            try (Stream<Path> paths = Files.walk(real)) {
                return paths.map(path -> relative(real, path))
                        .filter(name -> !isHidden(name) && file(real, name).isPresent())
                        .sorted()
                        .toList();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a part of the name starts with a dot. A leading {@code .well-known} is meant to be public. */
    public static boolean isHidden(String name) {
        return name.contains("/.") || (name.startsWith(".") && !name.startsWith(".well-known/"));
    }

    /** Follows a path that the site's owner gave, which may be absolute or lead out of the folder. */
    public static Path join(Path folder, String... parts) {
        Path path = folder;
        for (String part : parts) {
            try {
                path = path.resolve(part);
            } catch (InvalidPathException e) {
                if (File.separatorChar != '/' || part.indexOf('\0') >= 0) {
                    throw new VelourException("\"" + part + "\" cannot be a file's name. Choose another.", e);
                }
                path = Path.of(
                        URI.create((part.startsWith("/") ? "file://" : folderUri(path)) + Urls.encodePath(part)));
            }
        }
        return path.normalize();
    }

    /** The absolute path of one that was typed in the working folder. */
    public static Path fromHere(String typed) {
        return join(
                typed.contains("..")
                        ? realWorkingFolder()
                        : reachable(Path.of("")).toAbsolutePath(),
                typed);
    }

    /**
     * The same path, in a form that works. The JDK starts relative paths from its own idea of the working folder, which
     * is garbled if the locale cannot spell the name. Linux has a link to the real one, whose plain name also suits
     * libraries that take a file's name as text.
     */
    public static Path reachable(Path path) {
        if (path.isAbsolute() || !isWorkingFolderGarbled()) {
            return path;
        }
        return (path.normalize().startsWith("..") ? realWorkingFolder() : Path.of(WORKING_FOLDER))
                .resolve(path)
                .normalize();
    }

    /** For a program's start: the JDK's own classes fail on a garbled {@code user.dir} as soon as a jar is loaded. */
    public static void mendWorkingFolder() {
        if (isWorkingFolderGarbled()) {
            System.setProperty("user.dir", WORKING_FOLDER);
        }
    }

    private static boolean isWorkingFolderGarbled() {
        String name = System.getProperty("user.dir", "");
        return name.equals(WORKING_FOLDER)
                || (name.indexOf('\uFFFD') >= 0 && Files.isDirectory(Path.of(WORKING_FOLDER)));
    }

    private static Path realWorkingFolder() {
        try {
            return isWorkingFolderGarbled()
                    ? Files.readSymbolicLink(Path.of(WORKING_FOLDER))
                    : Path.of("").toAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes a file, or a folder and all in it, if it exists. Links are not followed. */
    public static void deleteAll(Path path) throws IOException {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> all = Files.walk(path)) {
                for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** An absolute path as text that {@link #join} reads back. */
    public static String name(Path path) {
        return File.separatorChar == '/' ? "/" + relative(Path.of("/"), path) : path.toString();
    }

    private static String folderUri(Path folder) {
        String uri = folder.toUri().toString();
        return uri.endsWith("/") ? uri : uri + "/";
    }
}
