package velour.http.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import velour.cache.Cache;
import velour.config.Config;
import velour.http.Cookie;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.http.Session;
import velour.http.internal.UrlEncoding;
import velour.kernel.SiteUrl;
import velour.support.internal.Digests;

/** The {@code session} middleware: it loads a session on first use, and afterwards stores it and sets the cookie. */
final class Sessions implements Middleware {
    /** Part of each key, so that servers of different versions leave each other's sessions alone. */
    private static final String FORMAT = "1:";

    private static final String SAVED_AT = "saved";

    private final Supplier<Cache> store;
    private final Clock clock;
    private final Duration lifetime;
    private final String cookie;
    private final String path;
    private final boolean httpsSite;

    /** Apart, so that the generator is seeded only when a session is first written. */
    private static final class Randomness {
        static final SecureRandom SOURCE = new SecureRandom();
    }

    Sessions(Supplier<Cache> store, Clock clock, Config config, SiteUrl site) {
        this.store = store;
        this.clock = clock;
        this.lifetime = config.getDuration("session.lifetime");
        this.cookie = config.getString("session.cookie");
        this.path = site.mount().isEmpty() ? "/" : site.mount();
        this.httpsSite = site.absolute("/").startsWith("https:");
    }

    static String randomToken() {
        byte[] bytes = new byte[32];
        Randomness.SOURCE.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        if (request.attribute(Session.class).isPresent()) {
            return next.handle(request);
        }
        StoredSession session =
                new StoredSession(() -> request.cookie(cookie).map(this::load).orElseGet(HashMap::new));
        Response response = next.handle(request.withAttribute(Session.class, session));
        if (!session.isUsed()) {
            return response;
        }
        Optional<Cookie> changed = save(
                session, request.cookie(cookie).filter(id -> !session.loaded().isEmpty()));
        Response unshared = response.withHeader("Cache-Control", "private, no-store");
        return changed.map(each -> unshared.withCookie(each.withPath(path).withSecure(httpsSite || request.isSecure())))
                .orElse(unshared);
    }

    private Map<String, String> load(String id) {
        Map<String, String> values = new HashMap<>();
        UrlEncoding.parse(store.get().get(key(id), String.class).orElse(""))
                .forEach((name, all) -> values.put(name, all.get(0)));
        return values;
    }

    /** Only an id that was found in the store is kept, so a client cannot choose its own. */
    private Optional<Cookie> save(StoredSession session, Optional<String> known) {
        Map<String, String> values = session.toStore();
        values.remove(SAVED_AT);
        if (values.isEmpty() || session.isRenewed()) {
            known.ifPresent(id -> store.get().delete(key(id)));
        }
        if (values.isEmpty()) {
            return known.map(id -> Cookie.of(cookie, "").withMaxAge(Duration.ZERO));
        }
        if (known.isEmpty() || session.isRenewed()) {
            String id = randomToken();
            write(id, values);
            return Optional.of(Cookie.of(cookie, id));
        }
        // A request that only reads seldom writes, as that could undo a change, or a logout, made meanwhile.
        Map<String, String> before = new HashMap<>(session.loaded());
        long age = clock.millis() - Long.parseLong(before.getOrDefault(SAVED_AT, "0"));
        before.remove(SAVED_AT);
        if ((!values.equals(before) || age > lifetime.toMillis() / 100)
                && store.get().has(key(known.get()))) {
            write(known.get(), values);
        }
        return Optional.empty();
    }

    private void write(String id, Map<String, String> values) {
        values.put(SAVED_AT, String.valueOf(clock.millis()));
        store.get().set(key(id), UrlEncoding.format(values), lifetime);
    }

    /** A digest, so that whoever can read the store cannot take over a session. */
    private static String key(String id) {
        return FORMAT + Digests.sha256(id.getBytes(UTF_8));
    }
}
