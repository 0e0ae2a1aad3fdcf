package velour.site;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import velour.content.format.internal.OpenProject;
import velour.content.format.internal.ProjectChoice;
import velour.http.Response;
import velour.http.internal.MediaTypes;
import velour.support.internal.FolderWatcher;
import velour.support.internal.Lazy;
import velour.support.internal.SafePaths;

/** The files that are served as they are, from the site's root: public/, added folders, then a project's. Dotfiles never are. */
public final class PublicFiles implements AutoCloseable {
    private final List<Path> folders = new CopyOnWriteArrayList<>();
    private final List<FolderWatcher> watchers = new ArrayList<>();
    private final boolean poll;
    private final Runnable changed;

    private final Lazy<Optional<OpenProject>> project;

    PublicFiles(Path folder, boolean poll, Runnable changed, ProjectChoice projects) {
        // In a project, a public/ with a home page is the other tool's last build, which may be stale or have drafts.
        boolean built = projects.project()
                        .filter(top -> folder.equals(top.resolve("public")))
                        .isPresent()
                && Files.exists(folder.resolve("index.html"));
        if (!built) {
            this.folders.add(folder);
        }
        this.project = new Lazy<>(() -> {
            projects.open().ifPresent(open -> open.afterEachTranslation(changed));
            return projects.open();
        });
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
        return folderWith(path)
                .map(folder -> Response.file(folder, path.substring(1)))
                .or(() -> ofProject(path)
                        .map(file -> Response.file(file).withHeader("Content-Type", MediaTypes.of(path))))
                .map(PageViews::revalidated);
    }

    boolean has(String path) {
        return folderWith(path).isPresent() || ofProject(path).isPresent();
    }

    List<String> names() {
        return Stream.concat(
                        folders.stream().flatMap(folder -> SafePaths.list(folder).stream()),
                        project.get().stream().flatMap(open -> open.publicPaths().stream()))
                .distinct()
                .toList();
    }

    private Optional<Path> ofProject(String path) {
        return project.get().flatMap(open -> open.publicFile(path.substring(1)));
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
