package velour.http.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import velour.config.Config;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;

/** Asks for {@code Authorization: Bearer} with a setting's value. While the setting has none, nobody gets in. */
final class Bearer implements Middleware {
    private static final String SCHEME = "Bearer ";

    private final byte[] token;

    private Bearer(String token) {
        this.token = token.getBytes(UTF_8);
    }

    static Bearer of(Config config, String key) {
        boolean defined =
                config.entries().stream().anyMatch(entry -> entry.key().equals(key));
        // For a key that is neither defined nor given, getString fails with the nearest name.
        return new Bearer((defined ? config.find(key).orElse("") : config.getString(key)).strip());
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        String header = request.header("Authorization").orElse("");
        if (token.length == 0
                || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                || !MessageDigest.isEqual(
                        header.substring(SCHEME.length()).strip().getBytes(UTF_8), token)) {
            throw new HttpException(401, "Send a valid token in the header Authorization: Bearer.")
                    .withHeader("WWW-Authenticate", "Bearer");
        }
        return next.handle(request);
    }

    @Override
    public boolean nonBlocking() {
        return true;
    }
}
