package velour.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.support.internal.Reads;
import velour.support.internal.Urls;

/**
 * The site as visitors see it, and the way for a feature to add to it. Add routes while booting.
 *
 * <p>A route added here yields to a page or a public file at the same path, and to an ordinary route with the same
 * pattern. While content has taken its path it answers under {@code /_velour}, where {@link #link} then leads.
 */
public final class Site {
    /** Makes a response that depends on nothing but the content, the theme and the route's parameters. */
    @FunctionalInterface
    public interface Generator {
        Response generate(SiteIndex index, Map<String, String> parameters);

        /**
         * Says that a generator keeps nothing between calls, and reads pages only on the calling thread. Its responses
         * then stay cached until something that it read changes, and not just until any page does.
         */
        static Generator tracked(Generator generator) {
            return (Generator & Reads.Recorded) generator::generate;
        }
    }

    private final PageController.Services services;
    private final Router router;
    private final CurrentSite current;
    private final PageController main;
    private final List<PageController> controllers = new ArrayList<>();
    private final List<Function<SiteIndex, ? extends Collection<String>>> exported = new ArrayList<>();
    private final Set<Route> generating = new HashSet<>();

    Site(PageController.Services services, Supplier<PageService> pages, Router router) {
        this.services = services;
        this.router = router;
        this.current = services.current();
        this.main = new PageController(services, pages);
        controllers.add(main);
    }

    /**
     * Adds a GET route whose responses are kept in the page cache, and copied by {@code export}.
     *
     * @param paths the decoded paths that the generator answers for an index
     */
    public void generate(String pattern, Generator generator, Function<SiteIndex, ? extends Collection<String>> paths) {
        exported.add(paths);
        declare(
                pattern,
                true,
                request -> main.cached(request.path(), index -> {
                    Reads.noteCall(generator);
                    return generator.generate(index, request.params());
                }));
    }

    /** Adds a GET route that runs for each request, such as search. An export has no such routes. */
    public void route(String pattern, Handler handler) {
        declare(pattern, false, request -> PageViews.revalidated(handler.handle(request)));
    }

    /** The site-relative URL that reaches a generated path such as {@code /feed.xml}; null if nothing generates it. */
    public @Nullable String link(String path) {
        return current.view().link(path);
    }

    /**
     * Serves other pages, from {@link PageService#open}, with this view as their default layout.
     *
     * @param basePath the same as was given to {@code open}
     */
    public void mount(String basePath, PageService pages, String view) {
        PageController controller = new PageController(services, pages, view);
        controllers.add(controller);
        current.alsoWatch(pages);
        router.get(basePath + "/{path*}", controller).exportable();
    }

    /** Empties the page cache. Call it when something other than content and theme changes what a page shows. */
    public void invalidate() {
        current.invalidate();
    }

    /**
     * Turns the site over to making a static copy: from now on nothing is cached or watched, and templates link to no
     * route that needs a server. Returns the site-relative, percent-encoded URL of all there is to copy.
     */
    public List<String> prepareExport() {
        current.startExport();
        SiteView site = current.view();
        Set<String> urls = new LinkedHashSet<>();
        services.files().names().forEach(name -> urls.add(Urls.encodePath("/" + name)));
        controllers.forEach(controller -> urls.addAll(controller.urls()));
        exported.forEach(paths -> paths.apply(site.index()).forEach(path -> urls.add(site.reach(path))));
        urls.addAll(services.theme().assets());
        for (Route route : router.routes()) {
            String pattern = route.pattern();
            if (route.isExportable()
                    && route.methods().contains("GET")
                    && !pattern.contains("{")
                    && !generating.contains(route)) {
                urls.add(Urls.encodePath(Urls.decode(pattern).orElse(pattern)));
            }
        }
        return List.copyOf(urls);
    }

    /** Reads the pages and sets up their cache, as the first request would. Returns how many there are. */
    int open() {
        return main.index().size();
    }

    Handler fallback() {
        return main;
    }

    private void declare(String pattern, boolean exportable, Handler generated) {
        current.generates(pattern, exportable);

        Route usual = router.get(
                        pattern,
                        withCache(request -> current.view().isTaken(request.path())
                                ? main.handle(request)
                                : generated.handle(request)))
                .replaceable();
        Route spare = router.get(SiteView.SPARE + pattern, withCache(request -> {
            // Only when it is needed, or it would be a way round a guard or a route on the usual path.
            if (!current.view().isDisplaced(request.path().substring(SiteView.SPARE.length()))) {
                throw new HttpException(404);
            }
            return generated.handle(request);
        }));
        if (exportable) {
            generating.add(usual.exportable());
            generating.add(spare.exportable());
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
