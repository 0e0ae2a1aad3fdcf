package velour.cache;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One Caffeine cache for each space, so that a flood in one evicts nothing from another. */
final class MemoryCacheDriver implements CacheDriver {
    private static final int ENTRY_OVERHEAD = 200;

    private final Map<String, Map<String, StoredEntry>> spaces = new ConcurrentHashMap<>();
    private final long maxBytes;
    private final Clock clock;

    MemoryCacheDriver(long maxBytes, Clock clock) {
        this.maxBytes = maxBytes;
        this.clock = clock;
    }

    @Override
    public @Nullable String get(String space, String key) {
        StoredEntry stored = entries(space).get(key);
        return stored == null ? null : stored.json();
    }

    @Override
    public void set(String space, String key, String json, @Nullable Duration lifetime) {
        entries(space).put(key, StoredEntry.of(json, lifetime, clock));
    }

    @Override
    public boolean delete(String space, String key) {
        return entries(space).remove(key) != null;
    }

    @Override
    public long increment(String space, String key, long by, @Nullable Duration lifetime) {
        StoredEntry sum = entries(space)
                .compute(key, (k, old) -> (old == null ? StoredEntry.of("0", lifetime, clock) : old).plus(key, by));
        return Long.parseLong(Objects.requireNonNull(sum).json());
    }

    @Override
    public String renew(String space, String key, String jsonIfNew, Duration lifetime) {
        return Objects.requireNonNull(
                        entries(space).merge(key, StoredEntry.of(jsonIfNew, lifetime, clock), StoredEntry::renewedBy))
                .json();
    }

    @Override
    public void clear(String space) {
        entries(space).clear();
    }

    /** Another driver with the same limit and clock. */
    MemoryCacheDriver empty() {
        return new MemoryCacheDriver(maxBytes, clock);
    }

    /** Keeps one space in another driver. */
    void share(String space, MemoryCacheDriver owner) {
        spaces.put(space, owner.entries(space));
    }

    private Map<String, StoredEntry> entries(String space) {
        return spaces.computeIfAbsent(
                space,
                name -> Caffeine.newBuilder()
                        .executor(Runnable::run)
                        .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                        .maximumWeight(maxBytes)
                        .weigher((String key, StoredEntry stored) -> ENTRY_OVERHEAD
                                + 2 * (key.length() + stored.json().length()))
                        .expireAfter(Expiry.writing((String key, StoredEntry stored) ->
                                Duration.ofMillis(stored.expires() - clock.millis())))
                        .build()
                        .asMap());
    }
}
