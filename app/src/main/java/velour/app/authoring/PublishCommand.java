package velour.app.authoring;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.app.internal.SiteFolder;
import velour.config.Config;
import velour.console.Terminal;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.Problem;
import velour.kernel.SiteUrl;
import velour.support.VelourException;

@Command(name = "page:publish", description = "Publish a draft.")
final class PublishCommand implements Callable<Integer> {

    @Parameters(paramLabel = "URL", description = "The page's URL, such as /blog/my-post, or its file.")
    private String wanted = "";

    private final SiteFolder siteFolder;
    private final Config config;
    private final SiteUrl site;
    private final PageService pages;
    private final Terminal terminal;

    PublishCommand(SiteFolder siteFolder, Config config, SiteUrl site, PageService pages, Terminal terminal) {
        this.siteFolder = siteFolder;
        this.config = config;
        this.site = site;
        this.pages = pages;
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Page page = byUrl().or(this::byFile).orElseThrow(this::missing);
        if (page.status() != PageStatus.DRAFT) {
            terminal.out().println(page.source() + " is not a draft. " + state(page));
            return 0;
        }
        Page saved = pages.save(page.source(), PageEdit.of().publish(), page.revision())
                .page();
        if (saved != null && saved.status() == PageStatus.DRAFT && saved.meta().containsKey("draft")) {
            // Its folder makes it one.
            saved = pages.save(page.source(), PageEdit.of().set("draft", false), saved.revision())
                    .page();
        }
        List<Problem> errors = pages.problems().stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .filter(problem -> problem.source().equals(page.source())
                        || problem.message().contains(page.source()))
                .toList();
        terminal.out()
                .println(page.source() + " is no longer a draft."
                        + (saved == null || !errors.isEmpty() ? "" : " " + state(saved)));
        errors.forEach(terminal.err()::println);
        return errors.isEmpty() ? 0 : 1;
    }

    private Optional<Page> byUrl() {
        String url = wanted.replaceFirst("^https?://[^/]+", "");
        String mount = site.mount();
        return pages.load(url)
                .or(() -> url.startsWith(mount + "/") ? pages.load(url.substring(mount.length())) : Optional.empty());
    }

    private Optional<Page> byFile() {
        Path file = siteFolder.resolve(System.getProperty("user.dir"), wanted);
        String content = config.getString("content.path");
        return pages.all().stream()
                .filter(page -> page.source().equals(wanted)
                        || siteFolder.resolve(content, page.source()).equals(file)
                        || pages.stored(page.source())
                                .filter(stored -> file.equals(stored.file()))
                                .isPresent())
                .findFirst();
    }

    private VelourException missing() {
        String name = wanted.replaceFirst("^/", "");
        return new VelourException(pages.problems().stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .filter(problem ->
                        problem.source().equals(name) || problem.source().startsWith(name + "."))
                .map(Problem::toString)
                .findFirst()
                .orElse("There is no page at " + wanted + ". \"page:list --status draft\" shows the drafts."));
    }

    private static String state(Page page) {
        return switch (page.status()) {
            case PUBLISHED -> "It is live at " + page.url();
            case SCHEDULED -> "Its date is still to come; it will appear then, at " + page.url();
            case EXPIRED -> "It has expired; change its expiry date to show it.";
            case DRAFT -> "Its front matter still hides it; see the keys draft, published and status.";
        };
    }
}
