package velour.app.accounts.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;

/** Serves the scripts and styles in one folder of the jar. */
final class AdminFiles implements Handler {
    // The class loader would follow "..", and take a folder for a file.
    private static final Pattern NAME = Pattern.compile("(?:[\\w@-][\\w@.-]*+/)*+[\\w.-]+\\.(css|js|mjs|svg)");
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final Map<String, String> TYPES =
            Map.of("css", "text/css; charset=utf-8", "js", SCRIPT, "mjs", SCRIPT, "svg", "image/svg+xml");

    private final String folder;
    private final Map<String, Response> read = new ConcurrentHashMap<>();

    AdminFiles(String folder) {
        this.folder = folder;
    }

    @Override
    public Response handle(Request request) {
        return read.computeIfAbsent(request.param("file"), this::load);
    }

    private Response load(String name) {
        Matcher plain = NAME.matcher(name);
        try (InputStream in =
                plain.matches() ? AdminFiles.class.getResourceAsStream("/" + folder + "/" + name) : null) {
            if (in == null) {
                throw new HttpException(404);
            }
            return Response.prepared(TYPES.getOrDefault(plain.group(1), SCRIPT), in.readAllBytes())
                    .withHeader("Cache-Control", "no-cache");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
