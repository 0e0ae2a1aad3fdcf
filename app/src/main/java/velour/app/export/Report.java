package velour.app.export;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;

/** What an export has to tell. The reasons are by URL, in order. After a failure the copy is incomplete. Thread-safe. */
final class Report {
    private final Map<String, String> warnings = new ConcurrentSkipListMap<>();
    private final Map<String, String> failures = new ConcurrentSkipListMap<>();
    private final AtomicInteger files = new AtomicInteger();

    void countFile() {
        files.incrementAndGet();
    }

    void warn(String url, String reason) {
        warnings.put(url, reason);
    }

    void warnPersonal(String url) {
        warn(url, "is for one visitor only (its Cache-Control says no-store or private), so it is left out.");
    }

    void fail(String url, String reason) {
        failures.put(url, reason);
    }

    /** Takes back the URL's failure, if it has one. */
    void excuse(String url) {
        failures.remove(url);
    }

    int files() {
        return files.get();
    }

    Map<String, String> warnings() {
        return Collections.unmodifiableMap(warnings);
    }

    Map<String, String> failures() {
        return Collections.unmodifiableMap(failures);
    }
}
