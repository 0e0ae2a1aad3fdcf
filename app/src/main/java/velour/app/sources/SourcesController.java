package velour.app.sources;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.Asset;
import velour.content.ContentDriver;
import velour.content.ForbiddenPathException;
import velour.content.InvalidPageException;
import velour.content.Page;
import velour.content.PageService;
import velour.content.StaleRevisionException;
import velour.http.Request;
import velour.http.Response;

/** Reads and changes source files for a caller who has shown the token. A file's revision is its ETag. */
final class SourcesController {
    /** From this size on, a source is sent as it is read. */
    private static final int LARGE = 256 * 1024;

    private final Supplier<PageService> pages;

    SourcesController(Supplier<PageService> pages) {
        this.pages = pages;
    }

    /** Gives each refusal its status and a JSON body. */
    static Response answer(Request request, BiFunction<Request, String, Response> action) {
        Response response;
        try {
            response = action.apply(request, request.param("path"));
        } catch (ForbiddenPathException e) {
            response = refusal(403, e.getMessage(), Map.of());
        } catch (StaleRevisionException e) {
            response = refusal(412, e.getMessage(), Map.of());
        } catch (InvalidPageException e) {
            response = refusal(422, e.getMessage(), Map.of("line", e.line()));
        }
        return response.withHeader("Cache-Control", "no-store");
    }

    /** An asset is only bytes here. A site file names no charset, as it is given in the encoding that it was saved in. */
    private static String typeOf(String source) {
        String ending = source.substring(source.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (ending.matches("md|markdown|mdx")) {
            return "text/markdown; charset=utf-8";
        }
        return switch (source.matches("(?s)(.*/)?_.*") ? ending : "") {
            case "yaml", "yml" -> "application/yaml";
            case "json", "toml" -> "application/" + ending;
            case "csv" -> "text/csv";
            case "tsv" -> "text/tab-separated-values";
            default -> "application/octet-stream";
        };
    }

    Response get(Request request, String source) {
        // The revision first: should the file change in between, a save on top of this read fails, and loses nothing.
        Asset stored = pages.get().stored(source).orElse(null);
        if (stored == null) {
            return missing(source);
        }
        String type = typeOf(source);
        if (stored.size() >= LARGE) {
            return stored.response(type);
        }
        return pages.get()
                .source(source)
                .map(bytes -> Response.bytes(type, bytes).withHeader("ETag", tag(stored.revision())))
                .orElseGet(() -> missing(source));
    }

    Response put(Request request, String source) {
        PageService.Saved saved = pages.get().save(source, request.bytes(), expected(request, source));
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("source", source);
        body.put("revision", saved.revision());
        Page page = saved.page();
        if (page != null) {
            body.put("url", page.url());
        }
        return Response.json(body).withStatus(saved.created() ? 201 : 200).withHeader("ETag", tag(saved.revision()));
    }

    Response delete(Request request, String source) {
        return pages.get().delete(source, expected(request, source))
                ? Response.json(Map.of("source", source))
                : missing(source);
    }

    /** The revision that meets the request's conditions now. The driver checks it again as it writes. */
    private @Nullable String expected(Request request, String source) {
        List<String> match = request.headerValues("If-Match");
        List<String> noneMatch = request.headerValues("If-None-Match");
        if (match.isEmpty() && noneMatch.isEmpty()) {
            return null;
        }
        String current = pages.get().revision(source).orElse(ContentDriver.ABSENT);
        if ((!match.isEmpty() && !names(match, current)) || names(noneMatch, current)) {
            throw new StaleRevisionException(source);
        }
        return current;
    }

    // A proxy that compresses makes a tag weak, and a shell drops its quotes. It names the same revision still.
    private static boolean names(List<String> headers, String revision) {
        return !revision.equals(ContentDriver.ABSENT)
                && Arrays.stream(String.join(",", headers).split(",", -1))
                        .map(tag -> tag.strip().replaceFirst("^W/", ""))
                        .anyMatch(List.of("*", revision, tag(revision))::contains);
    }

    private static String tag(String revision) {
        return '"' + revision + '"';
    }

    private static Response missing(String source) {
        return refusal(404, "There is no source " + source + ".", Map.of());
    }

    private static Response refusal(int status, @Nullable String message, Map<String, Object> details) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("status", status);
        body.put("message", String.valueOf(message));
        body.putAll(details);
        return Response.json(body).withStatus(status);
    }
}
