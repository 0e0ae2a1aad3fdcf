package velour.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** The layers that values come from, and which of them wins. */
final class ConfigLayers {
    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i).*(password|passwd|secret|token|credentials?|[._-]key|apikey)([._-].*)?");
    private static final Pattern SECRET_IN_URL = Pattern.compile("(?i)(://[^/:@\\s]*:)\\S+(?=@)|(password=)[^&;\\s]*");

    /** Before a replaceable key, this gives a key that is the feature's alone. */
    static final String RESERVED = "velour.";

    final Variables variables;
    final ConfigFiles files;
    private final Map<String, Setting> definitions = new LinkedHashMap<>();
    private final Map<String, Setting> replaceable = new LinkedHashMap<>();
    private final Map<String, Value> defaults = new LinkedHashMap<>();
    private final Map<String, Value> overrides = new LinkedHashMap<>();

    ConfigLayers(Path site, Map<String, String> environment) {
        this.variables = new Variables(site.resolve(".env"), environment);
        this.files = new ConfigFiles(site);
    }

    synchronized boolean define(Setting setting) {
        if (definitions.putIfAbsent(setting.key, setting) != null) {
            return false;
        }
        Value.flatten(setting.key, setting.fallback, "default", defaults);
        return true;
    }

    synchronized Map<String, Setting> definitions() {
        return new LinkedHashMap<>(definitions);
    }

    synchronized boolean defineReplaceable(Setting setting) {
        return replaceable.putIfAbsent(setting.key, setting) == null;
    }

    synchronized Map<String, Setting> replaceable() {
        return new LinkedHashMap<>(replaceable);
    }

    synchronized void set(String key, Object value) {
        overrides.keySet().removeIf(other -> !(value instanceof Map) && other.startsWith(key + "."));
        Value.flatten(key, value, "flag or code", overrides);
    }

    /** The winning value, with its content never null. */
    synchronized @Nullable Value find(String key) {
        return find(key, defaults);
    }

    /** Like {@link #find}, as the feature that declared the key replaceable sees it. */
    synchronized @Nullable Value findForFeature(String key) {
        Setting setting = replaceable.get(key);
        if (setting == null) {
            return find(key);
        }
        Value reserved = find(RESERVED + key, Map.of(RESERVED + key, new Value(null, "default")));
        if (reserved != null) {
            return reserved;
        }
        if (definitions.keySet().stream().anyMatch(own -> own.equals(key) || own.startsWith(key + "."))) {
            return setting.fallback == null ? null : new Value(setting.fallback, "default");
        }
        Map<String, Value> base = new LinkedHashMap<>();
        Value.flatten(key, setting.fallback, "default", base);
        return find(key, base);
    }

    private @Nullable Value find(String key, Map<String, Value> base) {
        List<Map<String, Value>> layers = layers(base, groupOf(key), folders());
        Value own = leaf(key, layers);
        if (own != null && !(own.content() instanceof Map) && !own.origin().equals("default")) {
            return own;
        }
        Set<String> children = new LinkedHashSet<>();
        for (Map<String, Value> layer : layers) {
            for (String other : layer.keySet()) {
                if (other.startsWith(key) && other.startsWith(".", key.length())) {
                    int end = other.indexOf('.', key.length() + 1);
                    children.add(end < 0 ? other : other.substring(0, end));
                }
            }
        }
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        String origin = "default";
        for (String child : children) {
            Value value = find(child, base);
            if (value != null) {
                map.put(child.substring(key.length() + 1), value.content());
                origin = value.origin().equals("default") ? origin : value.origin();
            }
        }
        boolean scalarDefault = own != null && !(own.content() instanceof Map) && origin.equals("default");
        return map.isEmpty() || scalarDefault ? own : new Value(map, origin);
    }

    /** The folders that apply, the weaker first. */
    synchronized List<String> folders() {
        Value environment = leaf("app.env", layers(defaults, "app", List.of("config")));
        return environment == null ? List.of("config") : List.of("config", "config/" + environment.content());
    }

    synchronized SortedSet<String> keys() {
        SortedSet<String> keys = new TreeSet<>(defaults.keySet());
        keys.addAll(replaceable.keySet());
        keys.addAll(overrides.keySet());
        for (String folder : folders()) {
            files.groups(folder)
                    .forEach(group -> keys.addAll(files.group(folder, group).keySet()));
        }
        // A map's own keys say it all, and are masked one by one.
        keys.removeIf(key -> !keys.subSet(key + ".", key + "/").isEmpty());
        return keys;
    }

    /** The value as it may be printed. */
    synchronized String shown(String key, Value value) {
        String text = String.valueOf(value.content());
        boolean structured = value.content() instanceof Map || value.content() instanceof List;
        boolean secret = SECRET_NAME.matcher(key).matches()
                || (structured && SECRET_NAME.matcher(text.replace('=', '.')).matches())
                || Stream.concat(definitions.values().stream(), replaceable.values().stream())
                        .anyMatch(setting -> setting.secret
                                && ((key + ".").startsWith(setting.key + ".") || key.equals(RESERVED + setting.key)));
        return secret ? "********" : SECRET_IN_URL.matcher(text).replaceAll("$1$2********");
    }

    String complaint(String key, Value value, String problem) {
        return "%s: %s is \"%s\", which %s. Change it there."
                .formatted(value.origin(), key, shown(key, value), problem);
    }

    static String groupOf(String key) {
        int dot = key.indexOf('.');
        return dot < 0 ? key : key.substring(0, dot);
    }

    private List<Map<String, Value>> layers(Map<String, Value> base, String group, List<String> folders) {
        List<Map<String, Value>> layers = new ArrayList<>();
        layers.add(base);
        folders.forEach(folder -> layers.add(files.group(folder, group)));
        layers.add(overrides);
        return layers;
    }

    private @Nullable Value leaf(String key, List<Map<String, Value>> layers) {
        Value found = null;
        for (Map<String, Value> layer : layers) {
            found = layer.getOrDefault(key, found);
        }
        if (found == null) {
            return null;
        }
        if (!overrides.containsKey(key)) {
            Value variable = variables.find(Variables.nameOf(key));
            if (variable != null) {
                found = "".equals(variable.content()) ? null : variable;
            } else if (found.origin().startsWith("config/")) {
                found = expanded(key, found);
            }
        }
        found = found == null || found.content() == null ? layers.get(0).get(key) : found;
        return found == null || found.content() == null ? null : found;
    }

    private Value expanded(String key, Value value) {
        try {
            return new Value(expand(value.content()), value.origin());
        } catch (IllegalArgumentException e) {
            throw new VelourException(value.origin() + ": " + key + " " + e.getMessage() + ".", e);
        }
    }

    private @Nullable Object expand(@Nullable Object content) {
        if (content instanceof List<?> list) {
            return list.stream().map(this::expand).toList();
        }
        if (content instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((name, value) -> copy.put(name, expand(value)));
            return copy;
        }
        return content instanceof String text ? Variables.expand(text, variables::text) : content;
    }
}
