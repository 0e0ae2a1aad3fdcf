package velour.http.undertow;

import io.undertow.util.HttpString;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What all exchanges of one running server have in common. */
record ServerResources(Limits limits, boolean tls, Streams streams, Map<String, HttpString> names) {
    private static final int MOST_NAMES = 512;

    ServerResources(Limits limits, boolean tls) {
        this(limits, tls, new Streams(), new ConcurrentHashMap<>());
    }

    /** A header name in Undertow's form, which is too dear to make for each request. */
    HttpString name(String name) {
        HttpString known = names.get(name);
        if (known == null) {
            known = HttpString.tryFromString(name);
            if (known == null) {
                return HttpString.EMPTY;
            }
            if (names.size() < MOST_NAMES) {
                names.put(name, known);
            }
        }
        return known;
    }
}
