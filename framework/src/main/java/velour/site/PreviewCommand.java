package velour.site;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.content.Page;
import velour.content.PageService;
import velour.support.VelourException;
import velour.support.internal.Convert;
import velour.support.internal.Hints;

@Command(name = "page:preview", description = "Print a link that shows one draft until it expires.")
final class PreviewCommand implements Runnable {
    @Parameters(paramLabel = "URL", description = "The page's URL, such as /blog/tea.")
    private String url = "";

    @Option(
            names = "--expires",
            paramLabel = "TIME",
            converter = Time.class,
            description = "How long the link works, such as 30m or 7d. Default: 24h.")
    private Duration lifetime = Duration.ofDays(1);

    private final PageService pages;
    private final Previews previews;
    private final Clock clock;
    private final Terminal terminal;

    PreviewCommand(PageService pages, Previews previews, Clock clock, Terminal terminal) {
        this.pages = pages;
        this.previews = previews;
        this.clock = clock;
        this.terminal = terminal;
    }

    @Override
    public void run() {
        String path = url.startsWith("/") ? url : "/" + url;
        Page page = pages.load(path)
                .orElseThrow(() -> new VelourException("There is no page at " + path + "."
                        + Hints.didYouMean(
                                path, pages.all().stream().map(Page::url).toList()) + " page:list shows them all."));
        Instant expiry = clock.instant().plus(lifetime).truncatedTo(ChronoUnit.SECONDS);
        terminal.out().println(previews.link(page, expiry));
        terminal.err().println("Anyone with this link can read the page until " + expiry + ".");
    }

    static final class Time implements CommandLine.ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            try {
                return Convert.to(text, Duration.class);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(text + " " + e.getMessage());
            }
        }
    }
}
