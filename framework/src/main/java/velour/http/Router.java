package velour.http;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.kernel.Application;
import velour.kernel.SiteUrl;
import velour.support.VelourException;
import velour.support.internal.Hints;

/**
 * The application's routes, global middleware and middleware aliases. They are checked and composed once boot ends; a
 * later change takes effect with the next request. Segment by segment from the left, a literal beats a constrained
 * parameter, which beats a plain one, which beats {@code {path*}}.
 */
public final class Router extends Routes {
    private final Application app;
    private final List<Route> routes = new ArrayList<>();
    private final Map<String, Function<String, @Nullable Middleware>> aliases = new HashMap<>();
    private @Nullable Handler fallback;
    private final List<Function<Request, Optional<Handler>>> postFallbacks = new CopyOnWriteArrayList<>();
    private volatile @Nullable Map<String, Route> names;
    private volatile @Nullable Pipeline pipeline;

    Router(Application app) {
        super(null, "");
        this.app = app;
    }

    /** Answers each GET and HEAD that no route takes, in place of any earlier fallback. It throws a 404 to decline. */
    public void fallback(Handler handler) {
        change(() -> fallback = handler);
    }

    /**
     * Adds a function that may pick the handler for a POST that no route takes, such as one to a page's URL. They are
     * asked in the order added, on any thread. The first that picks one wins, and with none it is a 404 or a 405. The
     * handler runs inside the global middleware alone, so it must do its own checks, such as {@link SameOrigin#check}.
     */
    public void postFallback(Function<Request, Optional<Handler>> choice) {
        postFallbacks.add(choice);
    }

    /** Names a middleware, in place of any of that name. */
    public void alias(String alias, Middleware middleware) {
        aliasFactory(alias, argument -> plain(alias, argument, middleware));
    }

    public void alias(String alias, Class<? extends Middleware> type) {
        aliasFactory(alias, argument -> plain(alias, argument, app.make(type)));
    }

    /**
     * Names a kind of middleware. At the end of boot the factory gets the text after the colon, as {@code admin} in
     * {@code role:admin}, or the empty string. It returns null for middleware that is turned off.
     */
    public void aliasFactory(String alias, Function<String, @Nullable Middleware> factory) {
        change(() -> aliases.put(alias, factory));
    }

    /** Like {@link #aliasFactory}, but it gives way to any other middleware of that name, earlier or later. */
    public void replaceableAlias(String alias, Function<String, @Nullable Middleware> factory) {
        change(() -> aliases.putIfAbsent(alias, factory));
    }

    public String url(String name) {
        return url(name, Map.of());
    }

    /**
     * The encoded path of a named route, with the mount path. Values that the pattern has no place for form the query.
     *
     * @throws VelourException if there is no such route, or a value is missing or does not fit
     */
    public String url(String name, Map<String, ?> values) {
        Route route = names().get(name);
        if (route == null) {
            throw new VelourException("No route is named \"" + name + "\"." + Hints.didYouMean(name, names().keySet())
                    + " route:list shows them all.");
        }
        return app.get(SiteUrl.class).to(route.parsed().expand(values));
    }

    /**
     * The routes in force, in the order declared.
     *
     * @throws VelourException listing every duplicate route, unknown alias and unusable controller
     */
    public List<Route> routes() {
        return pipeline().routes();
    }

    /** The route that would take a request for this decoded, site-relative path. Nothing is run. */
    public Optional<Route> match(String method, String path) {
        return pipeline().match(method, path);
    }

    /**
     * Answers a request that is already inside the global middleware with the route for another path, behind that
     * route's own middleware. The request keeps its method and its path, and gets that route's parameters. No fallback
     * is asked.
     *
     * @param path decoded and site-relative
     * @throws HttpException 404, if no route takes the path with the request's method
     */
    public Response forward(Request request, String path) throws Exception {
        return pipeline().forward(request, path);
    }

    @Override
    Router router() {
        return this;
    }

    Application app() {
        return app;
    }

    Optional<Handler> postFallbackFor(Request request) {
        return postFallbacks.stream()
                .flatMap(choice -> choice.apply(request).stream())
                .findFirst();
    }

    void declare(Route route) {
        change(() -> routes.add(route));
    }

    synchronized void change(Runnable change) {
        change.run();
        names = null;
        pipeline = null;
    }

    Pipeline pipeline() {
        Pipeline current = pipeline;
        return current != null ? current : compose();
    }

    @Nullable
    Middleware aliased(String text) {
        String[] parts = text.split(":", 2);
        Function<String, @Nullable Middleware> factory = aliases.get(parts[0]);
        if (factory == null) {
            throw new VelourException("No middleware is named \"" + parts[0] + "\"."
                    + Hints.didYouMean(parts[0], aliases.keySet()) + " Name your own with router.alias.");
        }
        return factory.apply(parts.length == 2 ? parts[1].strip() : "");
    }

    private synchronized Pipeline compose() {
        if (pipeline == null) {
            names();
            pipeline = new Pipeline(this, List.copyOf(routes), fallback);
        }
        return pipeline;
    }

    private Map<String, Route> names() {
        Map<String, Route> current = names;
        return current != null ? current : indexNames();
    }

    private synchronized Map<String, Route> indexNames() {
        Map<String, Route> index = new HashMap<>();
        for (Route route : routes) {
            route.name()
                    .ifPresent(name -> index.merge(name, route, (first, second) -> {
                        if (first.standing() == second.standing()) {
                            throw new VelourException("Two routes are named \"" + name + "\", at " + first.origin()
                                    + " and " + second.origin() + ". Rename one.");
                        }
                        return first.standing().compareTo(second.standing()) < 0 ? second : first;
                    }));
        }
        names = index;
        return index;
    }

    private static Middleware plain(String alias, String argument, Middleware middleware) {
        if (!argument.isEmpty()) {
            throw new VelourException(
                    "The middleware \"" + alias + "\" takes no argument. Remove \":" + argument + "\".");
        }
        return middleware;
    }
}
