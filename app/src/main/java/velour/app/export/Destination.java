package velour.app.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.export.Manifest.Stamp;
import velour.http.Response;

/**
 * The folder that an export writes to. It replaces and removes only what the manifest shows to be an export's own, and
 * follows no link. Threads may write different names at once.
 *
 * <p>Names are relative and stay percent-encoded: as part of a file URI they reach the disk as UTF-8 in any locale.
 */
final class Destination implements Closeable {
    private static final Pattern ENCODED = Pattern.compile("[\\w.~!$&'()*+,;=:@%/-]+");
    private static final Pattern UNSAFE = Pattern.compile("(?i)/(\\.|%2e){0,2}/|%2f|%5c|%00|%(?![0-9a-f]{2})");

    enum Outcome {
        WRITTEN,
        /** The same bytes were there, in a file that is not an export's. */
        PRESENT,
        BLOCKED
    }

    private enum Folder {
        NEW,
        EXISTING,
        BLOCKED
    }

    private final Path root;
    private final String rootUri;
    private final Manifest manifest;
    private final Map<String, Folder> folders = new ConcurrentHashMap<>();
    private final Map<String, Stamp> written = new ConcurrentHashMap<>();
    private final Set<String> spared = ConcurrentHashMap.newKeySet();

    Destination(Path root) throws IOException {
        this.root = Files.createDirectories(root);
        this.rootUri = root.toUri().toString();
        this.manifest = new Manifest(root);
    }

    /** Whether this is the name of a file inside the folder, other than the manifest. */
    static boolean canHold(String name) {
        return ENCODED.matcher(name).matches()
                && !UNSAFE.matcher("/" + name + "/").find()
                && !name.startsWith(Manifest.NAME);
    }

    /** The names that earlier exports wrote. */
    Set<String> earlierNames() {
        return manifest.names();
    }

    /** Leaves the file untouched if it is up to date, so that tools which upload changes can skip it. */
    Outcome write(String name, Response body) throws IOException {
        Folder folder = folderOf(name);
        if (folder == Folder.BLOCKED) {
            return Outcome.BLOCKED;
        }
        Path file = path(name);
        Stamp stamp = Stamp.of(body);
        if (folder == Folder.EXISTING && Files.exists(file, NOFOLLOW_LINKS)) {
            Stamp found = Files.isRegularFile(file, NOFOLLOW_LINKS) ? Stamp.of(file) : null;
            if (found == null || !manifest.wrote(name, found)) {
                return stamp.equals(found) ? Outcome.PRESENT : Outcome.BLOCKED;
            }
            if (found.equals(stamp)) {
                written.put(name, stamp);
                return Outcome.WRITTEN;
            }
            Files.delete(file);
        }
        manifest.begin(name, stamp);
        OutputStream out;
        try {
            out = Files.newOutputStream(file, CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            return Outcome.BLOCKED;
        }
        try (out) {
            body.writeTo(out);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        written.put(name, stamp);
        return Outcome.WRITTEN;
    }

    /** Has {@link #sweep} keep the earlier copy of a name. */
    void spare(String name) {
        spared.add(name);
    }

    /**
     * Removes what earlier exports wrote and this one has not, with the folders that this empties.
     *
     * @return the names that were left because somebody has changed them
     */
    List<String> sweep() throws IOException {
        List<String> changed = new ArrayList<>();
        for (String name : new TreeSet<>(manifest.names())) {
            Path file = written.containsKey(name) ? null : existing(name);
            if (file == null) {
                continue;
            }
            Stamp found = Stamp.of(file);
            if (!manifest.wrote(name, found)) {
                changed.add(name);
            } else if (spared.contains(name)) {
                written.put(name, found);
            } else {
                remove(file);
            }
        }
        folders.clear();
        return changed;
    }

    /** Ends a complete export. */
    void finish() throws IOException {
        manifest.finish(written);
    }

    @Override
    public void close() throws IOException {
        manifest.close();
    }

    private @Nullable Path existing(String name) throws IOException {
        Path file = canHold(name) ? path(name) : null;
        return file != null && Files.isRegularFile(file) && file.toRealPath().equals(file) ? file : null;
    }

    private void remove(Path file) throws IOException {
        for (Path step = file; step != null && !step.equals(root); step = step.getParent()) {
            try {
                Files.delete(step);
            } catch (DirectoryNotEmptyException e) {
                return;
            }
        }
    }

    private Folder folderOf(String name) throws IOException {
        int slash = name.lastIndexOf('/');
        if (slash < 0) {
            return Folder.EXISTING;
        }
        String parent = name.substring(0, slash);
        Folder known = folders.get(parent);
        if (known == null) {
            known = folderOf(parent) == Folder.BLOCKED ? Folder.BLOCKED : make(path(parent));
            folders.put(parent, known);
        }
        return known;
    }

    private static Folder make(Path folder) throws IOException {
        try {
            Files.createDirectory(folder);
            return Folder.NEW;
        } catch (FileAlreadyExistsException e) {
            return Files.isDirectory(folder, NOFOLLOW_LINKS) ? Folder.EXISTING : Folder.BLOCKED;
        }
    }

    private Path path(String name) {
        return name.contains("%") || name.contains(":") ? Path.of(URI.create(rootUri + name)) : root.resolve(name);
    }
}
