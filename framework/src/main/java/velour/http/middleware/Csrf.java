package velour.http.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;

/** Refuses a request that may change something unless it has the session's token. It brings the session with it. */
record Csrf(Sessions sessions) implements Middleware {
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS");

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        return sessions.handle(request, inner -> {
            if (!SAFE.contains(inner.method()) && !hasToken(inner)) {
                throw new HttpException(
                        403, "The form has expired or came from another site. Reload it and try again.");
            }
            return next.handle(inner);
        });
    }

    private static boolean hasToken(Request request) {
        Optional<String> given = request.header("X-CSRF-Token").or(() -> request.form("_token"));
        // Not csrfToken(), which would store a new session for every forged request.
        Optional<String> expected = request.session() instanceof StoredSession stored
                ? stored.issuedToken()
                : Optional.of(request.session().csrfToken());
        return given.isPresent()
                && expected.isPresent()
                && MessageDigest.isEqual(
                        given.get().getBytes(UTF_8), expected.get().getBytes(UTF_8));
    }
}
