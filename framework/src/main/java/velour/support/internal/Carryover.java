package velour.support.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What one application leaves to the next under {@code serve --dev}. It must hold nothing of a module's. */
public final class Carryover {
    private final Map<Class<?>, Object> kept = new ConcurrentHashMap<>();

    public <T> T get(Class<T> type, Supplier<T> first) {
        return type.cast(kept.computeIfAbsent(type, absent -> first.get()));
    }
}
