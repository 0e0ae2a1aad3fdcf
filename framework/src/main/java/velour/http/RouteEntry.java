package velour.http;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;
import velour.support.internal.Urls;

/** One route of routes/web.yaml. Each field has one value, except that {@code middleware} may have any number. */
record RouteEntry(int line, Map<String, List<String>> fields) {
    private static final List<String> METHODS =
            List.of("get", "post", "put", "patch", "delete", "head", "options", "any");
    private static final List<String> ACTIONS = List.of("redirect", "view", "controller");
    private static final List<String> KEYS = Stream.of(METHODS, ACTIONS, List.of("name", "middleware", "status"))
            .flatMap(List::stream)
            .toList();
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)[?*]?}");

    static RouteEntry of(Node item) {
        if (!(item instanceof Node.Mapping mapping)) {
            throw new SyntaxException(
                    item.line(), "a route needs keys, as in \"- get: /old\" with \"redirect: /new\" below it.");
        }
        Map<String, List<String>> fields = new LinkedHashMap<>();
        mapping.entries().forEach((key, value) -> {
            if (!KEYS.contains(key)) {
                throw new SyntaxException(
                        value.line(),
                        "a route has no key \"" + key + "\"." + Hints.didYouMean(key, KEYS) + " The keys are "
                                + String.join(", ", KEYS) + ".");
            }
            List<Node> values =
                    key.equals("middleware") && value instanceof Node.Sequence list ? list.items() : List.of(value);
            fields.put(key, values.stream().map(node -> text(key, node)).toList());
        });
        RouteEntry entry = new RouteEntry(item.line(), fields);
        entry.oneOf(METHODS);
        boolean redirect = entry.oneOf(ACTIONS).equals("redirect");
        Node status = mapping.entries().get("status");
        if (status != null && !text("status", status).matches(redirect ? "30[12378]" : "[245]\\d\\d")) {
            throw new SyntaxException(
                    status.line(),
                    redirect
                            ? "the status of a redirect must be 301, 302, 303, 307 or 308."
                            : "the status must be a number such as 200, 404 or 410.");
        }
        return entry;
    }

    void declare(Router router) {
        String method = oneOf(METHODS);
        Route route = router.add(
                method.equals("any") ? Routes.ANY : List.of(method),
                value(method).orElseThrow(),
                pattern -> handler(router.app(), pattern),
                () -> RouteFile.NAME + ":" + line);
        value("name").ifPresent(route::name);
        if (!oneOf(ACTIONS).equals("controller")) {
            route.exportable();
        }
        route.middleware(fields.getOrDefault("middleware", List.of()).toArray(String[]::new));
    }

    private Handler handler(Application app, RoutePattern pattern) {
        String action = oneOf(ACTIONS);
        String target = value(action).orElseThrow();
        Handler handler = switch (action) {
            case "redirect" -> redirect(target, pattern);
            case "view" -> view(app, target);
            default -> controller(app, target, pattern);
        };
        Optional<Integer> status = value("status").map(Integer::valueOf);
        return status.isEmpty() ? handler : request -> handler.handle(request).withStatus(status.get());
    }

    private static Handler redirect(String target, RoutePattern pattern) {
        boolean away = target.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:.*");
        if (!away && (!target.startsWith("/") || target.startsWith("//"))) {
            throw new VelourException("Cannot redirect to " + target + ". Start it with one / or with https://.");
        }
        if (target.matches("(?s)[^/]*://[^/?#]*\\{.*")) {
            throw new VelourException(
                    "A parameter in the host of " + target + " would let anyone choose the site. Put a / before it.");
        }
        if (target.equals(pattern.text())) {
            throw new VelourException(target + " redirects to itself. Change one of the two paths.");
        }
        for (MatchResult placeholder : PLACEHOLDER.matcher(target).results().toList()) {
            if (!pattern.names().contains(placeholder.group(1))) {
                throw new VelourException(
                        "The redirect uses " + placeholder.group() + ". Add it to " + pattern.text() + ".");
            }
        }
        return request -> {
            String[] parts = PLACEHOLDER
                    .matcher(target)
                    .replaceAll(found -> Matcher.quoteReplacement(Urls.encodePath(request.param(found.group(1)))))
                    .split("#", 2);
            String query = request.queryString().isEmpty() || parts[0].contains("?") ? "" : "?" + request.queryString();
            String location = parts[0] + query + (parts.length == 2 ? "#" + parts[1] : "");
            return away ? Response.redirectAway(location) : Response.redirect(location);
        };
    }

    private static Handler view(Application app, String view) {
        if (!app.has(Views.class) || !app.get(Views.class).exists(view)) {
            throw new VelourException("The theme has no view \"" + view + "\". Add its template, or correct the name.");
        }
        return request -> app.get(Views.class).render(view, Map.of("params", request.params()), request);
    }

    private static Handler controller(Application app, String target, RoutePattern pattern) {
        String[] parts = target.split("#", -1);
        if (parts.length != 2) {
            throw new VelourException(
                    "Write the controller as class#method, such as com.acme.Team#show, not " + target + ".");
        }
        Class<?> type = app.findClass(parts[0])
                .orElseThrow(() -> new VelourException(
                        "There is no class " + parts[0] + ". Check the name, and that its module is enabled."));
        return new ControllerCall(app, type, parts[1], pattern);
    }

    private Optional<String> value(String key) {
        return fields.getOrDefault(key, List.of()).stream().findFirst();
    }

    private String oneOf(List<String> keys) {
        List<String> given = keys.stream().filter(fields::containsKey).toList();
        if (given.size() != 1) {
            throw new SyntaxException(
                    line,
                    "a route needs exactly one of " + String.join(", ", keys) + "; this has "
                            + (given.isEmpty() ? "none" : String.join(" and ", given)) + ".");
        }
        return given.get(0);
    }

    private static String text(String key, Node node) {
        if (node instanceof Node.Scalar scalar
                && scalar.value() != null
                && !scalar.text().isBlank()) {
            return scalar.text().strip();
        }
        throw new SyntaxException(
                node.line(), "\"" + key + "\" needs one value. Put quotes round it if it starts with { or [.");
    }
}
