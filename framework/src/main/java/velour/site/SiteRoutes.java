package velour.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.support.internal.Urls;
import velour.theme.Theme;

/** Routes that share the site's paths with its content: they yield to it, and answer in each language if they wish. */
final class SiteRoutes {
    private final Router router;
    private final CurrentSite current;
    private final PageController main;
    private final Theme theme;
    private final Map<String, Function<SiteIndex, ? extends Collection<String>>> exported = new LinkedHashMap<>();
    private final Set<Route> generating = new HashSet<>();

    SiteRoutes(Router router, CurrentSite current, PageController main, Theme theme) {
        this.router = router;
        this.current = current;
        this.main = main;
        this.theme = theme;
    }

    /** All that the generators answer. */
    List<String> generatedUrls(SiteView site) {
        List<String> urls = new ArrayList<>();
        exported.forEach((pattern, paths) -> {
            boolean each = current.additions().inEachLanguage.contains(pattern);
            for (SiteIndex index : each ? site.index().languages() : List.of(site.index())) {
                paths.apply(index)
                        .forEach(path -> urls.add(site.in(index).paths().reach(path)));
            }
        });
        site.index()
                .languages()
                .forEach(index -> urls.addAll(site.in(index).look().archivePaths()));
        return urls;
    }

    /** Those of the router's other routes that ask to be exported. */
    List<String> otherUrls() {
        List<String> urls = new ArrayList<>();
        for (Route route : router.routes()) {
            String pattern = route.pattern();
            if (route.isExportable()
                    && route.methods().contains("GET")
                    && !pattern.contains("{")
                    && !generating.contains(route)) {
                urls.add(Urls.encodePath(Urls.decode(pattern).orElse(pattern)));
            }
        }
        return urls;
    }

    Handler fallback() {
        return withCache(request -> {
            try {
                return main.handle(request);
            } catch (HttpException missing) {
                if (current.viewFor(request).look().archivePaths().contains(request.path())) {
                    ArchivePages archive = new ArchivePages(theme);
                    return Visit.finish(
                            request,
                            main.cached(request, request.path(), (site, index) -> archive.page(site, request.path())));
                }
                String prefix = current.view().at(request.path()).prefix();
                String rest = request.path().substring(prefix.length());
                if (!prefix.isEmpty() && rest.endsWith("/") && isInEachLanguage(rest.substring(0, rest.length() - 1))) {
                    String query = request.queryString().isEmpty() ? "" : "?" + request.queryString();
                    return Response.redirect(Urls.encodePath(prefix + rest.substring(0, rest.length() - 1)) + query)
                            .withStatus(301);
                }
                if (prefix.isEmpty() || !isInEachLanguage(rest)) {
                    throw missing;
                }
                return router.forward(request, rest);
            }
        });
    }

    /** Adds a route whose responses are cached and exported. */
    void generate(
            String pattern,
            BiFunction<SiteView, Map<String, String>, Response> generator,
            Function<SiteIndex, ? extends Collection<String>> paths) {
        exported.put(pattern, paths);
        declare(pattern, true, request -> {
            // The fallback looks in the cache before a language's route has run its middleware, and must not find this.
            String key = current.view().at(request.path()).prefix().isEmpty() ? request.path() : "+" + request.path();
            return main.cached(request, key, (site, index) -> generator.apply(site, request.params()));
        });
    }

    /** The answer of a site whose pages are all for other readers. */
    static Response toSignIn(Request request, SiteView site) {
        String signIn = site.signIn();
        if (signIn == null) {
            throw new HttpException(404);
        }
        return Response.redirect(signInUrl(signIn, request)).withHeader("Cache-Control", "no-store");
    }

    static String signInUrl(String signIn, Request request) {
        String query = request.queryString().isEmpty() ? "" : "?" + request.queryString();
        return signIn + "?next=" + Urls.encodeSegment(Urls.encodePath(request.path()) + query);
    }

    private boolean isInEachLanguage(String path) {
        return !path.isEmpty()
                && router.match("GET", path)
                        .filter(route -> current.additions().inEachLanguage.contains(route.pattern()))
                        .isPresent();
    }

    void declare(String pattern, boolean exportable, Handler handler) {
        current.additions().exportableByPattern.put(pattern, exportable);
        current.invalidate();
        Handler generated = request -> {
            SiteView site = current.viewFor(request);
            boolean closed = site.index().isLocked()
                    && current.additions().inEachLanguage.contains(pattern);
            return Visit.finish(request, closed ? toSignIn(request, site) : handler.handle(request));
        };
        Route usual = router.get(
                        pattern,
                        withCache(request -> current.viewFor(request).paths().isTaken(request.path())
                                ? main.handle(request)
                                : orRedirect(generated, request)))
                .replaceable();
        Route spare = router.get(TakenPaths.SPARE + pattern, withCache(request -> {
            SiteView site = current.viewFor(request);
            // Only when it is needed, or it would be a way round a guard or a route on the usual path.
            if (!site.paths()
                    .isDisplaced(request.path().substring(site.prefix().length() + TakenPaths.SPARE.length()))) {
                throw new HttpException(404);
            }
            return generated.handle(request);
        }));
        if (exportable) {
            generating.add(usual.exportable());
            generating.add(spare.exportable());
        }
    }

    /** A pattern such as {@code /tags/{slug}} also fits old paths for which the site has a redirect. */
    private Response orRedirect(Handler generated, Request request) throws Exception {
        try {
            return generated.handle(request);
        } catch (HttpException e) {
            SiteIndex index = current.viewFor(request).index().at(request.path());
            if (e.status() != 404 || !(index.resolve(request.path()) instanceof Target.Redirect)) {
                throw e;
            }
            return main.handle(request);
        }
    }

    private Handler withCache(Handler handler) {
        return new Handler() {
            @Override
            public Response handle(Request request) throws Exception {
                return handler.handle(request);
            }

            @Override
            public @Nullable Response ready(Request request) {
                return main.ready(request);
            }
        };
    }
}
