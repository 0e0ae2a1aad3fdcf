package velour.support.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryChangeListener;
import io.methvin.watcher.DirectoryWatcher;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/**
 * Reports what changes under a folder, in batches, on one thread of its own.
 *
 * <p>A reported path may be a folder, which stands for all below it. The root itself is reported when events were
 * lost, when it appears, goes or is repointed, and when polling finds any change. Hidden folders and node_modules are
 * not watched.
 */
public final class FolderWatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatcher.class);
    // An editor's save is several events. Waiting for a short silence makes them one change.
    private static final long QUIET_MILLIS = 15;
    private static final long LONGEST_BATCH_MILLIS = 120;
    private static final long ROOT_CHECK_MILLIS = 200;
    private static final long POLL_MILLIS = 1000;

    private record Identity(Path real, @Nullable Object fileKey) {}

    private interface Visit {
        void accept(Path path, BasicFileAttributes attributes) throws IOException;
    }

    private final Path root;
    private final Consumer<Set<Path>> changed;
    private final BlockingQueue<Path> queue = new LinkedBlockingQueue<>();
    private volatile boolean polling;
    private volatile boolean closed;
    private @Nullable Identity identity;
    private @Nullable DirectoryWatcher watcher;
    private long fingerprint;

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
        FolderWatcher watcher = new FolderWatcher(root, poll, changed);
        watcher.attach();
        daemon(watcher::run);
        return watcher;
    }

    @Override
    public synchronized void close() {
        closed = true;
        detach();
        queue.add(root);
    }

    private void run() {
        while (!closed) {
            try {
                Set<Path> batch = nextBatch();
                if (batch.contains(root) || !Objects.equals(identity, identify()) || (polling && pollFindsChange())) {
                    attach();
                    batch = Set.of(root);
                }
                if (!batch.isEmpty() && !closed) {
                    changed.accept(batch);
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
        Path next = queue.poll(polling ? POLL_MILLIS : ROOT_CHECK_MILLIS, MILLISECONDS);
        long start = System.nanoTime();
        while (next != null) {
            batch.add(next);
            queue.drainTo(batch);
            boolean overdue = System.nanoTime() - start > MILLISECONDS.toNanos(LONGEST_BATCH_MILLIS);
            next = overdue ? null : queue.poll(QUIET_MILLIS, MILLISECONDS);
        }
        return batch;
    }

    // Starts afresh, because folders made while events were being lost are not watched yet.
    private synchronized void attach() {
        detach();
        identity = identify();
        if (identity != null && !polling && !closed) {
            try {
                watcher = watch(identity.real());
            } catch (IOException | RuntimeException e) {
                fallBackToPolling(e);
            }
        }
        if (polling) {
            fingerprint = fingerprint();
        }
    }

    private DirectoryWatcher watch(Path real) throws IOException {
        DirectoryWatcher started = DirectoryWatcher.builder()
                .path(real)
                .fileHashing(false)
                .logger(NOPLogger.NOP_LOGGER)
                .fileTreeVisitor((start, onFolder, onFile) -> walk(real, start, (path, attributes) -> {
                    if (attributes.isDirectory()) {
                        onFolder.call(path);
                    }
                }))
                .listener(new Listener(real))
                .build();
        CompletableFuture<Void> loop = started.watchAsync(FolderWatcher::daemon);
        loop.getNow(null);
        // The loop ends when the root is deleted. One made in its place may even get the same inode.
        CompletableFuture<Void> unused = loop.whenComplete((done, failure) -> reattachAfter(started));
        return started;
    }

    private synchronized void reattachAfter(DirectoryWatcher ended) {
        if (ended.equals(watcher)) {
            queue.add(root);
        }
    }

    private void detach() {
        try {
            if (watcher != null) {
                watcher.close();
            }
        } catch (IOException e) {
            LOG.debug("Could not stop watching {}", root, e);
        }
        watcher = null;
    }

    private void fallBackToPolling(Exception cause) {
        LOG.warn("Cannot watch {} ({}), so it is checked each second instead.", root, cause.getMessage());
        polling = true;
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

    private boolean pollFindsChange() {
        return fingerprint != fingerprint();
    }

    private long fingerprint() {
        long[] sum = {0};
        try {
            Path real = root.toRealPath();
            walk(
                    real,
                    real,
                    (path, file) -> sum[0] += Objects.hash(path, file.lastModifiedTime(), file.size(), file.fileKey()));
        } catch (IOException e) {
            return 0;
        }
        return sum[0];
    }

    private static void walk(Path top, Path start, Visit visit) throws IOException {
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                String name = String.valueOf(folder.getFileName());
                boolean hidden = (name.startsWith(".") && !name.equals(".well-known")) || name.equals("node_modules");
                return hidden && !folder.equals(top) ? FileVisitResult.SKIP_SUBTREE : visitFile(folder, attributes);
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                try {
                    visit.accept(file, attributes);
                    return FileVisitResult.CONTINUE;
                } catch (NoSuchFileException e) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private static void daemon(Runnable task) {
        Thread thread = new Thread(task, "velour-watch");
        thread.setDaemon(true);
        thread.start();
    }

    private final class Listener implements DirectoryChangeListener {
        private final Path real;

        Listener(Path real) {
            this.real = real;
        }

        @Override
        public void onEvent(DirectoryChangeEvent event) {
            boolean lost = event.eventType() == DirectoryChangeEvent.EventType.OVERFLOW;
            queue.add(lost ? root : root.resolve(real.relativize(event.path())));
        }

        // If the cause lasts, such as the system's limit on watches, attaching again fails and polling takes over.
        @Override
        public void onException(Exception e) {
            queue.add(root);
        }
    }
}
