package velour.http;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A declared route, which can still be given a name and middleware. */
public final class Route {
    /** How a route fares against another, the weakest first. */
    enum Standing {
        LAST_RESORT,
        REPLACEABLE,
        ORDINARY
    }

    private final Routes group;
    private final List<String> methods;
    private final RoutePattern pattern;
    private final Function<RoutePattern, Handler> handler;
    private final List<Layer> layers = new ArrayList<>();
    private final Supplier<String> origin;
    private @Nullable String name;
    private Standing standing = Standing.ORDINARY;
    private boolean exportable;
    private boolean overridingPost;

    Route(
            Routes group,
            List<String> methods,
            RoutePattern pattern,
            Function<RoutePattern, Handler> handler,
            Supplier<String> origin) {
        this.group = group;
        this.methods = methods;
        this.pattern = pattern;
        this.handler = handler;
        this.origin = origin;
    }

    /** Names the route for {@link Router#url}. */
    public Route name(String name) {
        group.router().change(() -> this.name = name);
        return this;
    }

    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Adds middleware, which runs in the order added, inside that of the groups. */
    public Route middleware(Middleware middleware) {
        return add(List.of(Layer.of(middleware)));
    }

    /** Adds middleware that the container makes, once. */
    public Route middleware(Class<? extends Middleware> type) {
        return add(List.of(Layer.of(type)));
    }

    /** Adds middleware by alias, such as {@code csrf} or {@code throttle:contact}. */
    public Route middleware(String... aliases) {
        return add(Arrays.stream(aliases).map(Layer::of).toList());
    }

    /** Makes this a default, which gives way to an ordinary route of the same method and pattern, or of the same name. */
    public Route replaceable() {
        group.router().change(() -> standing = Standing.REPLACEABLE);
        return this;
    }

    /**
     * Makes this answer only at paths where nothing else does. It gives way to any other route that takes the path,
     * whatever its pattern or method, and to a page or a file there.
     */
    public Route lastResort() {
        group.router().change(() -> standing = Standing.LAST_RESORT);
        return this;
    }

    /**
     * Promises that a GET changes nothing and gives every visitor the same. {@code check} may then call the route, and
     * {@code export} copies it if its pattern has no parameter. Redirects and views in routes/web.yaml are exportable.
     */
    public Route exportable() {
        group.router().change(() -> exportable = true);
        return this;
    }

    /**
     * Lets a form reach this PUT, PATCH or DELETE route by {@code _method} even though a POST route takes the same
     * path. Without it that route gets every POST.
     */
    public Route overridesPost() {
        group.router().change(() -> overridingPost = true);
        return this;
    }

    public boolean isExportable() {
        return exportable;
    }

    public List<String> methods() {
        return methods;
    }

    /** The pattern, with the prefixes of its groups. */
    public String pattern() {
        return pattern.text();
    }

    @Override
    public String toString() {
        return String.join("|", methods) + " " + pattern();
    }

    RoutePattern parsed() {
        return pattern;
    }

    Handler makeHandler() {
        return handler.apply(pattern);
    }

    /** The middleware of its groups and its own, outermost first. */
    List<Layer> layers() {
        List<Layer> all = group.groupLayers();
        all.addAll(layers);
        return all;
    }

    Standing standing() {
        return standing;
    }

    boolean isOverridingPost() {
        return overridingPost;
    }

    boolean isLastResort() {
        return standing == Standing.LAST_RESORT;
    }

    /** The file and line that declared it. */
    String origin() {
        return origin.get();
    }

    private Route add(List<Layer> more) {
        group.router().change(() -> layers.addAll(more));
        return this;
    }
}
