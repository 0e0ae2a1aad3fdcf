package velour.support.internal;

import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryChangeListener;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/** The operating system's events for the folders under one top, less hidden ones. The top is named when some are lost. */
final class FolderEvents implements AutoCloseable {
    private final Path top;
    private final Consumer<Path> changed;
    private final Set<Path> refused = ConcurrentHashMap.newKeySet();
    private final DirectoryWatcher watcher;
    /** Spares the library, as it starts, two walks that have just been made. */
    private volatile @Nullable List<Path> listed;

    private volatile boolean closed;

    /** Watches these folders from the moment that it returns, and those that are made in them later. */
    FolderEvents(Path top, List<Path> folders, Consumer<Path> changed) throws IOException {
        this.top = top;
        this.changed = changed;
        this.listed = folders;
        this.watcher = DirectoryWatcher.builder()
                .path(top)
                .fileHashing(false)
                .logger(NOPLogger.NOP_LOGGER)
                .fileTreeVisitor((start, onFolder, onFile) -> visit(start, onFolder))
                .listener(new Listener())
                .build();
        CompletableFuture<Void> loop = watcher.watchAsync(task -> {
            listed = null;
            VitalThreads.start("velour-watch-events", task);
        });
        try {
            loop.getNow(null);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        // The loop ends when the top is deleted. One made in its place may even get the same inode.
        CompletableFuture<Void> unused = loop.whenComplete((done, failure) -> report(top));
    }

    /** Whether a folder that could not be watched for lack of permission could be now. */
    boolean missesAFolder() {
        refused.removeIf(folder -> !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS));
        return refused.stream().anyMatch(FolderEvents::opens);
    }

    @Override
    public void close() {
        closed = true;
        try {
            watcher.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(FolderEvents.class).debug("Could not stop watching {}", top, e);
        }
    }

    private void report(Path path) {
        if (!closed) {
            changed.accept(path);
        }
    }

    private void visit(Path start, FileTreeVisitor.Callback onFolder) throws IOException {
        List<Path> known = listed;
        if (known != null) {
            for (Path folder : known) {
                offer(folder, onFolder);
            }
        } else if ((start.equals(top) || !FolderSnapshot.isHidden(start.getFileName())) && offer(start, onFolder)) {
            for (Path folder : foldersIn(start)) {
                visit(folder, onFolder);
            }
        }
    }

    private boolean offer(Path folder, FileTreeVisitor.Callback onFolder) throws IOException {
        try {
            if (opens(folder)) {
                onFolder.call(folder);
                return true;
            }
        } catch (AccessDeniedException | NoSuchFileException | NotDirectoryException changedJustNow) {
            // It is looked at again with the others that were refused.
        }
        refused.add(folder);
        return false;
    }

    private List<Path> foldersIn(Path folder) {
        List<Path> folders = new ArrayList<>();
        try (DirectoryStream<Path> all =
                Files.newDirectoryStream(folder, child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS))) {
            all.forEach(folders::add);
        } catch (IOException | DirectoryIteratorException e) {
            refused.add(folder);
        }
        return folders;
    }

    // Through the dot, because that takes the permission to enter the folder as well as to list it.
    private static boolean opens(Path folder) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.resolve("."))) {
            return entries != null;
        } catch (IOException e) {
            return false;
        }
    }

    private final class Listener implements DirectoryChangeListener {
        @Override
        public void onEvent(DirectoryChangeEvent event) {
            report(event.eventType() == DirectoryChangeEvent.EventType.OVERFLOW ? top : event.path());
        }

        // If the cause lasts, such as the system's limit on watches, watching again fails and polling takes over.
        @Override
        public void onException(Exception e) {
            report(top);
        }
    }
}
