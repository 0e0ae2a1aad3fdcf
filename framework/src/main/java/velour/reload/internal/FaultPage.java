package velour.reload.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static velour.support.internal.Text.escapeHtml;

import java.util.stream.Collectors;
import velour.http.internal.Body;
import velour.http.internal.Headers;
import velour.http.internal.Wire;
import velour.reload.internal.FailedStart.Excerpt;
import velour.site.internal.ReloadScript;

/** Answers every request while there is no application. It keeps only text, and so no class of the one that failed. */
final class FaultPage implements Wire.Receiver {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>The site cannot start</title>
            <style>
            body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
            h2, pre { font: 14px/1.6 ui-monospace, monospace; overflow-wrap: anywhere; }
            h2 { margin: 2rem 0 .5rem; font-weight: bold; }
            pre { margin: 0; padding: 1rem; white-space: pre-wrap; background: #8881; }
            [role=alert] { background: #8f1626; color: #fff; }
            mark { display: inline-block; width: 100%%; background: #e5484d40; color: inherit; }
            </style>
            </head>
            <body>
            <main>
            <h1>The site cannot start</h1>
            <p>Mend this and save. The page then reloads by itself.</p>
            <pre role="alert">%s</pre>
            %s
            </main>
            %s
            </body>
            </html>
            """;

    private final String version = "down-" + System.nanoTime();
    private final String message;
    private final String html;

    FaultPage(FailedStart fault, String mount) {
        this.message = fault.message();
        this.html = PAGE.formatted(
                escapeHtml(message),
                fault.excerpts().stream().map(FaultPage::section).collect(Collectors.joining("\n")),
                ReloadScript.of(mount, version));
    }

    @Override
    public void serve(Wire wire) {
        if (wire.rawPath().endsWith(ReloadScript.VERSION)) {
            send(wire, 200, "text/plain", version);
        } else if (String.valueOf(wire.header("Accept")).contains("text/html")) {
            send(wire, 500, "text/html", html);
        } else {
            send(wire, 500, "text/plain", message + "\n");
        }
    }

    private static void send(Wire wire, int status, String type, String text) {
        Headers headers = Headers.trusted(
                "Content-Type", type + "; charset=utf-8",
                "Cache-Control", "no-store",
                "X-Content-Type-Options", "nosniff");
        wire.send(status, headers, new Body.Bytes(text.getBytes(UTF_8)));
    }

    private static String section(Excerpt excerpt) {
        String heading =
                "<h2>" + escapeHtml(excerpt.file()) + (excerpt.line() > 0 ? ":" + excerpt.line() : "") + "</h2>";
        if (excerpt.lines().isEmpty()) {
            return heading + "<p>The text is not shown, as it may hold a secret.</p>";
        }
        StringBuilder lines = new StringBuilder();
        int number = excerpt.first();
        for (String line : excerpt.lines()) {
            String text = "%4d  %s".formatted(number, escapeHtml(line));
            lines.append(number++ == excerpt.line() ? "<mark>" + text + "</mark>" : text)
                    .append('\n');
        }
        return heading + "<pre>" + lines + "</pre>";
    }
}
