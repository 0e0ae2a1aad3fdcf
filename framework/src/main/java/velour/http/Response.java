package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import velour.http.internal.Body;
import velour.http.internal.Headers;
import velour.http.internal.HttpDates;
import velour.http.internal.MediaTypes;
import velour.http.internal.UrlEncoding;
import velour.support.VelourException;
import velour.support.internal.FileStamp;
import velour.support.internal.Json;
import velour.support.internal.SafePaths;

/**
 * An immutable answer to a request, which may be kept and sent many times. Conditional requests, ranges, gzip and HEAD
 * are dealt with after the last middleware, so handlers and middleware always see the whole, plain content.
 */
public final class Response {
    /** Writes a body piece by piece. {@code flush} sends what is written so far. */
    @FunctionalInterface
    public interface Writer {
        void write(OutputStream out) throws Exception;
    }

    /** Opens content at its first byte, anew for each time that it is sent. Velour closes the stream. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    private static final Headers TEXT = Headers.trusted("Content-Type", "text/plain; charset=utf-8");
    private static final Headers HTML = Headers.trusted("Content-Type", "text/html; charset=utf-8");
    private static final Headers JSON = Headers.trusted("Content-Type", "application/json");
    private static final String UNSAFE_IN_URL = "\\\"<>^`{|}";

    private final int status;
    private final Headers headers;
    private final Body body;
    private final @Nullable String sitePath;

    Response(int status, Headers headers, Body body) {
        this(status, headers, body, null);
    }

    private Response(int status, Headers headers, Body body, @Nullable String sitePath) {
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.sitePath = sitePath;
    }

    public static Response text(String text) {
        return new Response(200, TEXT, new Body.Bytes(text.getBytes(UTF_8)));
    }

    /** HTML, sent as it is: escape what came from users, or render a view. */
    public static Response html(String html) {
        return new Response(200, HTML, new Body.Bytes(html.getBytes(UTF_8)));
    }

    /** A record, map, list or other value, written as JSON. */
    public static Response json(@Nullable Object value) {
        try {
            return new Response(200, JSON, new Body.Bytes(Json.mapper().writeValueAsBytes(value)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A status with no body, such as 204. */
    public static Response empty(int status) {
        return new Response(200, Headers.NONE, Body.Bytes.EMPTY).withStatus(status);
    }

    /** The array is not copied, and must not change afterwards. */
    public static Response bytes(String contentType, byte[] bytes) {
        return new Response(200, Headers.NONE, new Body.Bytes(bytes)).withHeader("Content-Type", contentType);
    }

    /** Like {@link #bytes}, for a response to keep: its ETag is made now, and its gzip form once, on first need. */
    public static Response prepared(String contentType, byte[] bytes) {
        return Delivery.prepare(bytes(contentType, bytes));
    }

    /**
     * A 302 to a path on this site, which gets the mount path unless it is already under it. It cannot lead to another
     * site, whatever the text: {@code //example.org} means {@code /example.org}.
     *
     * @throws VelourException if the location has a scheme; see {@link #redirectAway}
     */
    public static Response redirect(String location) {
        String path = UrlEncoding.escape(location, UNSAFE_IN_URL).replaceFirst("^/+", "/");
        if (path.matches("[A-Za-z][A-Za-z0-9+.-]*:.*")) {
            throw new VelourException("Response.redirect takes a path on this site, not " + path
                    + ". To leave the site on purpose, use Response.redirectAway.");
        }
        return new Response(302, Headers.trusted("Location", path), Body.Bytes.EMPTY, path);
    }

    /** A 302 to any URL. Do not pass one that a visitor chose. */
    public static Response redirectAway(String url) {
        return new Response(302, Headers.trusted("Location", UrlEncoding.escape(url, UNSAFE_IN_URL)), Body.Bytes.EMPTY);
    }

    /**
     * A file, with its type, ETag and Last-Modified, read as it is sent. For a name that a visitor chose, use
     * {@link #file(Path, String)}.
     *
     * @throws HttpException 404 if it is not a readable, regular file
     */
    public static Response file(Path file) {
        FileVersion version;
        try {
            FileStamp stamp = FileStamp.of(file);
            if (stamp.kind() != FileStamp.Kind.FILE || !Files.isReadable(file)) {
                throw new HttpException(404);
            }
            version = FileVersion.of(file, stamp);
        } catch (IOException e) {
            throw new HttpException(404);
        }
        Headers headers = Headers.trusted(
                "Content-Type",
                MediaTypes.of(String.valueOf(file.getFileName())),
                "ETag",
                version.tag(),
                "Last-Modified",
                HttpDates.format(version.modified().toInstant()),
                "Accept-Ranges",
                "bytes");
        return new Response(
                200, headers, new Body.Slice(file, 0, version.stamp().size()));
    }

    /**
     * A file inside a folder, by a relative path that anyone may have chosen.
     *
     * @throws HttpException 404 if there is no such file, or the path or a symlink leads out of the folder
     */
    public static Response file(Path folder, String relative) {
        return file(SafePaths.file(folder, relative).orElseThrow(() -> new HttpException(404)))
                .withHeader("Content-Type", MediaTypes.of(relative));
    }

    /**
     * Content of a known length that is not in a file, such as a blob in a database. It is opened only to be sent, and
     * a client may ask for a range of it. Add an ETag, so that clients can revalidate it and resume safely. It is sent
     * as a {@link #stream} is, and the connection is cut if it cannot be opened or ends early.
     */
    public static Response sized(String contentType, long length, Opener opener) {
        if (length < 0) {
            throw new VelourException(length + " is not a length. If it is not known, use Response.stream.");
        }
        return new Response(200, Headers.trusted("Accept-Ranges", "bytes"), new Body.Supplied(opener::open, 0, length))
                .withHeader("Content-Type", contentType);
    }

    /**
     * A body that is written after the headers are sent, on a thread of its own. The thread is interrupted when the
     * server stops or nothing is sent for {@code server.idle_timeout}. If the writer throws, the connection is cut,
     * so that the client cannot take a part for the whole.
     */
    public static Response stream(String contentType, Writer writer) {
        Body.Stream body = out -> {
            try {
                writer.write(out);
            } catch (IOException | RuntimeException e) {
                throw e;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("The response was interrupted", e);
            } catch (Exception e) {
                throw new IOException(e);
            }
        };
        // Without this, nginx holds events back until they fill a buffer.
        Headers headers =
                MediaTypes.isEventStream(contentType) ? Headers.trusted("X-Accel-Buffering", "no") : Headers.NONE;
        return new Response(200, headers, body).withHeader("Content-Type", contentType);
    }

    public Response withStatus(int status) {
        if (status < 200 || status > 599) {
            throw new VelourException(status + " is not a response status. Use one between 200 and 599.");
        }
        return new Response(status, headers, body, sitePath);
    }

    /**
     * Sets a header, in place of any of that name.
     *
     * @throws VelourException if the name or value is malformed, as with a line break
     */
    public Response withHeader(String name, String value) {
        Headers.check(name, value);
        return new Response(
                status, headers.set(name, value), body, name.equalsIgnoreCase("Location") ? null : sitePath);
    }

    /** Adds a header beside any of that name, as Vary and Link need. */
    public Response withAddedHeader(String name, String value) {
        Headers.check(name, value);
        return with(headers.plus(name, value));
    }

    public Response withoutHeader(String name) {
        return with(headers.without(name));
    }

    public Response withCookie(Cookie cookie) {
        return withAddedHeader("Set-Cookie", cookie.toString());
    }

    /** Sets a cookie with the defaults of {@link Cookie#of}. */
    public Response withCookie(String name, String value) {
        return withCookie(Cookie.of(name, value));
    }

    /** The same status and headers with other content, less the ETag and Last-Modified of the old. */
    public Response withBody(String text) {
        Headers rest = headers.without("ETag").without("Last-Modified").without("Accept-Ranges");
        return new Response(status, rest, new Body.Bytes(text.getBytes(UTF_8)), sitePath);
    }

    public int status() {
        return status;
    }

    /** The first header of that name, in any case. */
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.first(name));
    }

    /** All headers, by names that ignore case. */
    public Map<String, List<String>> headers() {
        Map<String, List<String>> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < headers.size(); i++) {
            all.computeIfAbsent(headers.name(i), name -> new ArrayList<>()).add(headers.value(i));
        }
        return Collections.unmodifiableMap(all);
    }

    /** The size of the body in bytes, or -1 for a stream. */
    public long length() {
        return body.length();
    }

    /** Writes the body without holding a file or a stream in memory, and leaves {@code out} open. */
    public void writeTo(OutputStream out) throws IOException {
        body.writeTo(out);
    }

    /** A copy of the whole body. It reads a file, and runs a stream to its end. */
    public byte[] bytes() {
        if (body instanceof Body.Bytes held) {
            return held.array().clone();
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The whole body as UTF-8 text. */
    public String text() {
        return new String(bytes(), UTF_8);
    }

    @Override
    public String toString() {
        return status + " " + headers();
    }

    Headers headerList() {
        return headers;
    }

    Body body() {
        return body;
    }

    Response with(Headers changed) {
        return new Response(status, changed, body, sitePath);
    }

    Response mountedAt(String mount) {
        if (sitePath == null || mount.isEmpty() || !sitePath.startsWith("/")) {
            return this;
        }
        boolean under = sitePath.startsWith(mount)
                && (sitePath.length() == mount.length() || "/?#".indexOf(sitePath.charAt(mount.length())) >= 0);
        return under ? this : withHeader("Location", mount + sitePath);
    }
}
