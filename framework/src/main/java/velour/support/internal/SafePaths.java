package velour.support.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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

    /** An absolute path as text that {@link #join} reads back. */
    public static String name(Path path) {
        return File.separatorChar == '/' ? "/" + relative(Path.of("/"), path) : path.toString();
    }

    private static String folderUri(Path folder) {
        String uri = folder.toUri().toString();
        return uri.endsWith("/") ? uri : uri + "/";
    }
}
