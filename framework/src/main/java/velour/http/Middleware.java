package velour.http;

import java.util.Map;
import velour.http.internal.Headers;

/**
 * Wraps the handling of a request: it may answer by itself, or call {@code next} and change the response. What is
 * thrown further in has already become an error response by the time {@code next} returns.
 */
@FunctionalInterface
public interface Middleware {
    Response handle(Request request, Handler next) throws Exception;

    /**
     * A promise never to wait for a disk, a network, a lock, a session or the request's body. When all middleware in
     * front of a {@linkplain Handler#ready ready} response promises this, it is sent with no change of thread.
     */
    default boolean nonBlocking() {
        return false;
    }

    /** The same promise for one request, such as one with no cookie. It is asked on the IO thread, so it must be quick. */
    default boolean nonBlocking(Request request) {
        return nonBlocking();
    }

    /** Non-blocking middleware that adds each of these headers to every response that lacks it. */
    static Middleware defaultHeaders(Map<String, String> headers) {
        Headers defaults = Headers.of(headers);
        return new Middleware() {
            @Override
            public Response handle(Request request, Handler next) throws Exception {
                Response response = next.handle(request);
                return response.with(response.headerList().withDefaults(defaults));
            }

            @Override
            public boolean nonBlocking() {
                return true;
            }
        };
    }
}
