package velour.http;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Urls;

/** Answers what no route takes: through the fallback, or with OPTIONS, 405 or 404. */
record Unrouted(RouteTable table, @Nullable Handler fallback) implements Handler {
    @Override
    public @Nullable Response ready(Request request) {
        return fallback != null && request.isRead() ? fallback.ready(request) : null;
    }

    @Override
    public Response handle(Request request) throws Exception {
        Response found = request.isRead() ? fromFallback(request) : null;
        if (found != null) {
            return found;
        }
        String path = request.path();
        Set<String> allowed = table.methodsFor(path);
        if (!request.isRead() && !allowed.contains("GET") && fallbackHas(request)) {
            allowed.add("GET");
        }
        if (allowed.isEmpty()) {
            return toOtherSpelling(request);
        }
        if (allowed.contains("GET")) {
            allowed.add("HEAD");
        }
        allowed.add("OPTIONS");
        if (request.method().equals("OPTIONS")) {
            return Response.empty(204).withHeader("Allow", String.join(", ", allowed));
        }
        throw new HttpException(405).withHeader("Allow", String.join(", ", allowed));
    }

    /** A route never answers with its trailing slash changed, or that spelling would pass a guard on the other. */
    private Response toOtherSpelling(Request request) {
        String path = request.path();
        String other = path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
        if (!request.isRead() || other.isEmpty() || table.find("GET", other) == null) {
            throw new HttpException(404);
        }
        String query = request.queryString();
        return Response.redirect(
                        request.exchange().mount + Urls.encodePath(other) + (query.isEmpty() ? "" : "?" + query))
                .withStatus(301);
    }

    /** Whether a route of the table takes the path by any method, or with its trailing slash changed. */
    boolean isRouted(String path) {
        String other = path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
        return !table.methodsFor(path).isEmpty() || (!other.isEmpty() && table.find("GET", other) != null);
    }

    /** A temporary redirect does not count, as a private site sends every path to its sign-in page. */
    boolean fallbackOwns(Request request) throws Exception {
        int status = fallbackStatus(request);
        return status != 404 && status != 302;
    }

    private boolean fallbackHas(Request request) throws Exception {
        return fallbackStatus(request) != 404;
    }

    private int fallbackStatus(Request request) throws Exception {
        Request get = Request.builder("GET", Urls.encodePath(request.path())).build();
        Response response = fromFallback(new Request(get.exchange(), request.attributes()));
        return response == null ? 404 : response.status();
    }

    private @Nullable Response fromFallback(Request request) throws Exception {
        try {
            return fallback == null ? null : fallback.handle(request);
        } catch (HttpException e) {
            if (e.status() != 404) {
                throw e;
            }
            return null;
        }
    }
}
