package velour.app.admin;

import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;

/** An SVG that is opened by itself would run its scripts as the site, and an editor can upload one. */
final class SvgSandbox implements Middleware {
    private static final String POLICY = "Content-Security-Policy";

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        Response response = next.handle(request);
        // Added and not set, since a browser obeys every policy that it is given.
        return response.header("Content-Type").orElse("").startsWith("image/svg")
                        && !response.header(POLICY).orElse("").equals("sandbox")
                ? response.withAddedHeader(POLICY, "sandbox")
                : response;
    }

    @Override
    public boolean nonBlocking() {
        return true;
    }
}
