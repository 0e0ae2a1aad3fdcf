package velour.config;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A setting's value as one source gives it. A null stands for "the default". */
record Value(@Nullable Object content, String origin) {
    /** Puts nested maps under dotted keys, so that sources override each other key by key. */
    static void flatten(String key, @Nullable Object content, String origin, Map<String, Value> into) {
        if (content instanceof Map<?, ?> map && !map.isEmpty()) {
            map.forEach((name, nested) -> flatten(key + "." + name, nested, origin, into));
        } else {
            into.put(key, new Value(content, origin));
        }
    }
}
