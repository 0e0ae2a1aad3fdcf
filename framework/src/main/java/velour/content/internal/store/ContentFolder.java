package velour.content.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import velour.support.UnavailableException;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;
import velour.support.internal.FileStamp;
import velour.support.internal.FolderWatcher;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** Content in a folder. Links are followed only while they stay inside it. */
public final class ContentFolder implements WritableStore {
    private static final int SMALL_FILE = 1 << 16;
    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(SMALL_FILE));
    private static final Set<OpenOption> WITHOUT_LINKS = Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);

    private final Path root;
    private final boolean poll;
    /** The watcher reports a change under the name of a link's target only. */
    private final Set<String> links = ConcurrentHashMap.newKeySet();

    /** Whether the folder has held anything. If so, its absence is an outage and not an empty site. */
    private volatile boolean seen;

    /** What a watcher has just seen, for the one listing that follows its start. Any known change ends it. */
    private final AtomicReference<Map<Path, FileStamp>> justSeen = new AtomicReference<>(Map.of());

    public ContentFolder(Path root, boolean poll) {
        this.root = root.toAbsolutePath().normalize();
        this.poll = poll;
    }

    @Override
    public List<StoredFile> list(String path, Guide guide) {
        if (!exists()) {
            return List.of();
        }
        try {
            Path top = root.toRealPath();
            FolderWalk walk = new FolderWalk(top, guide, justSeen.getAndSet(Map.of()), links::add);
            Path start = path.isEmpty() ? top : SafePaths.resolve(top, path).orElse(null);
            Path folder = start == null || path.isEmpty() ? top : Objects.requireNonNull(start.getParent());
            if (start != null && Files.isDirectory(folder) && isInside(folder)) {
                walk.visit(start, path, false);
            }
            seen |= !walk.items().isEmpty();
            return exists() ? walk.items() : List.of();
        } catch (IOException e) {
            throw new UnavailableException(
                    "Cannot read " + root + ": " + Text.reason(e) + ". Check its permissions.", e);
        }
    }

    @Override
    public Optional<StoredFile> find(String path) {
        try {
            Path file = file(path).orElse(null);
            return file == null ? Optional.empty() : Optional.of(FolderWalk.item(path, FileStamp.of(file)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<byte[]> read(String path) {
        try {
            Path file = file(path).orElse(null);
            if (file == null) {
                exists();
                return Optional.empty();
            }
            return Optional.of(Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new VelourException("Cannot read " + path + ": " + Text.reason(e) + ". Check its permissions.", e);
        }
    }

    // Resolving each path for links would take longer than reading it, and the listing has just looked for them.
    @Override
    public Optional<byte[]> read(StoredFile listed) {
        Path file = links.isEmpty() ? SafePaths.resolve(root, listed.path()).orElse(null) : null;
        if (file == null || listed.size() >= SMALL_FILE) {
            return read(listed.path());
        }
        try (FileChannel channel = FileChannel.open(file, WITHOUT_LINKS)) {
            ByteBuffer buffer = BUFFER.get().clear();
            if (Math.max(0, channel.read(buffer)) != listed.size()) {
                return read(listed.path());
            }
            byte[] bytes = new byte[buffer.position()];
            buffer.get(0, bytes);
            return Optional.of(bytes);
        } catch (IOException changedOrUnreadable) {
            return read(listed.path());
        }
    }

    @Override
    public Optional<Path> file(String path) {
        return SafePaths.file(root, path).filter(real -> FolderWalk.isSameKind(path, real));
    }

    @Override
    public String write(String path, byte[] bytes) {
        justSeen.set(Map.of());
        Path file = file(path).or(() -> SafePaths.resolve(root, path)).orElseThrow();
        try {
            FileTime before = Files.exists(file) ? Files.getLastModifiedTime(file) : null;
            AtomicFiles.write(file, bytes);
            // Two quick saves can share a timestamp, and the second can get the inode that the first one freed.
            if (before != null && Files.getLastModifiedTime(file).compareTo(before) <= 0) {
                Files.setLastModifiedTime(file, FileTime.from(before.toInstant().plusMillis(1)));
            }
            return FolderWalk.item(path, FileStamp.of(file)).revision();
        } catch (IOException e) {
            throw new VelourException("Cannot write " + path + ": " + Text.reason(e) + ". Check its permissions.", e);
        }
    }

    @Override
    public boolean delete(String path) {
        Path file = SafePaths.resolve(root, path).orElseThrow();
        try {
            boolean deleted = Files.deleteIfExists(file);
            if (deleted) {
                AtomicFiles.sync(Objects.requireNonNull(file.getParent()));
            }
            return deleted;
        } catch (IOException e) {
            throw new VelourException("Cannot delete " + path + ": " + Text.reason(e) + ". Check its permissions.", e);
        }
    }

    @Override
    public AutoCloseable watch(Consumer<Set<String>> changed) {
        Map<Path, FileStamp> stamps = new ConcurrentHashMap<>();
        justSeen.set(stamps);
        Consumer<Set<Path>> report = paths -> {
            justSeen.set(Map.of());
            links.removeIf(link ->
                    SafePaths.resolve(root, link).filter(Files::isSymbolicLink).isEmpty());
            Set<String> names = new HashSet<>(links);
            paths.forEach(path -> names.add(path.equals(root) ? "" : SafePaths.relative(root, path)));
            changed.accept(names);
        };
        FolderWatcher watcher = FolderWatcher.start(root, poll, report, stamps::put);
        return () -> {
            justSeen.set(Map.of());
            watcher.close();
        };
    }

    @Override
    public Optional<String> obstacle(String path) {
        // A write must not make a vanished folder anew, as a site of one page.
        exists();
        Path file = SafePaths.resolve(root, path).orElse(null);
        if (file == null) {
            return Optional.of("it is not inside the content folder. Use a path such as blog/tea.md.");
        }
        Path existing = file;
        while (!existing.equals(root) && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        boolean usable = existing.equals(file)
                ? file(path).isPresent()
                : existing.equals(root) || (Files.isDirectory(existing) && isInside(existing));
        return usable
                ? Optional.empty()
                : Optional.of("a folder, a file or a link that is not followed is in the way. Choose another path.");
    }

    /** False for a folder that is yet to be made. Throws for one that has gone. */
    private boolean exists() {
        boolean exists = Files.isDirectory(root);
        if (!exists && seen) {
            throw new UnavailableException(
                    "The content folder " + SafePaths.name(root) + " has gone. Put it back.", null);
        }
        return exists;
    }

    private boolean isInside(Path path) {
        try {
            return path.toRealPath().startsWith(root.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }
}
