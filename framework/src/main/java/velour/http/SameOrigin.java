package velour.http;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import velour.config.Config;
import velour.http.internal.Origins;

/**
 * The {@code same-origin} middleware: it refuses a write that a browser sends for another site. It needs no token,
 * session or cookie, so it suits a form on a cached page.
 *
 * <p>It believes {@code Sec-Fetch-Site}, and without that compares {@code Origin} with {@code Host}. A request with
 * neither is not a browser's, and passes. So do GET, HEAD and OPTIONS, and the origins of {@code app.url} and
 * {@code http.trusted_origins}.
 */
public final class SameOrigin implements Middleware {
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS");

    private final Set<String> trusted = new HashSet<>();

    SameOrigin(Config config) {
        config.getList("http.trusted_origins").forEach(entry -> trusted.add(Origins.of("http.trusted_origins", entry)));
        config.find("app.url")
                .map(url -> Origins.normalize(url.replaceFirst("^(\\w+://[^/]+).*", "$1")))
                .ifPresent(trusted::add);
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        check(request);
        return next.handle(request);
    }

    @Override
    public boolean nonBlocking() {
        return true;
    }

    /** Throws an {@link HttpException} with 403 if the request is a write from another site. */
    public void check(Request request) {
        Optional<String> origin = request.header("Origin").filter(text -> !text.isEmpty());
        if (SAFE.contains(request.method()) || origin.filter(trusted::contains).isPresent()) {
            return;
        }
        String from = request.header("Sec-Fetch-Site").orElse("");
        if (!from.isEmpty() && !from.equals("same-origin") && !from.equals("none")) {
            throw new HttpException(403, "The form came from another site. Open it here and try again.");
        }
        if (from.isEmpty() && origin.isPresent() && !isHost(origin.get(), request)) {
            throw new HttpException(
                    403,
                    "The form came from another site. Open it here and try again. If you did, this site is behind a"
                            + " proxy, and its owner needs to set app.url.");
        }
    }

    // A proxy may not have said that it took HTTPS, so only a request that is known to be secure rules out HTTP.
    private static boolean isHost(String origin, Request request) {
        String host = request.header("Host").orElse("");
        return origin.equals(Origins.normalize("https://" + host))
                || (!request.isSecure() && origin.equals(Origins.normalize("http://" + host)));
    }
}
