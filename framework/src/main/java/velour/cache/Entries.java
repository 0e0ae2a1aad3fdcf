package velour.cache;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Json;

/**
 * Turns values into the JSON that drivers keep, and back.
 *
 * <p>Each tag has a random stamp, and a tagged entry counts only while its tags have the stamps that it was stored
 * with. So a flush is one delete however many entries it ends, and an evicted stamp can only cause a miss. A
 * stamp outlives the longest entry that has it, and then expires.
 */
final class Entries {
    static final String TAGS = "tags";
    private static final String TAGGED = "{\"@tags\":";
    private static final String VALUE = ",\n\"value\":";

    // A stamp is taken before its value is computed, which takes time.
    private static final Duration STAMP_MARGIN = Duration.ofHours(1);

    private final CacheDriver driver;

    Entries(CacheDriver driver) {
        this.driver = driver;
    }

    /** Returns the JSON of the value itself, or null if there is none or one of its tags was flushed. */
    @Nullable
    String read(String space, String key) {
        String json = driver.get(space, key);
        if (json == null || !json.startsWith(TAGGED)) {
            return json;
        }
        int end = json.indexOf(VALUE);
        Map<?, ?> stamps = end < 0 ? null : decode(json.substring(TAGGED.length(), end), Map.class);
        boolean current = stamps != null
                && stamps.entrySet().stream()
                        .allMatch(tag -> tag.getValue().equals(driver.get(TAGS, (String) tag.getKey())));
        return current ? json.substring(end + VALUE.length(), json.length() - 1) : null;
    }

    void write(String space, String key, Object value, @Nullable Duration lifetime, Map<String, String> stamps) {
        String json = encode(key, value);
        if (!stamps.isEmpty() || json.startsWith(TAGGED)) {
            json = TAGGED + encode(key, stamps) + VALUE + json + "}";
        }
        driver.set(space, key, json, lifetime);
    }

    Map<String, String> stamps(Duration lifetime, String... tags) {
        Map<String, String> stamps = new TreeMap<>();
        for (String tag : tags) {
            String fresh = Long.toString(ThreadLocalRandom.current().nextLong());
            stamps.put(tag, driver.renew(TAGS, tag, fresh, lifetime.plus(STAMP_MARGIN)));
        }
        return stamps;
    }

    /** Returns null for JSON that does not fit the type, such as that of an older version of the class. */
    static <T> @Nullable T decode(@Nullable String json, Class<T> type) {
        try {
            return json == null ? null : Json.mapper().readValue(json, type);
        } catch (InvalidDefinitionException e) {
            throw new VelourException(
                    "Cannot read a " + type.getName() + " from the cache: " + e.getOriginalMessage()
                            + "\n  Use a record, or a class with a constructor that takes no arguments.",
                    e);
        } catch (JsonProcessingException e) {
            return null;
        }
    }

    static String encode(String key, Object value) {
        try {
            return Json.mapper().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new VelourException(
                    "Cannot cache \"" + key + "\": a " + value.getClass().getName() + " cannot be written as JSON ("
                            + e.getOriginalMessage() + "). Store a record, a collection or a simple value.",
                    e);
        }
    }
}
