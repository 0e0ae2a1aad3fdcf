package velour.support.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hash map whose changed copies are cheap. It is many small maps, and a copy shares all that it does not
 * change.
 */
public final class Table<V> {
    private static final int PARTS = 256;

    private final List<Map<String, V>> parts;
    private final int size;

    private Table(List<Map<String, V>> parts, int size) {
        this.parts = parts;
        this.size = size;
    }

    public static <V> Table<V> empty() {
        return new Table<>(Collections.nCopies(PARTS, Map.of()), 0);
    }

    public @Nullable V get(String key) {
        return parts.get(partOf(key)).get(key);
    }

    public V getOrDefault(String key, V absent) {
        return parts.get(partOf(key)).getOrDefault(key, absent);
    }

    public int size() {
        return size;
    }

    /** In no particular order. */
    public void forEach(BiConsumer<String, V> action) {
        parts.forEach(part -> part.forEach(action));
    }

    /** A new list, in no particular order. */
    public List<V> values() {
        List<V> values = new ArrayList<>(size);
        parts.forEach(part -> values.addAll(part.values()));
        return values;
    }

    /** Gives each key that only one of the two has, or whose values are not equal. Parts that they share cost nothing. */
    @SuppressWarnings("ReferenceEquality")
    public void forEachDifference(Table<V> other, Consumer<String> action) {
        for (int i = 0; i < PARTS; i++) {
            Map<String, V> mine = parts.get(i);
            Map<String, V> theirs = other.parts.get(i);
            if (mine != theirs) {
                mine.keySet().stream()
                        .filter(key -> !Objects.equals(mine.get(key), theirs.get(key)))
                        .forEach(action);
                theirs.keySet().stream().filter(key -> !mine.containsKey(key)).forEach(action);
            }
        }
    }

    /** A copy with these entries, where a null value removes its key. */
    public Table<V> with(Map<String, ? extends @Nullable V> changes) {
        if (changes.isEmpty()) {
            return this;
        }
        List<Map<String, V>> next = new ArrayList<>(parts);
        boolean[] copied = new boolean[PARTS];
        changes.forEach((key, value) -> {
            int at = partOf(key);
            if (!copied[at]) {
                copied[at] = true;
                next.set(at, new HashMap<>(next.get(at)));
            }
            if (value == null) {
                next.get(at).remove(key);
            } else {
                next.get(at).put(key, value);
            }
        });
        return new Table<>(next, next.stream().mapToInt(Map::size).sum());
    }

    // The top bits of a mixed hash, as each part's HashMap goes by the low ones.
    private static int partOf(String key) {
        return (key.hashCode() * 0x9E3779B9) >>> 24;
    }
}
