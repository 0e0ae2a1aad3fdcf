package velour.app.export;

import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import velour.app.internal.WebText;
import velour.http.Handler;
import velour.http.HttpKernel;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.kernel.SiteUrl;

/** Asks the site for a URL as an anonymous visitor, and tells what a public copy may do with the answer. Thread-safe. */
final class Fetcher {
    private static final Pattern NOT_TO_SHARE = Pattern.compile("(?i)(^|,)\\s*(no-store|private)\\s*(,|$)");

    enum Kind {
        PAGE,
        FILE,
        MOVED,
        /** Marked as being for one visitor, as is whatever has used the session. */
        PERSONAL,
        REFUSED,
        FAILED
    }

    /** @param reached false if middleware answered in place of the handler */
    record Answer(Kind kind, Response response, boolean reached) {
        String location() {
            return response.header("Location").orElse("");
        }
    }

    /** The status that the handler itself gave; 0 if middleware answered without it. */
    private record HandlerStatus(boolean routed, AtomicInteger value) {}

    private final HttpKernel kernel;
    private final Router router;
    private final SiteUrl site;
    private final URI home;

    /** Adds middleware inside all other, to tell a handler's redirect from a guard's. */
    Fetcher(HttpKernel kernel, Router router, SiteUrl site) {
        this.kernel = kernel;
        this.router = router;
        this.site = site;
        this.home = URI.create(site.absolute("/"));
        router.routes().forEach(route -> route.middleware((request, next) -> note(request, next, true)));
        router.use((request, next) -> note(request, next, false));
    }

    /** The URL is site-relative and encoded. */
    Answer fetch(String url) {
        Route route = router.match("GET", WebText.decodeUrl(url)).orElse(null);
        HandlerStatus own = new HandlerStatus(route != null, new AtomicInteger());
        RequestBuilder request = Request.builder("GET", site.to(url))
                .header("Host", home.getRawAuthority())
                .header("Accept", "text/html");
        Response response = kernel.handle((home.getScheme().equals("https") ? request.secure() : request)
                .build()
                .withAttribute(HandlerStatus.class, own));
        int status = response.status();
        boolean moved = status / 100 == 3
                && own.value().get() / 100 == 3
                && response.header("Location").isPresent()
                && (status == 301 || status == 308 || (route != null && route.isExportable()));
        Kind kind;
        if (status >= 500 || status == 429) {
            kind = Kind.FAILED;
        } else if (status != 200 && !moved) {
            kind = Kind.REFUSED;
        } else if (isPersonal(response)) {
            kind = Kind.PERSONAL;
        } else {
            kind = moved ? Kind.MOVED : isHtml(response) ? Kind.PAGE : Kind.FILE;
        }
        return new Answer(kind, response, own.value().get() == status);
    }

    boolean isRouted(String path) {
        return router.match("GET", path).isPresent();
    }

    static boolean isHtml(Response response) {
        return response.header("Content-Type").orElse("").startsWith("text/html");
    }

    static boolean isPersonal(Response response) {
        for (String value : response.headers().getOrDefault("Cache-Control", List.of())) {
            if (NOT_TO_SHARE.matcher(value).find()) {
                return true;
            }
        }
        return false;
    }

    private static Response note(Request request, Handler next, boolean routed) throws Exception {
        Response response = next.handle(request);
        request.attribute(HandlerStatus.class)
                .filter(own -> own.routed() == routed)
                .ifPresent(own -> own.value().set(response.status()));
        return response;
    }
}
