package velour.http.middleware;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.support.internal.Urls;

/** Logs a line for each request, without the query, which may hold secrets. A log can block, so this is blocking. */
final class AccessLog implements Middleware {
    private static final Logger LOG = LoggerFactory.getLogger("velour.access");

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        long start = System.nanoTime();
        Response response = next.handle(request);
        LOG.info(
                "{} {} {} {} {}ms",
                request.clientAddress(),
                request.method(),
                Urls.encodePath(request.path()),
                response.status(),
                (System.nanoTime() - start) / 1_000_000);
        return response;
    }
}
