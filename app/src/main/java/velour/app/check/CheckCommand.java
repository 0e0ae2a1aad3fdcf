package velour.app.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import velour.app.internal.PublicBoot;
import velour.console.Terminal;
import velour.content.Page;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.Problem;
import velour.content.Problem.Severity;
import velour.content.Rendered;
import velour.content.format.SiteFormats;
import velour.site.Site;
import velour.support.VelourException;

@Command(name = "check", description = "Find unreadable pages, URL clashes, and broken links, images and anchors.")
final class CheckCommand implements Callable<Integer> {
    private static final int LONGEST_SAMPLE = 60;
    private static final Comparator<Problem> BY_PLACE = Comparator.comparing(Problem::source)
            .thenComparingInt(Problem::line)
            .thenComparing(Problem::message);

    private final PublicBoot boot;
    private final Provider<PageService> pageService;
    private final Provider<Site> site;
    private final Provider<Visitor> visitor;
    private final Terminal terminal;
    private final SiteFormats formats;
    private final Queue<Problem> found = new ConcurrentLinkedQueue<>();
    private final Set<String> included = ConcurrentHashMap.newKeySet();
    private final Map<String, Uses> unknownShortcodes = new ConcurrentHashMap<>();
    private final Map<RawSyntax.Kind, Uses> rawSyntax = new ConcurrentHashMap<>();

    private record Uses(Problem first, int count, int pages) {
        Uses plus(Uses more) {
            return new Uses(
                    BY_PLACE.compare(first, more.first) <= 0 ? first : more.first,
                    count + more.count,
                    pages + more.pages);
        }
    }

    CheckCommand(
            PublicBoot boot,
            Provider<PageService> pageService,
            Provider<Site> site,
            Provider<Visitor> visitor,
            Terminal terminal,
            SiteFormats formats) {
        this.boot = boot;
        this.pageService = pageService;
        this.site = site;
        this.visitor = visitor;
        this.terminal = terminal;
        this.formats = formats;
    }

    @Override
    public Integer call() {
        boot.run();
        Visitor browser = visitor.get();
        List<Problem> all = new ArrayList<>();
        int checked = check(pageService.get(), browser, "", all);
        for (Site.Mount mount : site.get().mounts()) {
            checked += check(mount.pages(), browser, mount.basePath().replaceFirst("^/", "") + "/", all);
        }
        found.addAll(all);
        return report(checked);
    }

    /** Adds the problems of one folder of pages, with a prefix to their sources. Returns how many pages it has. */
    private int check(PageService pages, Visitor browser, String prefix, List<Problem> all) {
        LinkChecker links = new LinkChecker(browser, pages, formats.project().isPresent());
        List<Page> visible = pages.all().stream()
                .filter(page -> page.status() == PageStatus.PUBLISHED)
                .toList();
        found.addAll(links.ofSiteFiles());
        found.addAll(pages.problems());
        try (Terminal.Progress progress = terminal.progress("Checking", visible.size())) {
            visible.parallelStream().forEach(page -> {
                check(page, links);
                progress.step();
            });
        }
        // Whoever includes from a skipped folder does not miss its pages.
        found.removeIf(problem -> problem.severity() == Severity.NOTE && included.contains(problem.source()));
        unknownShortcodes.forEach((name, uses) -> found.add(new Problem(
                uses.first().source(),
                uses.first().line(),
                formats.project().isPresent() && pages.equals(pageService.get())
                        ? ProjectAccount.leftOut(name, count(uses.count(), "use"))
                        : "the shortcode %s stays text (%s). To define it, add shortcodes/%s.peb to the theme."
                                .formatted(name, count(uses.count(), "use"), name),
                Severity.NOTE)));
        rawSyntax.forEach((kind, uses) -> found.add(rawSyntax(kind, uses, pages)));
        List<Problem> problems = List.copyOf(found);
        formats.project()
                .filter(any -> pages.equals(pageService.get()))
                .map(project -> new ProjectAccount(project, pages).of(problems))
                .orElse(problems)
                .forEach(problem -> all.add(
                        new Problem(prefix + problem.source(), problem.line(), problem.message(), problem.severity())));
        List.of(found, included, unknownShortcodes.keySet(), rawSyntax.keySet()).forEach(Collection::clear);
        return visible.size();
    }

    private void check(Page page, LinkChecker links) {
        Rendered rendered;
        try {
            rendered = links.render(page);
        } catch (VelourException e) {
            found.add(failure(page, Objects.requireNonNull(e.getMessage())));
            return;
        }
        for (Rendered.Link link : rendered.links()) {
            // Only a warning: the brackets may as well be TOML or a matrix, and a reader meets no dead link.
            if (link.url() == null && !link.external()) {
                String message = link.target() + " names no published page or file, so it stays text.";
                found.add(new Problem(page.source(), link.line(), message, Severity.WARNING));
            }
            links.fault(link)
                    .ifPresent(fault -> found.add(new Problem(page.source(), link.line(), fault, Severity.ERROR)));
        }
        for (Rendered.UnknownShortcode use : rendered.unknownShortcodes()) {
            unknownShortcodes.merge(
                    use.name(), new Uses(new Problem(page.source(), use.line(), "", Severity.NOTE), 1, 0), Uses::plus);
        }
        found.addAll(rendered.problems());
        for (String source : rendered.embedded()) {
            for (int end = source.length(); end > 0; end = source.lastIndexOf('/', end - 1)) {
                included.add(source.substring(0, end));
            }
        }
        for (RawSyntax.Found raw : RawSyntax.in(rendered.html())) {
            Problem first = new Problem(page.source(), 1, raw.sample(), Severity.WARNING);
            rawSyntax.merge(raw.kind(), new Uses(first, raw.count(), 1), Uses::plus);
        }
    }

    private static Problem rawSyntax(RawSyntax.Kind kind, Uses uses, PageService pages) {
        String source = uses.first().source();
        String sample = uses.first().message().lines().findFirst().orElse("").strip();
        // What stands before any code in it is as the file has it.
        String typed = sample.split("…", 2)[0];
        List<String> lines = pages.source(source)
                .map(bytes -> new String(bytes, UTF_8))
                .orElse("")
                .lines()
                .toList();
        int line = IntStream.range(0, lines.size())
                        .filter(at -> lines.get(at).contains(typed))
                        .findFirst()
                        .orElse(0)
                + 1;
        String shown = sample.codePointCount(0, sample.length()) > LONGEST_SAMPLE
                ? sample.substring(0, sample.offsetByCodePoints(0, LONGEST_SAMPLE)) + "…"
                : sample;
        return new Problem(
                source,
                line,
                "%s shows as it was typed (%s on %s), as in %s. %s"
                        .formatted(
                                kind.label,
                                count(uses.count(), "time"),
                                count(uses.pages(), "page"),
                                shown,
                                kind.remedy),
                Severity.WARNING);
    }

    private static Problem failure(Page page, String message) {
        Matcher place =
                Pattern.compile(Pattern.quote(page.source()) + ":(\\d{1,9}): ").matcher(message);
        return place.lookingAt()
                ? new Problem(
                        page.source(), Integer.parseInt(place.group(1)), message.substring(place.end()), Severity.ERROR)
                : new Problem(page.source(), 1, message, Severity.ERROR);
    }

    /** Errors come last, where the eye lands. */
    private int report(int pages) {
        List<String> counts = new ArrayList<>();
        int errors = 0;
        for (Severity severity : List.of(Severity.NOTE, Severity.WARNING, Severity.ERROR)) {
            String word = severity.name().toLowerCase(Locale.ROOT);
            String label = severity == Severity.ERROR ? "" : word + ": ";
            List<Problem> problems = found.stream()
                    .filter(problem -> problem.severity() == severity)
                    .distinct()
                    .sorted(BY_PLACE)
                    .toList();
            for (Problem problem : problems) {
                String line = problem.source() + ":" + problem.line() + ": " + label + problem.message();
                terminal.out().println(line.replaceAll("\\p{Cc}", " "));
            }
            counts.add(0, count(problems.size(), word));
            errors = problems.size();
        }
        terminal.out().println("Checked " + count(pages, "page") + ": " + String.join(", ", counts) + ".");
        return errors == 0 ? 0 : 1;
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
