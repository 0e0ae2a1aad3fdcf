package velour.http.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.function.Function;
import velour.cache.Cache;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.Digests;

/** Counts requests in a window that opens with a client's first, and answers 429 past the limit. */
record Throttle(Application app, String name, int requests, Duration window, Function<Request, String> key)
        implements Middleware {
    Throttle {
        if (requests < 1 || window.toSeconds() < 1) {
            throw new VelourException(
                    "The rate limit \"" + name + "\" must allow 1 request or more, in a second or longer.");
        }
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        Cache store = app.get(Cache.class).store("throttle");
        String counter = Digests.sha256((name + "\n" + key.apply(request)).getBytes(UTF_8));
        long now = app.clock().millis();
        long count = store.increment(counter, 1, window);
        if (count == 1) {
            store.set(counter + ":ends", now + window.toMillis(), window);
        }
        if (count > requests) {
            long ends = store.get(counter + ":ends", Long.class).orElse(now + window.toMillis());
            long seconds = Math.max(1, (ends - now + 999) / 1000);
            throw new HttpException(
                            429,
                            "Too many requests. Try again in " + seconds + (seconds == 1 ? " second." : " seconds."))
                    .withHeader("Retry-After", String.valueOf(seconds));
        }
        return next.handle(request);
    }
}
