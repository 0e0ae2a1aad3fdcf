package velour.app.sources;

import java.time.Duration;
import java.util.function.Supplier;
import velour.cache.Cache;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;

/**
 * Shuts out an address that keeps sending wrong tokens, on all servers that share the cache. While the cache is down
 * guesses cannot be counted, so every request gets a 503.
 */
record GuessLimit(Supplier<Cache> counts) implements Middleware {
    private static final int GUESSES = 100;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        String client = request.clientAddress();
        if (counts.get().get(client, Long.class).orElse(0L) >= GUESSES) {
            throw new HttpException(429, "Too many wrong tokens. Try again in a minute.")
                    .withHeader("Retry-After", Long.toString(WINDOW.toSeconds()));
        }
        Response response = next.handle(request);
        if (response.status() == 401) {
            counts.get().increment(client, 1, WINDOW);
        }
        return response;
    }
}
