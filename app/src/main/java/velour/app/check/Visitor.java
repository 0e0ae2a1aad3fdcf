package velour.app.check;

import java.net.URI;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.http.HttpKernel;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.kernel.SiteUrl;
import velour.site.Site;

/**
 * Finds out, in memory, what the site answers at a URL. A route that is not exportable counts as live and is not run,
 * as its handler may have side effects. Thread-safe.
 */
final class Visitor {
    static final int LOOP = 508;
    private static final int MOST_REDIRECTS = 20;
    private static final Answer LIVE = new Answer(200, null);

    /** The end of any redirects. The ids are null unless that is HTML and could be had. */
    record Answer(int status, @Nullable Set<String> ids) {}

    private final HttpKernel kernel;
    private final Router router;
    private final SiteUrl site;
    private final URI home;
    private final Set<String> known;
    private final Map<String, Answer> answers = new ConcurrentHashMap<>();

    Visitor(Site content, HttpKernel kernel, Router router, SiteUrl site) {
        this.known = Set.copyOf(content.prepareExport());
        this.kernel = kernel;
        this.router = router;
        this.site = site;
        this.home = URI.create(site.absolute("/"));
    }

    String withoutMount(String link) {
        return link.startsWith(site.to("/")) ? link.substring(site.mount().length()) : link;
    }

    /** The URL is site-relative and encoded. */
    Answer visit(String url) {
        return answers.computeIfAbsent(url, first -> follow(first, 0));
    }

    private Answer follow(String url, int redirects) {
        Optional<Route> route = router.match("GET", WebText.decodeUrl(url));
        if (route.isPresent() && !route.get().isExportable()) {
            return LIVE;
        }
        RequestBuilder request = Request.builder("GET", site.to(url)).header("Host", home.getRawAuthority());
        Response response = kernel.handle((home.getScheme().equals("https") ? request.secure() : request).build());
        int status = response.status();
        if (status / 100 == 2) {
            return new Answer(200, ids(response));
        }
        if (status == 301 || status == 308 || (status / 100 == 3 && route.isPresent())) {
            String location = response.header("Location").orElse("").split("[?#]", 2)[0];
            if (location.startsWith("//") || !location.startsWith(site.to("/"))) {
                return LIVE;
            }
            return redirects == MOST_REDIRECTS
                    ? new Answer(LOOP, null)
                    : follow(location.substring(site.mount().length()), redirects + 1);
        }
        // A guard answers alike whether or not there is anything behind it.
        boolean guarded = status / 100 == 3 || status == 401 || status == 403 || status == 429;
        if (guarded) {
            return route.isPresent() || known.contains(url) || known.contains(url.replaceFirst("/?$", "/index.html"))
                    ? LIVE
                    : new Answer(404, null);
        }
        return new Answer(status, null);
    }

    private static @Nullable Set<String> ids(Response response) {
        if (!response.header("Content-Type").orElse("").startsWith("text/html")) {
            return null;
        }
        Document page = Jsoup.parse(response.text());
        Set<String> ids = new HashSet<>(page.select("[id]").eachAttr("id"));
        ids.addAll(page.select("a[name]").eachAttr("name"));
        return ids;
    }
}
