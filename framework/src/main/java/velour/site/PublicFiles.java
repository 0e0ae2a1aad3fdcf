package velour.site;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import velour.http.Response;
import velour.support.internal.FolderWatcher;
import velour.support.internal.SafePaths;

/** The files that are served as they are, from the site's root: public/, then added folders. Dotfiles never are. */
public final class PublicFiles implements AutoCloseable {
    private final List<Path> folders = new CopyOnWriteArrayList<>();
    private final List<FolderWatcher> watchers = new ArrayList<>();
    private final boolean poll;
    private final Runnable changed;

    PublicFiles(Path folder, boolean poll, Runnable changed) {
        this.folders.add(folder);
        this.poll = poll;
        this.changed = changed;
    }

    /** Serves another folder too. Earlier folders win. */
    public synchronized void addPath(Path folder) {
        folders.add(folder.toAbsolutePath().normalize());
        if (!watchers.isEmpty()) {
            watch();
        }
        changed.run();
    }

    @Override
    public synchronized void close() {
        watchers.forEach(FolderWatcher::close);
    }

    // A new file can take the place of a cached page.
    synchronized void watch() {
        while (watchers.size() < folders.size()) {
            watchers.add(FolderWatcher.start(folders.get(watchers.size()), poll, paths -> changed.run()));
        }
    }

    Optional<Response> find(String path) {
        return folderWith(path).map(folder -> PageViews.revalidated(Response.file(folder, path.substring(1))));
    }

    boolean has(String path) {
        return folderWith(path).isPresent();
    }

    List<String> names() {
        return folders.stream()
                .flatMap(folder -> SafePaths.list(folder).stream())
                .distinct()
                .toList();
    }

    private Optional<Path> folderWith(String path) {
        String name = path.substring(1);
        if (!SafePaths.isHidden(name)) {
            for (Path folder : folders) {
                if (SafePaths.file(folder, name).isPresent()) {
                    return Optional.of(folder);
                }
            }
        }
        return Optional.empty();
    }
}
