package velour.http.middleware;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import velour.http.Middleware;
import velour.http.Request;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.Convert;
import velour.support.internal.Hints;

/**
 * The named limits that {@code throttle:name} applies. Routes that name the same limit share its count, and so do
 * servers that share a cache driver. An entry of the setting {@code throttle.limits} defines a limit too, or changes
 * the rate of one defined here.
 */
public final class RateLimits {
    private final Application app;
    private final Map<String, Throttle> limits = new ConcurrentHashMap<>();

    RateLimits(Application app) {
        this.app = app;
    }

    /** Allows each client so many requests in a window. A client is an IPv4 address, or an IPv6 /64 network. */
    public void define(String name, int requests, Duration window) {
        define(name, requests, window, RateLimits::client);
    }

    /** Counts by whatever the function returns, such as an account's name. */
    public void define(String name, int requests, Duration window, Function<Request, String> key) {
        limits.put(name, new Throttle(app, name, requests, window, key));
    }

    Middleware middleware(String name) {
        Map<String, Object> configured = app.config().getMap("throttle.limits");
        Throttle defined = limits.get(name);
        Object rate = configured.get(name);
        if (rate != null) {
            return configured(name, rate.toString(), defined == null ? RateLimits::client : defined.key());
        }
        if (defined == null) {
            Map<String, Object> known = new TreeMap<>(configured);
            known.putAll(limits);
            throw new VelourException(
                    "No rate limit is named \"" + name + "\"." + Hints.didYouMean(name, known.keySet())
                            + " Write throttle:NAME, and define it with RateLimits.define or in the setting throttle.limits.");
        }
        return defined;
    }

    private Throttle configured(String name, String rate, Function<Request, String> key) {
        String[] parts = rate.split("/", 2);
        try {
            Duration window = Convert.to(parts.length == 2 ? parts[1].strip() : "", Duration.class);
            return new Throttle(app, name, Integer.parseInt(parts[0].strip()), window, key);
        } catch (IllegalArgumentException e) {
            throw new VelourException("throttle.limits." + name + " is \"" + rate + "\". Write it like 5/10m.", e);
        }
    }

    /** One IPv6 subscriber has a whole /64 to send from. */
    private static String client(Request request) {
        String[] groups = request.clientAddress().split(":", -1);
        return String.join(":", Arrays.copyOf(groups, Math.min(groups.length, 4)));
    }
}
