package velour.cache;

import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** JSON text and the epoch millisecond at which it ends, for the drivers that keep time themselves. */
record StoredEntry(String json, long expires) {
    static StoredEntry of(String json, @Nullable Duration lifetime, Clock clock) {
        return new StoredEntry(json, lifetime == null ? Long.MAX_VALUE : clock.millis() + lifetime.toMillis());
    }

    boolean isLive(Clock clock) {
        return clock.millis() < expires;
    }

    /** This JSON, until the later of the two ends. Having no end counts as the earlier. */
    StoredEntry renewedBy(StoredEntry fresh) {
        return expires != Long.MAX_VALUE && expires > fresh.expires ? this : new StoredEntry(json, fresh.expires);
    }

    StoredEntry plus(String key, long by) {
        return new StoredEntry(Long.toString(CacheDriver.sum(key, json, by)), expires);
    }
}
