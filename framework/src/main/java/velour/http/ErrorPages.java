package velour.http;

import static velour.support.internal.Text.escapeHtml;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.config.Config;
import velour.http.internal.HeaderValue;
import velour.kernel.Application;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** The default exception handler. Only the message of an {@link HttpException} reaches a visitor, unless debugging. */
final class ErrorPages implements ExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorPages.class);

    private final Application app;

    ErrorPages(Application app) {
        this.app = app;
    }

    @Override
    public void report(Throwable error, Request request) {
        if (error instanceof VelourException) {
            LOG.error("{} failed: {}", request, error.getMessage());
        } else {
            LOG.error("{} failed", request, error);
        }
    }

    @Override
    public Response render(Throwable error, Request request) {
        int status =
                error instanceof HttpException http ? http.status() : error instanceof UnavailableException ? 503 : 500;
        boolean debug = app.isDebug() && !(error instanceof HttpException);
        Map<String, Object> model = new LinkedHashMap<>();
        model.put("status", status);
        model.put("title", Statuses.title(status));
        model.put(
                "message",
                error instanceof HttpException ? String.valueOf(error.getMessage()) : Statuses.explanation(status));
        if (error instanceof HttpException http && !http.fields().isEmpty()) {
            model.put("fields", http.fields());
        }
        if (debug) {
            StringWriter trace = new StringWriter();
            error.printStackTrace(new PrintWriter(trace));
            model.put(
                    "message",
                    redact(error instanceof VelourException ? String.valueOf(error.getMessage()) : error.toString()));
            model.put(
                    "request",
                    request
                            + request.route()
                                    .map(route -> ", routed at " + route.origin())
                                    .orElse(""));
            model.put("trace", redact(trace.toString()));
        }
        Response response = wantsJson(request) ? Response.json(model) : debug ? plain(model) : themed(model, request);
        response = response.withStatus(status).withAddedHeader("Vary", "Accept");
        return status >= 500 ? response.withHeader("Cache-Control", "no-store") : response;
    }

    private Response themed(Map<String, Object> model, Request request) {
        try {
            if (app.has(Views.class) && app.get(Views.class).exists("error")) {
                return app.get(Views.class).render("error", model, request);
            }
        } catch (RuntimeException e) {
            LOG.warn("The error view failed, so a plain page is shown: {}", e.toString());
        }
        return plain(model);
    }

    private static Response plain(Map<String, Object> model) {
        String details = model.containsKey("trace")
                ? "<p>" + field(model, "request") + "</p>\n<pre>" + field(model, "trace")
                        + "</pre>\n<p>You see these details because app.debug is on.</p>\n"
                : "";
        return Response.html(
                """
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta name="color-scheme" content="light dark">
                <title>%1$s</title>
                <style>
                body { font: 1rem/1.5 system-ui, sans-serif; max-width: 60rem; margin: 4rem auto; padding: 0 1rem }
                p { white-space: pre-wrap }
                pre { overflow: auto; font-size: .8rem }
                </style>
                <body>
                <h1>%1$s</h1>
                <p>%2$s</p>
                %3$s</body>
                </html>
                """.formatted(field(model, "status") + " " + field(model, "title"), field(model, "message"), details));
    }

    private static String field(Map<String, Object> model, String name) {
        return escapeHtml(String.valueOf(model.get(name)));
    }

    /** By Accept; a client with no preference gets JSON under /api/, or if that is what it sent. */
    static boolean wantsJson(Request request) {
        String accept = request.header("Accept").orElse("");
        double json = HeaderValue.weight(accept, "application/json");
        double html = HeaderValue.weight(accept, "text/html");
        return (json < 0 && html < 0)
                ? (request.path().startsWith("/api/")
                        || request.header("Content-Type").orElse("").contains("json"))
                : (json > 0 && json > html);
    }

    /** Messages often quote a connection string or a token. */
    private String redact(String text) {
        String safe = text;
        for (Config.Entry entry : app.config().entries()) {
            // A listing shows every value as it is, except the secrets.
            if (!entry.value().isEmpty()
                    && app.config().get(entry.key()) instanceof String value
                    && !value.isEmpty()
                    && !value.equals(entry.value())) {
                safe = safe.replace(value, "***");
            }
        }
        return safe.replaceAll("(?<=://)[^/@\\s]*+@", "***@")
                .replaceAll("(?i)(password|secret|token)=[^&;\\s]+", "$1=***");
    }
}
