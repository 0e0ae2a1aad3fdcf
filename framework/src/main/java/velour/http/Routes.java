package velour.http;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.http.internal.Headers;
import velour.support.VelourException;

/**
 * A place to declare routes: the {@link Router} itself, or a group with a prefix and middleware. The order of
 * declaration never decides which route wins or which routes a middleware covers.
 *
 * <p>A pattern has literal segments and parameters: {@code {id}}, {@code {id:[0-9]+}}, {@code {name}.json}, and at
 * the end {@code {id?}} or {@code {path*}}.
 *
 * <p>A handler is a lambda, or a public method of a controller that the container makes for each request. The
 * method's arguments are, in this order of preference: the {@link Request} or {@link Session}; a path parameter of
 * the same name, converted; a record that is not bound in the container, read as by {@link Request#bind}; an
 * attribute of the request, of a type that is not bound either; a service. It
 * returns a {@link Response}, a string for plain text, nothing for 204, or any other value for JSON, where null or an
 * empty Optional is a 404.
 */
public sealed class Routes permits Router {
    static final List<String> ANY = List.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private final @Nullable Routes parent;
    private final String prefix;
    private final List<Layer> layers = new ArrayList<>();

    Routes(@Nullable Routes parent, String prefix) {
        this.parent = parent;
        this.prefix = prefix;
    }

    /** Answers GET, and HEAD unless that has a route of its own. */
    public Route get(String pattern, Handler handler) {
        return route(List.of("GET"), pattern, handler);
    }

    public Route get(String pattern, Class<?> controller, String method) {
        return route(List.of("GET"), pattern, controller, method);
    }

    public Route post(String pattern, Handler handler) {
        return route(List.of("POST"), pattern, handler);
    }

    public Route post(String pattern, Class<?> controller, String method) {
        return route(List.of("POST"), pattern, controller, method);
    }

    public Route put(String pattern, Handler handler) {
        return route(List.of("PUT"), pattern, handler);
    }

    public Route put(String pattern, Class<?> controller, String method) {
        return route(List.of("PUT"), pattern, controller, method);
    }

    public Route patch(String pattern, Handler handler) {
        return route(List.of("PATCH"), pattern, handler);
    }

    public Route patch(String pattern, Class<?> controller, String method) {
        return route(List.of("PATCH"), pattern, controller, method);
    }

    public Route delete(String pattern, Handler handler) {
        return route(List.of("DELETE"), pattern, handler);
    }

    public Route delete(String pattern, Class<?> controller, String method) {
        return route(List.of("DELETE"), pattern, controller, method);
    }

    /** Answers any list of methods, such as OPTIONS or PROPFIND. */
    public Route route(List<String> methods, String pattern, Handler handler) {
        return add(methods, pattern, parsed -> handler, caller());
    }

    public Route route(List<String> methods, String pattern, Class<?> controller, String method) {
        return add(
                methods, pattern, parsed -> new ControllerCall(router().app(), controller, method, parsed), caller());
    }

    /** Declares routes under a prefix, which may be empty, and returns the group so that it can be given middleware. */
    public Routes group(String prefix, Consumer<Routes> declarations) {
        String own = prefix.endsWith("/") ? prefix.substring(0, prefix.length() - 1) : prefix;
        Routes group = new Routes(this, own.isEmpty() ? this.prefix : join(own));
        declarations.accept(group);
        return group;
    }

    /**
     * Adds middleware, which runs in the order added. On a group it covers the group's routes. On the router it is
     * global, and also sees pages, files, 404, 405 and error pages.
     */
    public Routes use(Middleware middleware) {
        return useAll(List.of(Layer.of(middleware)));
    }

    /** Adds middleware that the container makes, once. */
    public Routes use(Class<? extends Middleware> type) {
        return useAll(List.of(Layer.of(type)));
    }

    /** Adds middleware by alias, such as {@code csrf} or {@code throttle:contact}. */
    public Routes use(String... aliases) {
        return useAll(Arrays.stream(aliases).map(Layer::of).toList());
    }

    Router router() {
        return Objects.requireNonNull(parent).router();
    }

    List<Layer> ownLayers() {
        return layers;
    }

    List<Layer> groupLayers() {
        if (parent == null) {
            return new ArrayList<>();
        }
        List<Layer> all = parent.groupLayers();
        all.addAll(layers);
        return all;
    }

    Route add(List<String> methods, String pattern, Function<RoutePattern, Handler> handler, Supplier<String> origin) {
        try {
            if (methods.isEmpty() || !methods.stream().allMatch(Headers::isToken)) {
                throw new VelourException(methods + " is not a list of methods. Write it like List.of(\"GET\").");
            }
            List<String> upper = methods.stream()
                    .map(m -> m.toUpperCase(Locale.ROOT))
                    .distinct()
                    .toList();
            Route route = new Route(this, upper, RoutePattern.parse(join(pattern)), handler, origin);
            router().declare(route);
            return route;
        } catch (VelourException e) {
            throw new VelourException(origin.get() + ": " + e.getMessage(), e);
        }
    }

    private Routes useAll(List<Layer> more) {
        router().change(() -> layers.addAll(more));
        return this;
    }

    private String join(String pattern) {
        if (prefix.isEmpty()) {
            return pattern;
        }
        return pattern.isEmpty() || pattern.equals("/")
                ? prefix
                : prefix + (pattern.startsWith("/") ? "" : "/") + pattern;
    }

    /** Capturing the stack is cheap; it is read only for an error or a listing. */
    private static Supplier<String> caller() {
        Throwable stack = new Throwable();
        return () -> declarer(stack.getStackTrace())
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("an unknown place");
    }

    /** The user's own line, even if it asked through another part of Velour. A provider of Velour's has none. */
    private static Optional<StackTraceElement> declarer(StackTraceElement[] frames) {
        return Arrays.stream(frames)
                .takeWhile(frame -> !frame.getClassName().matches("velour\\.(kernel|container)\\..*"))
                .filter(frame -> !frame.getClassName().matches("(velour|java|jdk)\\..*"))
                .findFirst()
                .or(() -> Arrays.stream(frames)
                        .filter(frame -> !frame.getClassName().equals(Routes.class.getName()))
                        .findFirst());
    }
}
