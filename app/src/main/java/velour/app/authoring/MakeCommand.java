package velour.app.authoring;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.content.ContentDriver;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.support.VelourException;

@Command(name = "page:make", description = "Start a new page, as a draft.")
final class MakeCommand implements Runnable {
    private static final String ENDING = "(?i)\\.(md|markdown|mdx)$";
    private static final String DATE = "^\\d{4}-\\d\\d-\\d\\d-(?=.)";

    @Parameters(paramLabel = "PATH", description = "Its place in the content folder, such as blog/my-post.")
    private String path = "";

    @Option(names = "--title", paramLabel = "TEXT", description = "Its title. Default: made from the name.")
    private @Nullable String title;

    private final Clock clock;
    private final PageService pages;
    private final Terminal terminal;

    MakeCommand(Clock clock, PageService pages, Terminal terminal) {
        this.clock = clock;
        this.pages = pages;
        this.terminal = terminal;
    }

    @Override
    public void run() {
        String given = (path.endsWith("/") ? path + "index" : path).replaceFirst("^\\.?/", "");
        String stem = given.replaceFirst(ENDING, "");
        String source = given.equals(stem) ? stem + ".md" : given;
        String place = stem.replaceFirst("(?i)(^|/)(_?index|readme)$", "");
        String folder = place.substring(0, place.lastIndexOf('/') + 1);
        String name = place.substring(folder.length());
        if (pages.revision(source).isPresent()) {
            throw new VelourException(source + " already exists. Edit it, or choose another name.");
        }
        Optional<Page> rival = pages.load(place);
        if (rival.isPresent()) {
            throw new VelourException("%s is the URL of %s. Edit that, or choose another name."
                    .formatted(rival.get().url(), rival.get().source()));
        }
        PageEdit edit = PageEdit.of().set("title", title != null ? title : titleFrom(name));
        if (name.equals(name.replaceFirst(DATE, "")) && holdsPosts(folder)) {
            edit = edit.set("date", LocalDate.now(clock));
        }
        Page page = pages.save(source, edit.set("draft", true), ContentDriver.ABSENT)
                .page();
        terminal.out().println("Created " + source + " in the content folder, as a draft.");
        if (page != null) {
            terminal.out().println("See it with \"serve --dev\". When it is ready: page:publish " + page.url());
        }
    }

    // A date suits a post, but would turn a page of a manual into one.
    private boolean holdsPosts(String folder) {
        return pages.all().stream()
                .anyMatch(page -> page.date() != null
                        && page.source().startsWith(folder)
                        && page.source()
                                .substring(folder.length())
                                .matches(folder.isEmpty() ? "[^/]+" : "[^/]+(/index\\.\\w+)?"));
    }

    private static String titleFrom(String name) {
        String words = name.replaceFirst(DATE, "").replaceAll("[-_]+", " ").strip();
        if (words.isEmpty()) {
            return name.isEmpty() ? "Home" : name;
        }
        int second = words.offsetByCodePoints(0, 1);
        return words.substring(0, second).toUpperCase(Locale.ROOT) + words.substring(second);
    }
}
