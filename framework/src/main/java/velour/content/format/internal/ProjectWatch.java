package velour.content.format.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import velour.support.internal.FolderWatcher;
import velour.support.internal.SafePaths;

/** Watches a project, and the folders that one watcher would miss: hidden ones, and those outside it. Thread-safe. */
final class ProjectWatch implements AutoCloseable {
    private final boolean poll;
    private final Map<Path, @Nullable FolderWatcher> folders = new HashMap<>();
    private @Nullable Consumer<Set<Path>> changed;

    ProjectWatch(Path root, boolean poll) {
        this.poll = poll;
        folders.put(root, null);
    }

    synchronized void start(Consumer<Set<Path>> listener) {
        changed = listener;
        folders.replaceAll((folder, none) -> FolderWatcher.start(folder, poll, listener));
    }

    /** Makes sure that changes in this folder are reported. */
    synchronized void cover(Path folder) {
        if (folders.keySet().stream().noneMatch(top -> sees(top, folder))) {
            folders.put(folder, changed == null ? null : FolderWatcher.start(folder, poll, changed));
        }
    }

    @Override
    public synchronized void close() {
        changed = null;
        folders.replaceAll((folder, watcher) -> {
            if (watcher != null) {
                watcher.close();
            }
            return null;
        });
    }

    private static boolean sees(Path top, Path folder) {
        return folder.startsWith(top) && !ProjectFolder.isHidden(SafePaths.relative(top, folder));
    }
}
