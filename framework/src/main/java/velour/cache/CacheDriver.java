package velour.cache;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * Keeps JSON text in spaces that are bounded and cleared apart from each other. Each operation on a key is atomic. A
 * lifetime is at least a millisecond, or null for none.
 */
interface CacheDriver extends AutoCloseable {
    @Nullable
    String get(String space, String key);

    void set(String space, String key, String json, @Nullable Duration lifetime);

    boolean delete(String space, String key);

    /** Adds to a whole number, which starts at zero. Only a new one takes the lifetime. */
    long increment(String space, String key, long by, @Nullable Duration lifetime);

    /**
     * Returns the stored JSON, or else stores and returns this. Either way it then has at least the lifetime left. An
     * entry with no time limit gets this one.
     */
    String renew(String space, String key, String jsonIfNew, Duration lifetime);

    void clear(String space);

    @Override
    default void close() {}

    static long sum(String key, String json, long by) {
        try {
            return Math.addExact(Long.parseLong(json), by);
        } catch (NumberFormatException | ArithmeticException e) {
            throw notACounter(key, e);
        }
    }

    static VelourException notACounter(String key, Exception cause) {
        return new VelourException(
                "Cannot increment cache key \"" + key + "\": its value is not an untagged whole number, or the sum"
                        + " does not fit a long. Delete the key or use another.",
                cause);
    }
}
