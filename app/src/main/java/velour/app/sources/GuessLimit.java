package velour.app.sources;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import velour.cache.Cache;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.support.UnavailableException;

/**
 * Shuts out an address that keeps sending wrong tokens, on all servers that share the cache. While the cache is down
 * writes get a 503, and reads go on until this server has seen as many wrong tokens from all addresses together.
 */
final class GuessLimit implements Middleware {
    private static final int GUESSES = 100;
    private static final Duration WINDOW = Duration.ofMinutes(1);

    private final Supplier<Cache> counts;
    private final Clock clock;
    private Instant windowEnd = Instant.MIN;
    private int guessesInOutage;

    GuessLimit(Supplier<Cache> counts, Clock clock) {
        this.counts = counts;
        this.clock = clock;
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        String client = request.clientAddress();
        try {
            if (counts.get().get(client, Long.class).orElse(0L) >= GUESSES) {
                throw new HttpException(429, "Too many wrong tokens. Try again in a minute.")
                        .withHeader("Retry-After", Long.toString(WINDOW.toSeconds()));
            }
        } catch (UnavailableException outage) {
            if (!request.method().matches("GET|HEAD") || countInOutage(0) >= GUESSES) {
                throw outage;
            }
            Response response = next.handle(request);
            countInOutage(response.status() == 401 ? 1 : 0);
            return response;
        }
        Response response = next.handle(request);
        if (response.status() == 401) {
            counts.get().increment(client, 1, WINDOW);
        }
        return response;
    }

    private synchronized int countInOutage(int more) {
        if (clock.instant().isAfter(windowEnd)) {
            windowEnd = clock.instant().plus(WINDOW);
            guessesInOutage = 0;
        }
        guessesInOutage += more;
        return guessesInOutage;
    }
}
