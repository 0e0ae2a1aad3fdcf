package velour.site;

import static velour.support.internal.Text.escapeHtml;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import velour.content.PageEvents;
import velour.content.PageService;
import velour.content.Problem;
import velour.events.EventDispatcher;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.SiteUrl;
import velour.site.internal.ReloadScript;

/** Makes the browser reload when anything changes, and shows unreadable pages in it. It works with any theme. */
final class LiveReload implements Middleware {
    private static final String NOTICE = """
            <div role="alert" style="position:fixed;inset:auto 0 0;z-index:9999;max-height:40vh;overflow:auto;\
            padding:1rem 1.5rem;background:#8f1626;color:#fff;font:14px/1.6 monospace;white-space:pre-wrap">%s</div>
            """;

    private final Supplier<PageService> pages;
    private final SiteUrl url;
    private final CurrentSite current;
    private final AtomicLong edits = new AtomicLong(System.nanoTime());

    LiveReload(Supplier<PageService> pages, SiteUrl url, CurrentSite current) {
        this.pages = pages;
        this.url = url;
        this.current = current;
    }

    void addTo(Router router, EventDispatcher events) {
        events.listen(PageEvents.INDEXED, index -> edits.incrementAndGet());
        router.get(ReloadScript.VERSION, request -> Response.text(version()).withHeader("Cache-Control", "no-store"));
        router.use(this);
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        // Taken first, so that a change during rendering still causes a reload.
        String version = version();
        Response response = next.handle(request);
        if (response.length() < 0 || !response.header("Content-Type").orElse("").startsWith("text/html")) {
            return response;
        }
        String errors = errors().stream().map(Problem::toString).collect(Collectors.joining("\n"));
        String extra =
                (errors.isEmpty() ? "" : NOTICE.formatted(escapeHtml(errors))) + ReloadScript.of(url.mount(), version);
        String html = response.text();
        int end = html.contains("</body>") ? html.lastIndexOf("</body>") : html.length();
        return response.withBody(html.substring(0, end) + extra + html.substring(end));
    }

    private String version() {
        current.view();
        return edits.get() + "-" + current.invalidations() + "-" + errors().hashCode();
    }

    private List<Problem> errors() {
        return pages.get().problems().stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .toList();
    }
}
