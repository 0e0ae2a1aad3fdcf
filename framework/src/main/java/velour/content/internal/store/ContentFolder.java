package velour.content.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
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
            Walk walk = new Walk(root.toRealPath(), guide);
            Path start = path.isEmpty()
                    ? walk.top
                    : SafePaths.resolve(walk.top, path).orElse(null);
            Path folder = start == null || path.isEmpty() ? walk.top : Objects.requireNonNull(start.getParent());
            if (start != null && Files.isDirectory(folder) && isInside(folder)) {
                walk.visit(start, path, false);
            }
            seen |= !walk.items.isEmpty();
            return exists() ? walk.items : List.of();
        } catch (IOException e) {
            throw new UnavailableException(
                    "Cannot read " + root + ": " + Text.reason(e) + ". Check its permissions.", e);
        }
    }

    @Override
    public Optional<StoredFile> find(String path) {
        try {
            Path file = file(path).orElse(null);
            return file == null ? Optional.empty() : Optional.of(item(path, FileStamp.of(file)));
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
        return SafePaths.file(root, path).filter(real -> isSameKind(path, real));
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
            return item(path, FileStamp.of(file)).revision();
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

    // A link named logo.png must not give away a page's source or a dotfile.
    private static boolean isSameKind(String path, Path real) {
        String target = String.valueOf(real.getFileName());
        return (!target.startsWith(".") || SourceNames.name(path).startsWith("."))
                && SourceNames.isPage(path) == SourceNames.isPage(target)
                && SourceNames.isAsset(path) == SourceNames.isAsset(target);
    }

    // The stamp has the time of the last change, so an edit that keeps the size and the date is a new revision too.
    private static StoredFile item(String path, FileStamp file) {
        return new StoredFile(path, Long.toHexString(file.digest()), file.size());
    }

    private final class Walk {
        final List<StoredFile> items = new ArrayList<>();
        final Path top;
        private final Guide guide;
        private final Map<Path, FileStamp> known = justSeen.getAndSet(Map.of());

        Walk(Path top, Guide guide) {
            this.top = top;
            this.guide = guide;
        }

        void visit(Path file, String path, boolean linked) throws IOException {
            try {
                FileStamp stamp = known.get(file);
                FileStamp found = stamp != null ? stamp : FileStamp.of(file, LinkOption.NOFOLLOW_LINKS);
                if (found.kind() == FileStamp.Kind.LINK) {
                    follow(file, path, linked);
                } else if (found.kind() == FileStamp.Kind.FILE) {
                    items.add(item(path, found));
                } else if (found.kind() == FileStamp.Kind.FOLDER && (path.isEmpty() || guide.includes(path))) {
                    enter(file, path, linked);
                }
            } catch (NoSuchFileException gone) {
                // Deleted since it was listed, or a link to nothing, such as an editor's lock.
                skipQuietly(file, path, "this link leads nowhere. Put its target back, or delete it.");
            } catch (IOException e) {
                if (path.isEmpty()) {
                    throw e;
                }
                guide.skipped(path, "cannot be read: " + Text.reason(e) + ". Check its permissions.");
            }
        }

        private void enter(Path folder, String path, boolean linked) throws IOException {
            String prefix = path.isEmpty() ? "" : path + "/";
            try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
                for (Path child : children) {
                    String name = String.valueOf(child.getFileName());
                    boolean garbled = name.indexOf('\uFFFD') >= 0 || name.indexOf('?') >= 0;
                    String childPath = prefix.concat(garbled ? SafePaths.relative(folder, child) : name);
                    if (name.indexOf('\\') >= 0 || (garbled && childPath.indexOf('\uFFFD') >= 0)) {
                        guide.skipped(childPath, "the name has a backslash or is not UTF-8. Rename it.");
                    } else {
                        visit(child, childPath, linked);
                    }
                }
            } catch (DirectoryIteratorException e) {
                throw new IOException(e.getMessage(), e);
            }
        }

        // Following one linked folder at a time rules out both cycles and trees that double at each level.
        private void follow(Path link, String path, boolean linked) throws IOException {
            links.add(path);
            Path target = link.toRealPath();
            if (!target.startsWith(top)) {
                guide.skipped(path, "this link leads out of the content folder. Copy its target in instead.");
            } else if (passesByFolderFile(link, target)) {
                guide.skipped(
                        path,
                        "this link leads below a _folder.yaml, which may keep its target private. Use a redirect instead.");
            } else if (Files.isDirectory(target) ? !linked && !link.startsWith(target) : isSameKind(path, target)) {
                visit(target, path, true);
            } else {
                skipQuietly(link, path, "this link is not followed. Copy its target in instead.");
            }
        }

        /** Whether a folder file lies above the target and not above the link, so that its defaults would be lost. */
        private boolean passesByFolderFile(Path link, Path target) {
            for (Path above = target.getParent(); above != null && !link.startsWith(above); above = above.getParent()) {
                if (Files.exists(above.resolve("_folder.yaml")) || Files.exists(above.resolve("_folder.yml"))) {
                    return !SourceNames.name(link.toString()).startsWith("_");
                }
            }
            return false;
        }

        // Only a site file needs a word, as it may be what hides pages.
        private void skipQuietly(Path link, String path, String reason) {
            if (SourceNames.name(path).startsWith("_") && Files.isSymbolicLink(link)) {
                guide.skipped(path, reason);
            }
        }
    }
}
