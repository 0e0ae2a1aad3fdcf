package velour.support.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Many things that change one at a time, each known by a key. Keys share flags by their hash, which bounds the memory:
 * work that is ended needlessly is only done again. Thread-safe.
 */
public final class KeyedFlags {
    private static final int MOST = 4096;

    private final Map<Integer, ChangeFlag> flags = new ConcurrentHashMap<>();

    /** Call it before reading the thing, so that a change during the reading ends the result. */
    public void noteRead(String key) {
        Reads.note(flags.computeIfAbsent(indexOf(key), any -> new ChangeFlag()));
    }

    public void changed(String key) {
        // Raised under the map's lock, or a second caller could find no flag, and return before the first has raised
        // it.
        flags.computeIfPresent(indexOf(key), (index, flag) -> {
            flag.raise();
            return null;
        });
    }

    private static int indexOf(String key) {
        return Math.floorMod(key.hashCode(), MOST);
    }
}
