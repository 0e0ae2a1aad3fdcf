package velour.app.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.content.PageService;
import velour.content.Problem;
import velour.kernel.Application;
import velour.site.Site;
import velour.support.VelourException;

@Command(name = "export", description = "Write a static copy of the site to a folder.")
final class ExportCommand implements Callable<Integer> {
    private static final List<String> SITE_FOLDERS =
            List.of("public", "themes", "routes", "config", "modules", "storage");
    private static final int MOST_SHOWN = 20;

    @Parameters(paramLabel = "DIR", description = "The folder. Files in it that export did not write are kept.")
    private Path folder = Path.of("");

    private final Application app;
    private final Terminal terminal;

    ExportCommand(Application app, Terminal terminal) {
        this.app = app;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        // A copy is public, even when it is made with the settings of a developer's machine.
        app.config().set("content.drafts", false);
        app.config().set("app.reload", false);
        app.boot();
        Path root = real(folder.toAbsolutePath());
        refuseOwnFolders(root);
        if (app.config().find("app.url").isEmpty()) {
            terminal.err()
                    .println("app.url is not set, so the feed, the sitemap and canonical links name this machine."
                            + " Set APP_URL to the address that the copy will have.");
        }
        List<String> urls = app.get(Site.class).prepareExport();
        if (app.get(PageService.class).problems().stream()
                .anyMatch(problem -> problem.severity() == Problem.Severity.ERROR)) {
            terminal.err().println("Some files are left out, as they cannot be served. \"check\" says why.");
        }
        Export.Result result;
        try (Destination destination = new Destination(root);
                Terminal.Progress progress = terminal.progress("Exporting", urls.size())) {
            result = new Export(app, destination).run(urls, progress);
        }
        show(result.warnings());
        show(result.failures());
        int failed = result.failures().size();
        terminal.out()
                .println("Exported " + result.files() + " files to " + folder
                        + (failed == 0 ? "." : "; " + failed + " failed."));
        return failed == 0 ? 0 : 1;
    }

    private void refuseOwnFolders(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new VelourException(folder + " is not a folder. Name a folder for the copy.");
        }
        if (real(app.basePath()).startsWith(root)) {
            throw new VelourException(folder + " holds the site itself. Export to a folder of its own, such as dist.");
        }
        refuseOverlap(root, app.basePath(app.config().getString("content.path")), "content");
        for (String name : SITE_FOLDERS) {
            refuseOverlap(root, app.basePath(name), name);
        }
    }

    private void refuseOverlap(Path root, Path own, String name) throws IOException {
        Path real = real(own);
        if (root.startsWith(real) || real.startsWith(root)) {
            throw new VelourException("%s overlaps the site's %s folder, %s. Export to a folder outside it."
                    .formatted(folder, name, own));
        }
    }

    private void show(Map<String, String> reasons) {
        reasons.entrySet().stream()
                .limit(MOST_SHOWN)
                .forEach(reason -> terminal.err().println(reason.getKey() + " " + reason.getValue()));
        if (reasons.size() > MOST_SHOWN) {
            terminal.err().println("... and " + (reasons.size() - MOST_SHOWN) + " more.");
        }
    }

    /** Follows the links in a path whose end need not exist. */
    private static Path real(Path path) throws IOException {
        Path parent = path.getParent();
        if (parent == null || Files.exists(path)) {
            return path.toRealPath();
        }
        Path joined = real(parent).resolve(path.getFileName()).normalize();
        return Files.exists(joined) ? joined.toRealPath() : joined;
    }
}
