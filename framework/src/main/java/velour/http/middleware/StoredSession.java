package velour.http.middleware;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.http.Session;

/** One request's view of a session. It is one flat map, in which a prefix tells values from flash values. */
final class StoredSession implements Session {
    private static final String VALUE = "v.";
    private static final String FLASH = "f.";
    private static final String ENDING_FLASH = "e.";
    private static final String TOKEN = "token";

    private final Supplier<Map<String, String>> loader;
    private final Map<String, String> values = new HashMap<>();
    private @Nullable Map<String, String> loaded;
    private boolean renewed;

    StoredSession(Supplier<Map<String, String>> loader) {
        this.loader = loader;
    }

    @Override
    public Optional<String> get(String key) {
        return find(FLASH + key).or(() -> find(ENDING_FLASH + key)).or(() -> find(VALUE + key));
    }

    @Override
    public void put(String key, String value) {
        remove(key);
        values().put(VALUE + key, Objects.requireNonNull(value));
    }

    @Override
    public void remove(String key) {
        values().remove(VALUE + key);
        values().remove(FLASH + key);
        values().remove(ENDING_FLASH + key);
    }

    @Override
    public void flash(String key, String value) {
        values().put(FLASH + key, Objects.requireNonNull(value));
    }

    @Override
    public String csrfToken() {
        return values().computeIfAbsent(TOKEN, key -> Sessions.randomToken());
    }

    @Override
    public void renew() {
        values().remove(TOKEN);
        renewed = true;
    }

    @Override
    public void invalidate() {
        values().clear();
        renewed = true;
    }

    Optional<String> issuedToken() {
        return find(TOKEN);
    }

    boolean isUsed() {
        return loaded != null;
    }

    boolean isRenewed() {
        return renewed;
    }

    /** What the store held; empty for a new session. */
    Map<String, String> loaded() {
        return loaded == null ? Map.of() : loaded;
    }

    Map<String, String> toStore() {
        Map<String, String> kept = new HashMap<>(values);
        kept.keySet().removeIf(key -> key.startsWith(ENDING_FLASH));
        return kept;
    }

    private Optional<String> find(String key) {
        return Optional.ofNullable(values().get(key));
    }

    private Map<String, String> values() {
        if (loaded == null) {
            loaded = loader.get();
            loaded.forEach((key, value) ->
                    values.put(key.startsWith(FLASH) ? ENDING_FLASH + key.substring(FLASH.length()) : key, value));
        }
        return values;
    }
}
