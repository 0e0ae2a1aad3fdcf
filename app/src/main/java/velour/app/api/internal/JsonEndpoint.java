package velour.app.api.internal;

import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;

/** Has a handler's refusals sent as JSON too, since fetch() and curl do not ask for it. */
public record JsonEndpoint(Handler handler) implements Handler {
    /** The same fields as the framework's own JSON errors. */
    record Refusal(int status, String title, String message) {}

    @Override
    public Response handle(Request request) throws Exception {
        Response response;
        try {
            response = handler.handle(request);
        } catch (HttpException e) {
            if (e.status() != 400 && e.status() != 404) {
                throw e;
            }
            String title = e.status() == 400 ? "Bad request" : "Page not found";
            response = Response.json(new Refusal(e.status(), title, String.valueOf(e.getMessage())))
                    .withStatus(e.status());
        }
        return response.withHeader("Cache-Control", "no-cache");
    }
}
