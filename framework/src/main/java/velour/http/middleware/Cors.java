package velour.http.middleware;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import velour.config.Config;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.http.internal.Origins;
import velour.support.VelourException;

/** Lets scripts on the listed origins read responses, and answers their preflight requests ahead of any guard. */
final class Cors implements Middleware {
    private final Set<String> origins = new HashSet<>();
    private final boolean credentials;

    Cors(Config config) {
        credentials = config.getBoolean("cors.credentials");
        for (String entry : config.getList("cors.origins")) {
            String origin = Origins.normalize(entry);
            if (!origin.equals("*") && !Origins.isValid(origin)) {
                throw new VelourException(
                        "cors.origins has \"" + entry + "\". Write each like https://example.org, or use *.");
            }
            origins.add(origin);
        }
        if (credentials && origins.contains("*")) {
            throw new VelourException(
                    "cors.credentials with * in cors.origins would let any site act as your visitors. List the origins.");
        }
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        boolean any = origins.contains("*");
        Optional<String> origin =
                any ? Optional.of("*") : request.header("Origin").filter(origins::contains);
        Optional<String> method = request.header("Access-Control-Request-Method");
        Response response;
        if (origin.isEmpty()) {
            response = next.handle(request);
        } else if (request.method().equals("OPTIONS") && method.isPresent()) {
            response = allow(Response.empty(204), origin.get())
                    .withHeader("Access-Control-Allow-Methods", method.get())
                    .withHeader(
                            "Access-Control-Allow-Headers",
                            request.header("Access-Control-Request-Headers").orElse(""))
                    .withHeader("Access-Control-Max-Age", "600");
        } else {
            response = allow(next.handle(request), origin.get())
                    .withAddedHeader("Access-Control-Expose-Headers", "ETag, Link, Location, Retry-After");
        }
        return any ? response : response.withAddedHeader("Vary", "Origin");
    }

    @Override
    public boolean nonBlocking() {
        return true;
    }

    private Response allow(Response response, String origin) {
        Response allowed = response.withHeader("Access-Control-Allow-Origin", origin);
        return credentials ? allowed.withHeader("Access-Control-Allow-Credentials", "true") : allowed;
    }
}
