package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;
import velour.support.internal.Digests;
import velour.support.internal.Json;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;
import velour.support.internal.Yaml;

/** Reads routes/web.yaml, or its parsed copy in storage/cache/routes.json for as long as that matches the source. */
final class RouteFile {
    static final String NAME = "routes/web.yaml";
    private static final int FORMAT = 1;

    private final Path source;
    private final Path cache;

    RouteFile(Application app) {
        this.source = app.basePath("routes", "web.yaml");
        this.cache = app.storagePath("cache", "routes.json");
    }

    List<RouteEntry> read() {
        if (!Files.exists(source)) {
            if (Files.exists(source.resolveSibling("web.yml"))) {
                throw new VelourException("routes/web.yml is not read. Rename it to " + NAME + ".");
            }
            return List.of();
        }
        String text = Text.read(source);
        List<RouteEntry> cached = Files.exists(cache) ? cached(text) : List.of();
        return cached.isEmpty() ? parse(text) : cached;
    }

    /** Returns the number of routes stored. */
    int store() throws IOException {
        String text = Files.exists(source) ? Text.read(source) : "";
        List<RouteEntry> entries = parse(text);
        Map<String, Object> stored = Map.of("format", FORMAT, "source", fingerprint(text), "routes", entries);
        AtomicFiles.write(cache, Json.mapper().writeValueAsBytes(stored));
        return entries.size();
    }

    void clear() {
        try {
            Files.deleteIfExists(cache);
        } catch (IOException e) {
            throw new VelourException("Cannot remove " + cache + ": " + Text.reason(e), e);
        }
    }

    /** Empty if the cache is stale, damaged or of another format: the source can always take its place. */
    private List<RouteEntry> cached(String text) {
        try {
            Map<?, ?> stored = (Map<?, ?>) requireNonNull(Json.parse(Text.read(cache)));
            if (!Integer.valueOf(FORMAT).equals(stored.get("format"))
                    || !fingerprint(text).equals(stored.get("source"))) {
                return List.of();
            }
            List<RouteEntry> entries = new ArrayList<>();
            for (Object item : (List<?>) requireNonNull(stored.get("routes"))) {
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
            return List.of();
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

    private static String fingerprint(String text) {
        return Digests.sha256(text.getBytes(UTF_8));
    }
}
