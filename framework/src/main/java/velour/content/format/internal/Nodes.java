package velour.content.format.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Node;

/** Makes what a format says look as if a file had said it. */
final class Nodes {
    /** The line of what stands in no file. */
    static final int GENERATED = 0;

    private Nodes() {}

    static Node of(@Nullable Object value, int line) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(String.valueOf(key), of(item, line)));
            return new Node.Mapping(entries, line);
        }
        if (value instanceof Collection<?> items) {
            return new Node.Sequence(items.stream().map(item -> of(item, line)).toList(), line);
        }
        boolean plain = value == null || value instanceof Number || value instanceof Boolean;
        return new Node.Scalar(String.valueOf(value), plain, line);
    }

    /** The keys as they were changed. Those that were not keep their lines and their spelling. */
    static Node.Mapping changed(Node.Mapping written, Map<String, ?> keys) {
        Map<String, Node> entries = new LinkedHashMap<>();
        keys.forEach((key, value) -> {
            Node old = written.entries().get(key);
            entries.put(
                    key,
                    old != null && Objects.equals(old.value(), value) ? old : of(value, old == null ? 1 : old.line()));
        });
        return new Node.Mapping(entries, 1);
    }
}
