package velour.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import velour.support.VelourException;
import velour.support.internal.Node;
import velour.support.internal.ParseCache;
import velour.support.internal.SafePaths;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;
import velour.support.internal.Yaml;

/** The YAML files under config/, each parsed on first need, or taken from the cache if it has not changed. */
final class ConfigFiles {
    private final Path site;
    private final ParseCache cache;
    private final Map<String, Map<String, Value>> read = new ConcurrentHashMap<>();

    ConfigFiles(Path site) {
        this.site = site;
        this.cache = new ParseCache(site.resolve("storage/cache/config.json"));
    }

    /** The values of one group, such as {@code app}, in a folder such as {@code config/production}. */
    Map<String, Value> group(String folder, String group) {
        return read.computeIfAbsent(folder + "/" + group, base -> {
            List<String> names = Stream.of(base + ".yaml", base + ".yml")
                    .filter(name -> SafePaths.resolve(site, name)
                            .filter(Files::isRegularFile)
                            .isPresent())
                    .toList();
            if (names.size() > 1) {
                throw new VelourException(base + ".yaml and " + base + ".yml both exist. Merge them into one.");
            }
            return names.isEmpty() ? Map.of() : load(names.get(0));
        });
    }

    List<String> groups(String folder) {
        return files(folder, 1).stream().map(ConfigFiles::groupOf).distinct().toList();
    }

    /** Stores every file as parsed, before any {@code ${VARIABLE}} is filled in. */
    void cache() {
        Map<String, Object> all = new LinkedHashMap<>();
        for (String name : files("config", 2)) {
            String text = text(name);
            Map<String, Object> values = new LinkedHashMap<>();
            parse(name, text).forEach((key, value) -> values.put(key, Arrays.asList(value.content(), value.origin())));
            all.put(ParseCache.key(name, text), values);
        }
        cache.store(all);
    }

    void clearCache() {
        cache.clear();
    }

    private Map<String, Value> load(String name) {
        String text = text(name);
        if (cache.find(name, text) instanceof Map<?, ?> stored) {
            Map<String, Value> values = new LinkedHashMap<>();
            stored.forEach((key, pair) -> {
                if (pair instanceof List<?> parts && parts.size() == 2) {
                    values.put(String.valueOf(key), new Value(parts.get(0), String.valueOf(parts.get(1))));
                }
            });
            if (values.size() == stored.size()) {
                return values;
            }
        }
        return parse(name, text);
    }

    private static Map<String, Value> parse(String name, String text) {
        try {
            Node root = Yaml.parse(text);
            if (!(root instanceof Node.Mapping mapping)) {
                throw new SyntaxException(root.line(), "settings are written as \"key: value\", one on a line.");
            }
            Map<String, Value> values = new LinkedHashMap<>();
            mapping.entries().forEach((key, node) -> collect(groupOf(name) + "." + key, node, name, values));
            return values;
        } catch (SyntaxException e) {
            throw e.in(name);
        }
    }

    private static void collect(String key, Node node, String file, Map<String, Value> into) {
        if (node instanceof Node.Mapping mapping && !mapping.entries().isEmpty()) {
            mapping.entries().forEach((name, child) -> collect(key + "." + name, child, file, into));
            return;
        }
        Object content = node.value();
        if (content != null
                && node instanceof Node.Scalar scalar
                && !content.toString().equals(scalar.text())) {
            content = scalar.text();
        }
        into.put(key, new Value(content, file + ":" + node.line()));
    }

    private List<String> files(String folder, int depth) {
        Path start = SafePaths.resolve(site, folder).filter(Files::isDirectory).orElse(null);
        if (start == null) {
            return List.of();
        }
        List<String> names = new ArrayList<>();
        try (Stream<Path> children = Files.list(start)) {
            for (Path child : children.sorted().toList()) {
                String name = SafePaths.relative(site, child);
                if (name.matches(".*/[^./]+\\.ya?ml")) {
                    names.add(name);
                } else if (depth > 1 && !name.contains("/.")) {
                    names.addAll(files(name, depth - 1));
                }
            }
        } catch (IOException e) {
            throw new VelourException("Cannot read " + start + ": " + Text.reason(e) + ".", e);
        }
        return names;
    }

    private String text(String name) {
        return Text.read(SafePaths.resolve(site, name).orElseThrow());
    }

    private static String groupOf(String file) {
        return file.substring(file.lastIndexOf('/') + 1, file.lastIndexOf('.'));
    }
}
