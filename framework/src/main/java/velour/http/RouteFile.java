package velour.http;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.Node;
import velour.support.internal.ParseCache;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;
import velour.support.internal.Yaml;

/** Reads routes/web.yaml, or its parsed copy in storage/cache/routes.json for as long as that matches the source. */
final class RouteFile {
    static final String NAME = "routes/web.yaml";

    private final Path source;
    private final ParseCache cache;

    RouteFile(Application app) {
        this.source = app.basePath("routes", "web.yaml");
        this.cache = new ParseCache(app.storagePath("cache", "routes.json"));
    }

    List<RouteEntry> read() {
        if (!Files.exists(source)) {
            if (Files.exists(source.resolveSibling("web.yml"))) {
                throw new VelourException("routes/web.yml is not read. Rename it to " + NAME + ".");
            }
            return List.of();
        }
        String text = Text.read(source);
        return cache.find(NAME, text) instanceof List<?> stored ? restore(stored, text) : parse(text);
    }

    /** Returns the number of routes stored. */
    int store() {
        String text = Files.exists(source) ? Text.read(source) : "";
        List<RouteEntry> entries = parse(text);
        cache.store(Map.of(ParseCache.key(NAME, text), entries));
        return entries.size();
    }

    void clear() {
        cache.clear();
    }

    private static List<RouteEntry> restore(List<?> stored, String text) {
        try {
            List<RouteEntry> entries = new ArrayList<>();
            for (Object item : stored) {
                Map<?, ?> route = (Map<?, ?>) item;
                Map<String, List<String>> fields = new LinkedHashMap<>();
                ((Map<?, ?>) requireNonNull(route.get("fields")))
                        .forEach((key, values) -> fields.put(
                                (String) key,
                                ((List<?>) values)
                                        .stream().map(String.class::cast).toList()));
                entries.add(new RouteEntry((Integer) requireNonNull(route.get("line")), fields));
            }
            return entries;
        } catch (RuntimeException damaged) {
            return parse(text);
        }
    }

    private static List<RouteEntry> parse(String text) {
        try {
            Node root = Yaml.parse(text);
            if (root instanceof Node.Sequence list) {
                return list.items().stream().map(RouteEntry::of).toList();
            }
            if (root.value() == null || Map.of().equals(root.value())) {
                return List.of();
            }
            throw new SyntaxException(
                    root.line(), "the file must be a list. Start each route with a dash, as in \"- get: /old\".");
        } catch (SyntaxException e) {
            throw e.in(NAME);
        }
    }
}
