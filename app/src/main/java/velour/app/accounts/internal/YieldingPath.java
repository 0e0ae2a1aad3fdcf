package velour.app.accounts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.SiteIndex;
import velour.http.Handler;
import velour.http.Request;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.kernel.SiteUrl;
import velour.site.Site;

/**
 * A path such as {@code /admin} with the routes below it. While the site has a page, a file or a route of its own
 * there or below, they all answer under {@code /_velour}.
 */
final class YieldingPath {
    private static final String SPARE = "/_velour";

    private final String usual;
    private final Router router;
    private final Site site;
    private final SiteUrl url;
    private final Set<Route> own = new HashSet<>();
    private final Map<SiteIndex, Boolean> claimed = Collections.synchronizedMap(new WeakHashMap<>());
    private volatile boolean deep;
    private volatile @Nullable Boolean routed;

    YieldingPath(String usual, Router router, Site site, SiteUrl url) {
        this.usual = usual;
        this.router = router;
        this.site = site;
        this.url = url;
    }

    /** Returns the route at the usual path and the spare one. */
    List<Route> declare(String method, String pattern, Handler handler) {
        Route first = router.route(List.of(method), usual + pattern, handler).lastResort();
        Route spare = router.route(List.of(method), SPARE + usual + pattern, request -> {
                    // Only when it is needed, or it would be a way round a guard on the usual path.
                    if (isTaken(site.index(request))) {
                        return handler.handle(request);
                    }
                    String target = url.to(target(request).substring(SPARE.length()));
                    return Response.redirect(target).withStatus(307).withHeader("Cache-Control", "no-store");
                })
                .replaceable();
        own.add(first);
        deep |= !pattern.isEmpty();
        routed = null;
        return List.of(first, spare);
    }

    /** The site-relative path at which the readers of an index reach it. */
    String path(SiteIndex index) {
        return isTaken(index) ? SPARE + usual : usual;
    }

    /** The site-relative, encoded path and query that were asked for. */
    static String target(Request request) {
        String path =
                URLEncoder.encode(request.path(), UTF_8).replace("+", "%20").replace("%2F", "/");
        return request.queryString().isEmpty() ? path : path + "?" + request.queryString();
    }

    private boolean isTaken(SiteIndex index) {
        Boolean known = routed;
        if (known == null) {
            known = isRoutedBySite();
            routed = known;
        }
        return known || site.has(usual, index) || (deep && claimed.computeIfAbsent(index, this::hasContentBelow));
    }

    /** One alias below the admin would otherwise take a single route away, such as that which removes its author. */
    private boolean hasContentBelow(SiteIndex index) {
        String below = usual + "/";
        Stream<String> pages = Stream.concat(index.pages().stream(), index.unlisted().stream())
                .flatMap(page -> Stream.of(page.path(), "/" + page.source()));
        return Stream.concat(pages, index.oldPaths().stream())
                .anyMatch(path -> path.regionMatches(true, 0, below, 0, below.length()));
    }

    private boolean isRoutedBySite() {
        Stream<Route> below = router.routes().stream().filter(route -> (route.pattern() + "/").startsWith(usual + "/"));
        // A pattern, read as a path, finds the site's routes that cover it, such as /{section}/{name}.
        Stream<Route> covering = own.stream()
                .flatMap(route -> Stream.of("GET", "POST", "PUT", "PATCH", "DELETE")
                        .flatMap(method -> router.match(method, route.pattern()).stream()));
        return Stream.concat(below, covering).anyMatch(route -> !own.contains(route));
    }
}
