package velour.cache;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * Stores entries of the main {@link Cache} with tags, so that they can be ended together. They are read and deleted
 * through the cache like any others. Bound as {@code cache.tags}.
 */
public final class CacheTags {
    private final Cache cache;

    CacheTags(Cache cache) {
        this.cache = cache;
    }

    /** Stores a value until its lifetime ends or any of its tags is flushed. */
    public void set(String key, Object value, Duration lifetime, String... tags) {
        cache.setTagged(key, value, lifetime, tags);
    }

    /** Like {@link Cache#remember}. A flush during the computation also ends the value that is being computed. */
    public <T> T remember(String key, Class<T> type, Duration lifetime, Supplier<? extends T> compute, String... tags) {
        return cache.rememberTagged(key, type, lifetime, compute, tags);
    }

    /** Ends every entry that has any of these tags, on every server that shares the driver. */
    public void flush(String... tags) {
        for (String tag : tags) {
            cache.flush(tag);
        }
    }
}
