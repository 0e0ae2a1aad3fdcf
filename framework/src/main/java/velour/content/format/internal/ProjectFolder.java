package velour.content.format.internal;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import velour.content.format.ProjectException;
import velour.content.internal.store.ContentFolder;
import velour.content.internal.store.SourceNames;
import velour.support.VelourException;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/**
 * The files of a project, by {@link #normal} paths. One that starts with {@code ..} may reach the git checkout around
 * the project. A link is followed only within the same bounds, and never into what is hidden.
 */
final class ProjectFolder {
    /** A path in the folder that confines it. */
    record Place(ContentFolder folder, String path) {}

    final Path root;
    private final Path checkout;
    private final Path site;
    private final ContentFolder inside;
    private final ContentFolder around;

    /** @param site Velour's own folder. Where it lies in the project, what it stores and its settings are no part of that */
    ProjectFolder(Path folder, Path site) {
        try {
            this.root = folder.toRealPath();
            this.site = Files.exists(site) ? site.toRealPath() : site;
        } catch (IOException e) {
            throw new VelourException("Cannot read " + SafePaths.name(folder) + ": " + Text.reason(e) + ".", e);
        }
        Path top = root;
        while (top != null && !Files.exists(top.resolve(".git"))) {
            top = top.getParent();
        }
        this.checkout = top == null ? root : top;
        this.inside = new ContentFolder(root, false);
        this.around = new ContentFolder(checkout, false);
    }

    /** With no {@code .}, and with {@code ..} only at the start. A leading slash is the project's folder. */
    static String normal(String path) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : path.replace('\\', '/').replace("\0", "").split("/", -1)) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    static boolean isHidden(String path) {
        return Stream.of(path.split("/", -1)).anyMatch(name -> name.startsWith(".") && !name.equals(".."));
    }

    Path absolute(String path) {
        return SafePaths.join(root, path);
    }

    boolean isInBounds(String path) {
        return absolute(path).startsWith(checkout);
    }

    Optional<Place> place(String path) {
        Path file = absolute(path);
        return file.startsWith(root)
                ? Optional.of(new Place(inside, SafePaths.relative(root, file)))
                : file.startsWith(checkout)
                        ? Optional.of(new Place(around, SafePaths.relative(checkout, file)))
                        : Optional.empty();
    }

    /** The real path of a file that may be read. */
    Optional<Path> file(String path) {
        return place(path).flatMap(at -> at.folder().file(at.path())).filter(real -> mayLeadTo(path, real));
    }

    /** The real path of a folder that may be listed. */
    Optional<Path> folder(String path) {
        try {
            return Optional.of(absolute(path).toRealPath())
                    .filter(real -> isInBounds(path) && Files.isDirectory(real) && mayLeadTo(path, real));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    List<String> names(String path) {
        Path folder = folder(path).orElse(null);
        if (folder == null) {
            return List.of();
        }
        // Following one linked folder at a time rules out cycles.
        boolean linked = !folder.equals(absolute(path));
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path child : children) {
                String name = SafePaths.relative(folder, child);
                String whole = path.isEmpty() ? name : path + "/" + name;
                boolean link = Files.isSymbolicLink(child);
                if (SourceNames.isStray(name) || name.contains("\\") || isSettings(child) || isStored(child)) {
                    continue;
                }
                if (link ? file(whole).isPresent() : Files.isRegularFile(child)) {
                    names.add(name);
                } else if (link
                        ? !linked
                                && folder(whole)
                                        .filter(to -> !folder.startsWith(to))
                                        .isPresent()
                        : Files.isDirectory(child) && Files.isReadable(child)) {
                    names.add(name + "/");
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            throw new ProjectException(path, 1, "this folder cannot be read. Check its permissions.");
        }
        names.sort(null);
        return List.copyOf(names);
    }

    private boolean mayLeadTo(String path, Path real) {
        Path named = absolute(path);
        Path bounds = named.startsWith(root) ? root : checkout;
        return !isStored(real)
                && (real.equals(named) || (real.startsWith(bounds) && !isHidden(SafePaths.relative(bounds, real))));
    }

    // A project may itself have been put among the site's stored files.
    private boolean isStored(Path real) {
        Path storage = site.resolve("storage");
        return real.startsWith(storage) && !root.startsWith(storage);
    }

    // These are only kept out of listings, since Grav has its own configuration there.
    private boolean isSettings(Path real) {
        return site.resolve("config").equals(real.getParent())
                && SourceNames.type(real.toString()).matches("ya?ml");
    }
}
