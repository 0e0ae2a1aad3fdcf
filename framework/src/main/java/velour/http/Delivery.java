package velour.http;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.http.internal.Body;
import velour.http.internal.HeaderValue;
import velour.http.internal.Headers;
import velour.http.internal.Incoming;

/** Fits a finished response to what the client has and takes: conditions, ranges and gzip. */
final class Delivery {
    private static final int SMALLEST_GZIP = 512;
    private static final long LARGEST_GZIP_FILE = 2 << 20;
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");
    private static final Pattern LISTED_TAG = Pattern.compile("(W/)?\"[^\"]*\"|[^,\\s]+");

    private Delivery() {}

    /** Adds the headers that depend on the content alone. Doing it again changes nothing. */
    static Response prepare(Response response) {
        Headers headers = response.headerList();
        if (response.status() == 200 && response.body() instanceof Body.Bytes bytes && headers.first("ETag") == null) {
            headers = headers.plus("ETag", bytes.tag());
        }
        String vary = headers.first("Vary");
        if ((vary == null || !vary.contains("Accept-Encoding")) && compressible(response)) {
            headers = vary == null
                    ? headers.plus("Vary", "Accept-Encoding")
                    : headers.set("Vary", "Accept-Encoding, " + String.join(", ", headers.all("Vary")));
        }
        return headers == response.headerList() ? response : response.with(headers);
    }

    static Response finish(Request request, Response finished) {
        if (finished.status() == 204 || finished.status() == 304) {
            return new Response(finished.status(), finished.headerList(), Body.Bytes.EMPTY);
        }
        if (!request.isRead()) {
            return finished;
        }
        Incoming in = request.incoming();
        Response response = prepare(finished);
        Headers headers = response.headerList();
        Body body = response.body();
        if (response.status() == 200 && superseded(in, headers)) {
            Headers refusal = headers.without("Content-Type").without("Content-Encoding");
            return new Response(412, refusal.set("Cache-Control", "no-store"), Body.Bytes.EMPTY);
        }
        String range = body instanceof Body.Ranged && response.status() == 200 ? in.header("Range") : null;
        // The size of compressed content can give away a secret in it, such as a CSRF token.
        boolean gzip = range == null && !request.isPersonal() && acceptsGzip(in) && compressible(response);
        String tag = headers.first("ETag");
        // The two encodings differ byte for byte. A handler's own tag stays, since it may come back in If-Match.
        if (gzip && tag != null && (!(body instanceof Body.Bytes bytes) || tag.equals(bytes.tag()))) {
            headers = headers.set("ETag", weak(tag));
        }
        if (response.status() == 200 && unchanged(in, headers)) {
            return new Response(304, headers.without("Content-Type"), Body.Bytes.EMPTY);
        }
        if (gzip) {
            try {
                return new Response(response.status(), headers.plus("Content-Encoding", "gzip"), body.gzipped());
            } catch (IOException | RuntimeException e) {
                // The content has changed or gone, which sending it plainly will find and report.
                return response;
            }
        }
        return range != null && body instanceof Body.Ranged content ? part(in, range, response, content) : response;
    }

    /** Whether finishing would compress so much that it should not hold up other connections. */
    static boolean isSlow(Request request, Response response) {
        return !(response.body() instanceof Body.Bytes bytes)
                || (bytes.length() > 32 * 1024
                        && !bytes.hasGzipForm()
                        && acceptsGzip(request.incoming())
                        && compressible(response));
    }

    private static boolean compressible(Response response) {
        Body body = response.body();
        if (body.length() < SMALLEST_GZIP || (body instanceof Body.Ranged && body.length() > LARGEST_GZIP_FILE)) {
            return false;
        }
        String type = response.headerList().first("Content-Type");
        return type != null
                && response.status() != 206
                && response.headerList().first("Content-Encoding") == null
                && (type.startsWith("text/")
                        || type.contains("json")
                        || type.contains("/xml")
                        || type.contains("+xml")
                        || type.contains("javascript"));
    }

    private static boolean acceptsGzip(Incoming in) {
        String accepted = in.header("Accept-Encoding");
        if (accepted == null) {
            return false;
        }
        if (accepted.indexOf(';') < 0 && accepted.contains("gzip")) {
            return true;
        }
        double weight = HeaderValue.weight(accepted, "gzip");
        return (weight < 0 ? HeaderValue.weight(accepted, "*") : weight) > 0;
    }

    /** Whether the client wants only a version that this is not. A weak tag does not vouch for the bytes. */
    private static boolean superseded(Incoming in, Headers headers) {
        if (in.header("If-Match") != null) {
            String tag = headers.first("ETag");
            return LISTED_TAG
                    .matcher(String.join(",", in.headers("If-Match")))
                    .results()
                    .map(MatchResult::group)
                    .noneMatch(wanted -> wanted.equals("*") || (wanted.equals(tag) && !wanted.startsWith("W/")));
        }
        Instant since = date(in.header("If-Unmodified-Since"));
        Instant modified = since == null ? null : date(headers.first("Last-Modified"));
        return since != null && modified != null && modified.isAfter(since);
    }

    private static boolean unchanged(Incoming in, Headers headers) {
        String known = in.header("If-None-Match");
        if (known != null) {
            String tag = headers.first("ETag");
            for (String candidate : known.split(",", -1)) {
                if (candidate.strip().equals("*")
                        || (tag != null && weak(candidate.strip()).equals(weak(tag)))) {
                    return true;
                }
            }
            return false;
        }
        Instant since = date(in.header("If-Modified-Since"));
        Instant modified = since == null ? null : date(headers.first("Last-Modified"));
        return since != null && modified != null && !modified.isAfter(since);
    }

    private static String weak(String tag) {
        return tag.startsWith("W/") ? tag : "W/" + tag;
    }

    private static @Nullable Instant date(@Nullable String text) {
        try {
            return text == null ? null : Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** One range of the content. Several ranges, a malformed one or a stale If-Range get the whole, as HTTP allows. */
    private static Response part(Incoming in, String range, Response whole, Body.Ranged content) {
        Headers headers = whole.headerList();
        String version = in.header("If-Range");
        Matcher match = RANGE.matcher(range);
        if (!match.matches()
                || range.equals("bytes=-")
                || (version != null && version.startsWith("W/"))
                || (version != null
                        && !version.equals(headers.first("ETag"))
                        && !version.equals(headers.first("Last-Modified")))) {
            return whole;
        }
        long size = content.length();
        boolean suffix = match.group(1).isEmpty();
        long first = suffix ? Math.max(0, size - Long.parseLong(match.group(2))) : Long.parseLong(match.group(1));
        long last = suffix || match.group(2).isEmpty() ? size - 1 : Math.min(size - 1, Long.parseLong(match.group(2)));
        if (first > last) {
            return new Response(416, headers.set("Content-Range", "bytes */" + size), Body.Bytes.EMPTY);
        }
        return new Response(
                206,
                headers.set("Content-Range", "bytes " + first + "-" + last + "/" + size),
                content.part(first, last - first + 1));
    }
}
