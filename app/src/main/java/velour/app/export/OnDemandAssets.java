package velour.app.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import velour.http.Response;

/**
 * Holds back each folder in the theme's {@code assets/on-demand/} until a copied page, style sheet or script names a
 * file in it. Then all of the folder is copied, since its files may load each other.
 */
final class OnDemandAssets {
    private static final String PREFIX = "/_theme/on-demand/";
    private static final long LARGEST_READ = 32 << 20;

    private final Map<String, List<String>> waiting = new TreeMap<>();
    private final Set<String> named = ConcurrentHashMap.newKeySet();

    /** False for any other URL. Call it before the copying starts. */
    boolean holdBack(String url) {
        int end = url.startsWith(PREFIX) ? url.indexOf('/', PREFIX.length()) : -1;
        if (end > 0) {
            waiting.computeIfAbsent(url.substring(0, end), folder -> new ArrayList<>())
                    .add(url);
        }
        return end > 0;
    }

    /** Looks for names in something that is copied. Thread-safe. */
    void read(Response copied) {
        String type = copied.header("Content-Type").orElse("");
        boolean loads =
                type.startsWith("text/html") || type.startsWith("text/css") || type.startsWith("text/javascript");
        if (!loads || copied.length() > LARGEST_READ) {
            return;
        }
        String text = new String(copied.bytes(), ISO_8859_1);
        // HTML is full of slashes, so the search starts from the underscore.
        for (int mark = text.indexOf('_', 1); mark >= 0; mark = text.indexOf('_', mark + 1)) {
            int at = mark - 1;
            int end = text.startsWith(PREFIX, at) ? text.indexOf('/', at + PREFIX.length()) : -1;
            if (end > 0 && waiting.containsKey(text.substring(at, end))) {
                named.add(text.substring(at, end));
            }
        }
    }

    /** The URLs of the folders that have been named since the last call. */
    List<String> release() {
        List<String> urls = named.stream()
                .sorted()
                .flatMap(folder -> Objects.requireNonNull(waiting.remove(folder)).stream())
                .toList();
        named.clear();
        return urls;
    }

    /** The URLs that nothing has named. */
    List<String> unused() {
        return waiting.values().stream().flatMap(List::stream).toList();
    }
}
