package velour.cache;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.events.Event;
import velour.events.EventDispatcher;
import velour.support.UnavailableException;
import velour.support.VelourException;

/**
 * A thread-safe key-value cache in memory, files or Redis, as {@code cache.driver} says.
 *
 * <p>Any text is a key. Values are stored as JSON on every driver, so a read returns a copy. An entry may be evicted
 * before its lifetime ends, and a lifetime of zero or less has ended already. Every method throws
 * {@link UnavailableException} while the driver cannot be reached.
 */
public final class Cache {
    private static final String MAIN = "cache";
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final CacheDriver driver;
    private final String driverName;
    private final EventDispatcher events;
    private final String space;
    private final Entries entries;
    private final Map<String, Cache> stores;
    private final Map<String, Computation> computations = new ConcurrentHashMap<>();

    private record Computation(Thread thread, CompletableFuture<String> json) {}

    Cache(CacheDriver driver, String driverName, EventDispatcher events) {
        this(driver, driverName, events, MAIN, new ConcurrentHashMap<>());
    }

    private Cache(
            CacheDriver driver, String driverName, EventDispatcher events, String space, Map<String, Cache> stores) {
        this.driver = driver;
        this.driverName = driverName;
        this.events = events;
        this.space = space;
        this.entries = new Entries(driver);
        this.stores = stores;
    }

    /** Returns the value, or nothing if there is none or its JSON does not fit the type. */
    public <T> Optional<T> get(String key, Class<T> type) {
        T value = Entries.decode(entries.read(space, key), type);
        announce(value == null ? CacheEvents.MISS : CacheEvents.HIT, key);
        return Optional.ofNullable(value);
    }

    /** Stores a value with no time limit. */
    public void set(String key, Object value) {
        put(key, value, null, Map.of());
    }

    public void set(String key, Object value, Duration lifetime) {
        put(key, value, lifetime, Map.of());
    }

    public boolean has(String key) {
        return entries.read(space, key) != null;
    }

    /** Removes an entry, and tells whether one was stored. */
    public boolean delete(String key) {
        return driver.delete(space, key);
    }

    /** Removes every entry of this cache, and none of another {@linkplain #store store} or another prefix. */
    public void clear() {
        driver.clear(space);
        if (space.equals(MAIN)) {
            driver.clear(Entries.TAGS);
        }
        announce(CacheEvents.CLEARED, driverName);
    }

    /** Adds to a counter that starts at zero and returns the sum, atomically among all who share the driver. */
    public long increment(String key, long by) {
        return driver.increment(space, key, by, null);
    }

    /** Like {@link #increment(String, long)}. A new counter gets the lifetime, and later increments do not extend it. */
    public long increment(String key, long by, Duration lifetimeIfNew) {
        return driver.increment(space, key, by, clamp(lifetimeIfNew));
    }

    /**
     * Returns the cached value, or computes and stores it. Threads of this application that miss at the same time
     * share one computation and its result or failure. A failure is not stored.
     */
    public <T> T remember(String key, Class<T> type, Duration lifetime, Supplier<? extends T> compute) {
        return rememberTagged(key, type, lifetime, compute);
    }

    /**
     * Returns a separate cache on the same driver, for state such as sessions: clearing this cache leaves it alone,
     * and in memory it has a size limit of its own.
     *
     * @param name lower-case letters, digits, dots, hyphens and underscores
     */
    public Cache store(String name) {
        return stores.computeIfAbsent(name, absent -> {
            if (!name.matches("[a-z0-9._-]{1,100}")) {
                throw new VelourException("\"" + name + "\" cannot name a cache store."
                        + " Use up to 100 lower-case letters, digits, dots, hyphens and underscores.");
            }
            return new Cache(driver, driverName, events, "store-" + name, stores);
        });
    }

    void setTagged(String key, Object value, Duration lifetime, String... tags) {
        put(key, value, lifetime, entries.stamps(clamp(lifetime), tags));
    }

    void flush(String tag) {
        driver.delete(Entries.TAGS, tag);
    }

    <T> T rememberTagged(String key, Class<T> type, Duration lifetime, Supplier<? extends T> compute, String... tags) {
        Optional<T> cached = get(key, type);
        if (cached.isPresent()) {
            return cached.get();
        }
        Computation mine = new Computation(Thread.currentThread(), new CompletableFuture<>());
        Computation running = computations.putIfAbsent(key, mine);
        if (running != null) {
            T shared = Entries.decode(await(key, running), type);
            return shared != null ? shared : compute.get();
        }
        try {
            // Another computation may have finished since the miss.
            T value = Entries.decode(entries.read(space, key), type);
            if (value == null) {
                // Stamped first, so that a flush during the computation ends its result too.
                Map<String, String> stamps = entries.stamps(clamp(lifetime), tags);
                value = compute.get();
                put(key, value, lifetime, stamps);
            }
            mine.json().complete(Entries.encode(key, value));
            return value;
        } catch (RuntimeException | Error e) {
            mine.json().completeExceptionally(e);
            throw e;
        } finally {
            computations.remove(key);
        }
    }

    private static String await(String key, Computation running) {
        if (running.thread().equals(Thread.currentThread())) {
            throw new VelourException("Computing cache key \"" + key + "\" asks for the same key. Use another inside.");
        }
        try {
            return running.json().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void put(String key, Object value, @Nullable Duration lifetime, Map<String, String> stamps) {
        Objects.requireNonNull(value, () -> "Cannot cache null under \"" + key + "\". Delete the key instead.");
        if (lifetime != null && (lifetime.isZero() || lifetime.isNegative())) {
            driver.delete(space, key);
        } else {
            entries.write(space, key, value, lifetime == null ? null : clamp(lifetime), stamps);
        }
    }

    private static Duration clamp(Duration lifetime) {
        Duration shortest = Duration.ofMillis(1);
        return lifetime.compareTo(LONGEST) > 0 ? LONGEST : lifetime.compareTo(shortest) < 0 ? shortest : lifetime;
    }

    private void announce(Event<String> event, String payload) {
        if (space.equals(MAIN)) {
            events.fire(event, payload);
        }
    }
}
