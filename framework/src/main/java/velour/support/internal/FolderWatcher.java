package velour.support.internal;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.support.internal.FolderSnapshot.Comparison;

/**
 * Reports what changes under a folder, in batches, on one thread of its own. Events tell of most changes at once, and a
 * periodic comparison of every file's stamp finds the rest.
 *
 * <p>A reported path may be a folder, which stands for all below it. The root itself is reported when events were
 * lost, and when it appears, goes, is repointed or gets other permissions. Hidden folders and node_modules are not
 * watched, but a change that shows through a link into one is reported under the link's name.
 */
public final class FolderWatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatcher.class);
    // An editor's save is several events. Waiting for a short silence makes them one change.
    private static final long QUIET_MILLIS = 15;
    private static final long LONGEST_BATCH_MILLIS = 120;
    private static final long TICK_MILLIS = 200;
    private static final long POLL_MILLIS = 1000;
    private static final long SHORTEST_REST_MILLIS = 2000;
    // About fifty times what it takes to look at a file on a local disk.
    private static final long REST_PER_FILE_MICROS = 500;

    private record Identity(Path real, @Nullable Object fileKey) {
        // By hand, as the first equals of any record takes the JVM some 20 ms, and a start needs no other.
        static boolean isSame(@Nullable Identity a, @Nullable Identity b) {
            if (a == null || b == null) {
                return a == null && b == null;
            }
            return a.real.equals(b.real) && Objects.equals(a.fileKey, b.fileKey);
        }
    }

    private final Path root;
    private final Consumer<Set<Path>> changed;
    private final BlockingQueue<Path> queue = new LinkedBlockingQueue<>();
    private final Set<Path> unreported = new HashSet<>();
    private volatile boolean closed;
    private volatile @Nullable FolderEvents events;
    private boolean polling;
    private @Nullable Identity identity;
    private @Nullable FolderSnapshot snapshot;
    private boolean unwatchedFolder;
    private long compareAt;
    private long compareLinksAt;
    private long watchAgainAt;

    private FolderWatcher(Path root, boolean polling, Consumer<Set<Path>> changed) {
        this.root = root;
        this.polling = polling;
        this.changed = changed;
    }

    /** Watches from the moment that it returns. The root need not exist yet. */
    public static FolderWatcher start(Path root, Consumer<Set<Path>> changed) {
        return start(root, false, changed);
    }

    /** With {@code poll}, looks at every file each second, for file systems that send no events. */
    public static FolderWatcher start(Path root, boolean poll, Consumer<Set<Path>> changed) {
        return start(root, poll, changed, FolderSnapshot.NOBODY);
    }

    /**
     * The same, and first tells of each regular file that it finds, by its real path. Whatever differs from that stamp
     * later is reported, so the caller need not look for itself.
     */
    public static FolderWatcher start(
            Path root, boolean poll, Consumer<Set<Path>> changed, BiConsumer<Path, FileStamp> files) {
        FolderWatcher watcher = new FolderWatcher(root, poll, changed);
        watcher.startAfresh(files);
        VitalThreads.start("velour-watch", watcher::run);
        return watcher;
    }

    @Override
    public synchronized void close() {
        closed = true;
        stopEvents();
        queue.add(root);
    }

    private void run() {
        while (!closed) {
            try {
                Set<Path> batch = nextBatch();
                if (!closed) {
                    complete(batch);
                    report(batch);
                }
            } catch (InterruptedException e) {
                return;
            } catch (RuntimeException e) {
                LOG.error("Could not follow a change in {}", root, e);
            }
        }
    }

    private Set<Path> nextBatch() throws InterruptedException {
        Set<Path> batch = new HashSet<>();
        Path next = queue.poll(TICK_MILLIS, MILLISECONDS);
        long start = System.nanoTime();
        while (next != null) {
            batch.add(next);
            queue.drainTo(batch);
            boolean overdue = System.nanoTime() - start > MILLISECONDS.toNanos(LONGEST_BATCH_MILLIS);
            next = overdue ? null : queue.poll(QUIET_MILLIS, MILLISECONDS);
        }
        return batch;
    }

    /** Adds what the events did not tell. The snapshot moves on first, so the listener reads nothing older than it. */
    private void complete(Set<Path> batch) {
        if (batch.contains(root) || !Identity.isSame(identity, identify())) {
            startAfresh(FolderSnapshot.NOBODY);
            batch.add(root);
            return;
        }
        FolderSnapshot seen = snapshot;
        if (seen == null || identity == null) {
            return;
        }
        Path real = identity.real();
        List<Path> announced =
                batch.stream().map(path -> moved(path, root, real)).toList();
        Set<Path> found = new HashSet<>(seen.compare(announced, true).changed);
        FolderEvents current = events;
        if (current != null && isDue(watchAgainAt) && (unwatchedFolder || current.missesAFolder())) {
            // The first look finds the folders to watch, and the one that follows what changed while none was.
            long start = System.nanoTime();
            found.addAll(seen.compare(List.of(real), true).changed);
            startEvents(real, seen);
            compareAt = start;
            watchAgainAt = System.nanoTime() + 4 * (System.nanoTime() - start);
        }
        if (isDue(compareAt)) {
            compareAt = compare(seen, List.of(real), found);
        } else if (!polling && isDue(compareLinksAt)) {
            compareLinksAt = compare(seen, seen.links(), found);
        }
        found.forEach(path -> batch.add(moved(path, real, root)));
    }

    /** Gives the time at which to make this comparison again. */
    private long compare(FolderSnapshot seen, List<Path> paths, Set<Path> found) {
        long start = System.nanoTime();
        Comparison comparison = seen.compare(paths, false);
        found.addAll(comparison.changed);
        unwatchedFolder |= comparison.foundFolder;
        return restAfter(start, comparison.visited);
    }

    private long restAfter(long start, int files) {
        long now = System.nanoTime();
        if (polling) {
            return now + MILLISECONDS.toNanos(POLL_MILLIS);
        }
        // The time taken counts too, for a disk that is slow.
        long rest = Math.max(MICROSECONDS.toNanos(REST_PER_FILE_MICROS * files), 10 * (now - start));
        return now + Math.max(MILLISECONDS.toNanos(SHORTEST_REST_MILLIS), rest);
    }

    // What a listener failed on comes again with the next change, since no comparison will find it a second time.
    private void report(Set<Path> batch) {
        if (!batch.isEmpty() && !closed) {
            unreported.addAll(batch);
            changed.accept(unreported.contains(root) ? Set.of(root) : Set.copyOf(unreported));
            unreported.clear();
        }
    }

    private void startAfresh(BiConsumer<Path, FileStamp> files) {
        stopEvents();
        long start = System.nanoTime();
        Identity now = identify();
        FolderSnapshot seen = now == null ? null : new FolderSnapshot(now.real(), files);
        identity = now;
        snapshot = seen;
        if (now != null && seen != null) {
            startEvents(now.real(), seen);
        }
        // Soon, whatever the size, for what changed between the snapshot and the first events.
        compareAt = restAfter(start, 0);
        compareLinksAt = start;
        watchAgainAt = start;
    }

    private synchronized void startEvents(Path real, FolderSnapshot seen) {
        stopEvents();
        unwatchedFolder = false;
        if (!polling && !closed) {
            try {
                events = new FolderEvents(real, seen.folders(), path -> queue.add(moved(path, real, root)));
            } catch (IOException | RuntimeException e) {
                LOG.warn("Cannot watch {} ({}), so it is checked each second instead.", root, e.getMessage());
                polling = true;
            }
        }
    }

    private synchronized void stopEvents() {
        FolderEvents current = events;
        events = null;
        if (current != null) {
            current.close();
        }
    }

    private @Nullable Identity identify() {
        try {
            Path real = root.toRealPath();
            return new Identity(
                    real, Files.readAttributes(real, BasicFileAttributes.class).fileKey());
        } catch (IOException e) {
            return null;
        }
    }

    private static Path moved(Path path, Path from, Path to) {
        return to.resolve(from.relativize(path));
    }

    private static boolean isDue(long time) {
        return System.nanoTime() - time >= 0;
    }
}
