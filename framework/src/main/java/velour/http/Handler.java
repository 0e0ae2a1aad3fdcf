package velour.http;

import org.jspecify.annotations.Nullable;

/** Answers a request. Handlers are called from many threads at once, and may block. */
@FunctionalInterface
public interface Handler {
    Response handle(Request request) throws Exception;

    /**
     * The response, if it is at hand without blocking, as in a cache; otherwise null. The server may ask before any
     * middleware has run, so this must have no side effects. The response still passes through all middleware, which
     * may answer in its place.
     */
    default @Nullable Response ready(Request request) {
        return null;
    }
}
