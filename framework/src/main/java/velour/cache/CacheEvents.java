package velour.cache;

import velour.events.Event;

/** What the main cache announces. Named stores announce nothing, as their keys can be secrets such as session ids. */
public final class CacheEvents {
    /** {@code get} or {@code remember} found a value. The payload is the key. */
    public static final Event<String> HIT = new Event<>("cache.hit", String.class);

    /** {@code get} or {@code remember} found no value. The payload is the key. */
    public static final Event<String> MISS = new Event<>("cache.miss", String.class);

    /** The cache was cleared. The payload is the driver's name. */
    public static final Event<String> CLEARED = new Event<>("cache.cleared", String.class);

    private CacheEvents() {}
}
