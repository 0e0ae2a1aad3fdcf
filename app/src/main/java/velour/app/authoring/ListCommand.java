package velour.app.authoring;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import velour.console.Terminal;
import velour.content.Page;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.Problem;
import velour.content.Term;

@Command(name = "page:list", description = "List the pages, published or not.")
final class ListCommand implements Runnable {
    @Option(names = "--json", description = "Print an array of {source, url, title, status, date, tags}.")
    private boolean json;

    @Option(
            names = "--status",
            paramLabel = "STATUS",
            description = "Only pages that are published, draft, scheduled or expired.")
    private @Nullable PageStatus status;

    private final PageService pages;
    private final Terminal terminal;

    record Row(
            String source,
            String url,
            String title,
            String status,
            @Nullable String date,
            List<String> tags) {
        static Row of(Page page) {
            ZonedDateTime date = page.date();
            return new Row(
                    page.source(),
                    page.url(),
                    page.title(),
                    page.status().name().toLowerCase(Locale.ROOT),
                    date == null ? null : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(date),
                    page.tags().stream().map(Term::name).toList());
        }

        List<String> cells() {
            return List.of(url, status, date == null ? "" : date.substring(0, date.indexOf('T')), title, source);
        }
    }

    ListCommand(PageService pages, Terminal terminal) {
        this.pages = pages;
        this.terminal = terminal;
    }

    @Override
    public void run() {
        List<Row> rows = pages.all().stream()
                .filter(page -> status == null || page.status() == status)
                .map(Row::of)
                .sorted(Comparator.comparing(Row::url).thenComparing(Row::source))
                .toList();
        if (json) {
            terminal.json(rows);
        } else {
            terminal.table(
                    List.of("URL", "Status", "Date", "Title", "Source"),
                    rows.stream().map(Row::cells).toList());
        }
        if (pages.problems().stream().anyMatch(problem -> problem.severity() == Problem.Severity.ERROR)) {
            terminal.err().println("Some files are not listed, as they cannot be served. \"check\" says why.");
        }
    }
}
