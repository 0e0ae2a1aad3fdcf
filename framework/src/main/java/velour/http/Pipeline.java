package velour.http;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.events.EventDispatcher;
import velour.support.VelourException;

/** The router's declarations, checked and composed into handlers that never throw. */
final class Pipeline {
    private final Router router;
    private final EventDispatcher events;
    private final Failures failures;
    private final IdentityHashMap<Layer, @Nullable Middleware> made = new IdentityHashMap<>();
    private final RouteTable table = new RouteTable();
    private final List<Route> routes;
    private final Endpoint unrouted;

    /** The site as it would be with no route of last resort. */
    private final Unrouted others;

    private final Endpoint unroutedByOthers;
    private final Endpoint global;

    Pipeline(Router router, List<Route> declared, @Nullable Handler fallback) {
        this.router = router;
        this.events = router.app().events();
        this.failures = new Failures(router.app());
        this.others = new Unrouted(new RouteTable(), fallback);
        Set<String> problems = new LinkedHashSet<>();
        for (Route route : declared.stream()
                .sorted(Comparator.comparing(Route::standing).reversed())
                .toList()) {
            try {
                Endpoint endpoint = compose(route, route.makeHandler(), route.layers());
                table.add(route, endpoint);
                if (!route.isLastResort()) {
                    others.table().add(route, endpoint);
                }
            } catch (VelourException e) {
                problems.add(route.origin() + ": " + e.getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new VelourException(String.join("\n", problems));
        }
        routes = declared.stream().filter(table::isInForce).toList();
        unrouted = compose(null, new Unrouted(table, fallback), List.of());
        unroutedByOthers = compose(null, others, List.of());
        global = wrap(null, this::dispatch, this::dispatch, router.ownLayers());
    }

    List<Route> routes() {
        return routes;
    }

    Optional<Route> match(String method, String path) {
        return Optional.ofNullable(find(method, path).route());
    }

    private Endpoint find(String method, String path) {
        Endpoint found = table.find(method, path);
        if (found != null && isLastResort(found) && others.isRouted(path)) {
            return Objects.requireNonNullElse(others.table().find(method, path), unroutedByOthers);
        }
        return found == null ? unrouted : found;
    }

    private static boolean isLastResort(Endpoint endpoint) {
        Route route = endpoint.route();
        return route != null && route.isLastResort();
    }

    /** Routes before any middleware runs, so the path that middleware sees is the path that was routed. */
    void route(Exchange exchange) {
        Endpoint found = find(exchange.method, exchange.path);
        exchange.endpoint = found;
        Route route = found.route();
        if (route != null && !route.parsed().names().isEmpty()) {
            exchange.params = Collections.unmodifiableMap(route.parsed().values(exchange.path));
        }
    }

    Response forward(Request request, String path) throws Exception {
        Endpoint found = table.find(request.method(), path);
        Route route = found == null ? null : found.route();
        if (found == null || route == null) {
            throw new HttpException(404);
        }
        request.exchange().endpoint = found;
        request.exchange().params = Collections.unmodifiableMap(route.parsed().values(path));
        events.fire(HttpEvents.ROUTE_MATCHED, request);
        return found.composed().handle(request);
    }

    /** Sends the request to this handler whatever its path, still through the global middleware. */
    void divert(Exchange exchange, Handler handler) {
        exchange.diverted = true;
        exchange.endpoint = compose(null, handler, List.of());
    }

    /** The handler's response, if the whole pipeline can run without blocking. */
    @Nullable
    Response ready(Request request) {
        Endpoint endpoint = Objects.requireNonNull(request.exchange().endpoint);
        if (!global.nonBlocking(request)
                || !endpoint.nonBlocking(request)
                || isLastResort(endpoint)
                || events.hasListeners(HttpEvents.ROUTE_MATCHING)
                || (endpoint.route() != null && events.hasListeners(HttpEvents.ROUTE_MATCHED))) {
            return null;
        }
        try {
            return endpoint.handler().ready(request);
        } catch (RuntimeException e) {
            // It is only a short cut: the handler proper meets the same fault, behind the middleware.
            return null;
        }
    }

    Response run(Request request) {
        if (request.method().equals("POST")) {
            new PostedForms(this).applyMethod(request, router);
        }
        return attempt(global.composed(), request);
    }

    /** Routes and answers a request that is already inside the global middleware. */
    Response answerInside(Request request) {
        route(request.exchange());
        return attempt(this::toEndpoint, request);
    }

    private Response dispatch(Request request) throws Exception {
        if (request.isRead()) {
            return toEndpoint(request);
        }
        boolean unclaimed =
                request.method().equals("POST") && request.route().isEmpty() && !request.exchange().diverted;
        Optional<Handler> onPage = unclaimed ? router.postFallbackFor(request) : Optional.empty();
        Response response = attempt(onPage.orElse(this::toEndpoint), request);
        return Objects.requireNonNullElse(
                new PostedForms(this).showAgain(request, response, onPage.isPresent()), response);
    }

    private Response toEndpoint(Request request) throws Exception {
        Endpoint endpoint = request.exchange().endpoint;
        if (endpoint == null) {
            throw new VelourException("Middleware must pass on the request that it was given, or a copy made with "
                    + "withAttribute. To serve another path, redirect.");
        }
        // Not asked while routing, since looking for a page may block.
        if (isLastResort(endpoint) && others.fallbackOwns(request)) {
            endpoint = unroutedByOthers;
            request.exchange().endpoint = endpoint;
            request.exchange().params = Map.of();
        }
        events.fire(HttpEvents.ROUTE_MATCHING, request);
        if (endpoint.route() != null) {
            events.fire(HttpEvents.ROUTE_MATCHED, request);
        }
        return endpoint.composed().handle(request);
    }

    private Endpoint compose(@Nullable Route route, Handler handler, List<Layer> layers) {
        Handler pinned = request -> {
            Response ready = request.exchange().ready;
            // It was chosen before any middleware ran, so not for whoever one of them has since said is asking.
            return ready != null && request.attributes().isEmpty() ? ready : handler.handle(request);
        };
        return wrap(route, handler, pinned, layers);
    }

    private Endpoint wrap(@Nullable Route route, Handler handler, Handler innermost, List<Layer> layers) {
        List<Middleware> stack = new ArrayList<>();
        for (Layer layer : layers) {
            // A group's middleware is one object for all of the group's routes.
            Middleware middleware =
                    made.computeIfAbsent(layer, key -> key.lookUp().apply(router));
            if (middleware != null) {
                stack.add(0, middleware);
            }
        }
        Handler composed = innermost;
        for (Middleware middleware : stack) {
            Handler inner = composed;
            Handler next = request -> attempt(inner, request);
            composed = request -> middleware.handle(request, next);
        }
        return new Endpoint(
                route,
                handler,
                composed,
                stack.stream().filter(layer -> !layer.nonBlocking()).toList());
    }

    private Response attempt(Handler handler, Request request) {
        try {
            return Objects.requireNonNull(handler.handle(request), "A handler or middleware returned null");
        } catch (Exception | StackOverflowError | LinkageError | AssertionError e) {
            return failures.respond(e, request);
        }
    }
}
