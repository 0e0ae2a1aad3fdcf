package velour.app.export;

import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.app.internal.ExportedSearch;
import velour.app.internal.PublicBoot;
import velour.app.internal.SiteFolder;
import velour.config.Config;
import velour.console.Terminal;
import velour.content.PageService;
import velour.content.Problem;
import velour.content.format.SiteFormats;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.support.VelourException;

@Command(name = "export", description = "Write a static copy of the site to a folder.")
final class ExportCommand implements Callable<Integer> {
    private static final List<String> SITE_FOLDERS =
            List.of("public", "themes", "routes", "config", "modules", "storage");
    private static final int MOST_SHOWN = 20;

    @Parameters(paramLabel = "DIR", description = "The folder. Files in it that export did not write are kept.")
    private Path folder = Path.of("");

    private final PublicBoot boot;
    private final Config config;
    private final SiteFolder siteFolder;
    private final Provider<Site> site;
    private final Provider<PageService> pages;
    private final Provider<SiteUrl> url;
    private final Provider<Fetcher> fetcher;
    private final Provider<ExportedSearch> search;
    private final Terminal terminal;
    private final SiteFormats formats;

    ExportCommand(
            PublicBoot boot,
            Config config,
            SiteFolder siteFolder,
            Provider<Site> site,
            Provider<PageService> pages,
            Provider<SiteUrl> url,
            Provider<Fetcher> fetcher,
            Provider<ExportedSearch> search,
            Terminal terminal,
            SiteFormats formats) {
        this.formats = formats;
        this.search = search;
        this.boot = boot;
        this.config = config;
        this.siteFolder = siteFolder;
        this.site = site;
        this.pages = pages;
        this.url = url;
        this.fetcher = fetcher;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        boot.run();
        Path root = real(folder.toAbsolutePath());
        refuseOwnFolders(root);
        List<String> urls = site.get().prepareExport();
        Fetcher visitor = fetcher.get();
        boolean noPages = pages.get().index().size() == 0 && pages.get().all().isEmpty();
        if (noPages && !urls.contains("/" + FileLayout.INDEX) && !visitor.isRouted("/")) {
            throw noPages("there is nothing to export");
        }
        if (config.find("app.url").isEmpty()) {
            terminal.err()
                    .println("app.url is not set, so the feed, the sitemap and canonical links name this machine."
                            + " Set APP_URL to the address that the copy will have.");
        }
        if (pages.get().problems().stream().anyMatch(problem -> problem.severity() == Problem.Severity.ERROR)) {
            terminal.err()
                    .println(
                            "Some files, menu entries or redirects are left out, as they cannot be served. \"check\" says why.");
        }
        Report result;
        try (Destination destination = new Destination(root);
                Terminal.Progress progress = terminal.progress("Exporting", urls.size())) {
            if (noPages && wouldRemovePages(urls, destination)) {
                throw noPages("the export would remove the pages in " + folder
                        + " (if that is meant, export to an empty folder)");
            }
            result = new Export(urls, pages.get().index(), visitor, url.get(), destination)
                    .run(site.get()::derivedUrls, search.get(), progress);
        }
        show(result.warnings());
        show(result.failures());
        int failed = result.failures().size();
        terminal.out()
                .println("Exported " + result.files() + " files to " + folder
                        + (failed == 0 ? "." : "; " + failed + " failed."));
        return failed == 0 ? 0 : 1;
    }

    // A content folder that was moved, emptied or not mounted looks just like a site whose pages were all deleted.
    private VelourException noPages(String consequence) {
        Path content = formats.project().orElse(siteFolder.resolve(config.getString("content.path")));
        String cause = !config.getString("content.driver").equals("file")
                ? "The content store has no pages"
                : "The content folder " + content
                        + (Files.exists(content) ? " has no readable pages" : " does not exist");
        return new VelourException(cause + ", so " + consequence
                + ". Nothing was changed. Put the pages back, or name their folder with --content.");
    }

    private static boolean wouldRemovePages(List<String> urls, Destination destination) {
        Set<String> left = new HashSet<>(destination.earlierNames());
        for (String url : urls) {
            left.remove(url.substring(1));
            left.remove(FileLayout.indexOf(url));
        }
        return left.stream().anyMatch(name -> name.endsWith("/" + FileLayout.INDEX));
    }

    private void refuseOwnFolders(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new VelourException(folder + " is not a folder. Name a folder for the copy.");
        }
        if (real(siteFolder.resolve()).startsWith(root)) {
            throw new VelourException(folder + " holds the site itself. Export to a folder of its own, such as dist.");
        }
        refuseOverlap(root, siteFolder.resolve(config.getString("content.path")), "content");
        if (formats.project().isPresent()) {
            refuseOverlap(root, formats.project().get(), "project");
        }
        for (String name : SITE_FOLDERS) {
            refuseOverlap(root, siteFolder.resolve(name), name);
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
