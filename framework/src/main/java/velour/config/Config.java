package velour.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Convert;
import velour.support.internal.Hints;

/**
 * The {@code config} service. Later wins: the declared default, {@code config/*.yaml}, {@code config/<app.env>/*.yaml},
 * {@code .env}, the real environment, and {@link #set}. Key {@code app.url} is variable {@code APP_URL}.
 *
 * <p>The getters throw {@link VelourException} for a key that has no value or whose value does not fit. A key with
 * keys below it gives them as a map. Thread-safe, but not free: read a setting once, not on each request.
 */
public final class Config {
    private static final Pattern KEY = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

    /** One setting for a listing. {@code value} is masked if it is a secret, and empty if there is none. */
    public record Entry(String key, String value, String origin, String description, Optional<Object> defaultValue) {}

    private final ConfigLayers sources;

    /** Whether this is the view that {@link #defineReplaceable} returns. */
    private final boolean forFeatures;

    /** Reads {@code .env} in the site folder now, and each YAML file when one of its keys is first needed. */
    public Config(Path site, Map<String, String> environment) {
        this(new ConfigLayers(site, environment), false);
    }

    private Config(ConfigLayers sources, boolean forFeatures) {
        this.sources = sources;
        this.forFeatures = forFeatures;
    }

    /** Declares a key, usually in a provider's {@code register}. A malformed or repeated definition is refused. */
    public Config define(Setting setting) {
        define(setting, false);
        return this;
    }

    /**
     * Declares keys that a site may already use for something else, and returns the view to read them from. Their
     * values are checked when that view reads them and not at boot, other keys of their group stay free, and their
     * defaults never show where the site looks for its own. If the site defines such a key itself, the view ignores
     * the key's value. Whatever the site does, the key with {@code velour.} before it sets the view's value.
     */
    public Config defineReplaceable(Setting... settings) {
        for (Setting setting : settings) {
            define(setting, true);
        }
        return new Config(sources, true);
    }

    private void define(Setting setting, boolean replaceable) {
        String unfit = setting.fallback == null ? null : setting.problemWith(setting.fallback);
        String problem = null;
        if (!KEY.matcher(setting.key).matches()) {
            problem = "a key is words joined by dots, such as shop.page_size";
        } else if (setting.description.isBlank()) {
            problem = "it needs a description";
        } else if (setting.required && setting.fallback != null) {
            problem = "it has a default, so it cannot be required too";
        } else if (unfit != null) {
            problem = "its default " + unfit;
        } else if (!(replaceable ? sources.defineReplaceable(setting) : sources.define(setting))) {
            problem = "it is defined already; to change its value, use set";
        }
        if (problem != null) {
            throw new VelourException("Cannot define the setting \"" + setting.key + "\": " + problem + ".");
        }
    }

    /** Overrides every other source. A map overrides just the keys that it has. */
    public void set(String key, Object value) {
        sources.set(key, value);
    }

    public boolean has(String key) {
        return (forFeatures ? sources.findForFeature(key) : sources.find(key)) != null;
    }

    /** A string, number, boolean, list or map; in the type of the default, if there is one. */
    public Object get(String key) {
        Setting setting = definition(key);
        Object fallback = setting == null ? null : setting.fallback;
        if (fallback instanceof List) {
            return get(key, List.class);
        }
        return fallback != null && Convert.isScalar(fallback.getClass())
                ? get(key, fallback.getClass())
                : read(key, value -> value);
    }

    /** Converts to a scalar type, an enum or a record. Component {@code pageSize} is key {@code page_size}. */
    public <T> T get(String key, Class<T> type) {
        return read(key, value -> Convert.to(value, type));
    }

    /** The value of an optional setting. */
    public Optional<String> find(String key) {
        return has(key) ? Optional.of(getString(key)) : Optional.empty();
    }

    public String getString(String key) {
        return get(key, String.class);
    }

    public int getInt(String key) {
        return get(key, Integer.class);
    }

    public long getLong(String key) {
        return get(key, Long.class);
    }

    /** Accepts true, yes, on and 1, and their opposites. */
    public boolean getBoolean(String key) {
        return get(key, Boolean.class);
    }

    /** From {@code 250ms}, {@code 30s}, {@code 5m}, {@code 2h} or {@code 7d}. A bare number is seconds. */
    public Duration getDuration(String key) {
        return get(key, Duration.class);
    }

    /** Bytes, from {@code 16KB} or {@code 10MB}. */
    public long getSize(String key) {
        return read(key, Convert::size);
    }

    /** From a YAML list, or from text with commas. */
    public List<String> getList(String key) {
        return read(key, value -> {
            List<?> items = Convert.to(value, List.class);
            return items.stream().map(item -> Convert.to(item, String.class)).toList();
        });
    }

    public Map<String, Object> getMap(String key) {
        Map<?, ?> found = get(key, Map.class);
        Map<String, Object> map = new LinkedHashMap<>();
        found.forEach((name, value) -> map.put(name.toString(), value));
        return Collections.unmodifiableMap(map);
    }

    /** A variable of the real environment or of {@code .env}, by its own name. */
    public Optional<String> variable(String name) {
        return Optional.ofNullable(sources.variables.text(name));
    }

    /** Throws one exception that lists every problem with its file or variable. Boot calls this. */
    public void validate() {
        List<String> problems = new Validation(sources).problems();
        if (problems.size() == 1) {
            throw new VelourException(problems.get(0));
        }
        if (!problems.isEmpty()) {
            throw new VelourException(problems.size() + " settings need mending:\n  " + String.join("\n  ", problems));
        }
    }

    /** Every key that is defined or given, sorted, with secrets masked. */
    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        for (String key : sources.keys()) {
            Setting own = sources.definitions().get(key);
            Value value = own != null ? sources.find(key) : sources.findForFeature(key);
            Setting setting = own != null ? own : sources.replaceable().get(key);
            entries.add(new Entry(
                    key,
                    value == null ? "" : sources.shown(key, value),
                    value == null ? "not set" : value.origin(),
                    setting == null ? "" : setting.description,
                    Optional.ofNullable(setting == null ? null : setting.fallback)));
        }
        return entries;
    }

    /** Writes the parsed YAML files, and nothing from the environment, to storage/cache/config.json. */
    public void cache() {
        sources.files.cache();
    }

    /** Removes what {@link #cache} wrote. */
    public void clearCache() {
        sources.files.clearCache();
    }

    private @Nullable Setting definition(String key) {
        Setting feature = forFeatures ? sources.replaceable().get(key) : null;
        return feature != null ? feature : sources.definitions().get(key);
    }

    private <T> T read(String key, Function<Object, T> convert) {
        Value value = forFeatures ? null : sources.find(key);
        if (value == null && (forFeatures || !sources.definitions().containsKey(key))) {
            value = sources.findForFeature(key);
        }
        Object content = value == null ? null : value.content();
        Setting feature = sources.replaceable().get(key);
        if (value == null || content == null) {
            Setting setting = definition(key);
            throw new VelourException(missing(key, setting != null ? setting : feature));
        }
        String problem = forFeatures && feature != null ? feature.problemWith(content) : null;
        if (problem != null) {
            throw new VelourException(sources.complaint(key, value, problem) + " If the site uses " + key
                    + " for something else, set " + Variables.nameOf(ConfigLayers.RESERVED + key) + " instead.");
        }
        try {
            return convert.apply(content);
        } catch (IllegalArgumentException e) {
            throw new VelourException(sources.complaint(key, value, String.valueOf(e.getMessage())));
        }
    }

    private String missing(String key, @Nullable Setting setting) {
        return setting != null
                ? Validation.unset(setting)
                : "There is no setting " + key + "."
                        + Hints.didYouMean(key, sources.definitions().keySet())
                        + " A provider declares one with config.define(Setting.of(..)).";
    }
}
