package velour.app.projects.internal;

import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part of some configuration, read leniently: what is missing, or of another shape, is empty. */
public record ConfigValue(@Nullable Object raw) {
    public static final ConfigValue NONE = new ConfigValue(null);

    /** What lies below these keys. */
    public ConfigValue get(String... keys) {
        Object at = raw;
        for (String key : keys) {
            at = at instanceof Map<?, ?> map ? map.get(key) : null;
        }
        return new ConfigValue(at);
    }

    public boolean has(String key) {
        return raw instanceof Map<?, ?> map && map.containsKey(key);
    }

    public boolean isPresent() {
        return raw != null;
    }

    public ConfigValue or(ConfigValue other) {
        return raw != null ? this : other;
    }

    /** Of a name such as {@code Europe/Paris}. */
    public Optional<ZoneId> zone() {
        return text().filter(ZoneId.getAvailableZoneIds()::contains).map(ZoneId::of);
    }

    /** Of text, a number or a boolean. */
    public Optional<String> text() {
        return raw instanceof String || raw instanceof Number || raw instanceof Boolean
                ? Optional.of(raw.toString())
                : Optional.empty();
    }

    public String text(String absent) {
        return text().orElse(absent);
    }

    /** With the words that YAML 1.1 has for true and false. */
    public boolean flag(boolean absent) {
        return switch (text("").toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> absent;
        };
    }

    /** The items of a list, or else the one value. */
    public List<ConfigValue> items() {
        return raw instanceof List<?> list
                ? list.stream().map(ConfigValue::new).toList()
                : raw == null ? List.of() : List.of(this);
    }

    public List<String> texts() {
        return items().stream().flatMap(item -> item.text().stream()).toList();
    }

    /** In the order written. */
    public Map<String, ConfigValue> entries() {
        Map<String, ConfigValue> entries = new LinkedHashMap<>();
        if (raw instanceof Map<?, ?> map) {
            map.forEach((key, value) -> entries.put(String.valueOf(key), new ConfigValue(value)));
        }
        return entries;
    }

    /** This over a base: maps are merged at every depth, and anything else replaces. */
    public ConfigValue over(ConfigValue base) {
        if (!(raw instanceof Map<?, ?> && base.raw instanceof Map<?, ?>)) {
            return or(base);
        }
        Map<String, @Nullable Object> merged = new LinkedHashMap<>();
        base.entries().forEach((key, value) -> merged.put(key, value.raw));
        entries().forEach((key, value) -> merged.put(key, value.over(base.get(key)).raw));
        return new ConfigValue(merged);
    }
}
