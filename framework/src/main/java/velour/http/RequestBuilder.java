package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.http.internal.Headers;
import velour.http.internal.Incoming;
import velour.http.internal.UrlEncoding;
import velour.support.VelourException;
import velour.support.internal.Json;

/** Builds a request in memory, for {@link HttpKernel#handle} or a test. It comes from the loopback address. */
public final class RequestBuilder {
    private final String method;
    private final String target;
    private Headers headers = Headers.NONE;
    private byte[] body = new byte[0];
    private InetAddress peer = InetAddress.getLoopbackAddress();
    private boolean secure;

    RequestBuilder(String method, String target) {
        this.method = method.toUpperCase(Locale.ROOT);
        this.target = target;
    }

    /** Adds a header beside any of that name. */
    public RequestBuilder header(String name, String value) {
        Headers.check(name, value);
        headers = headers.plus(name, value);
        return this;
    }

    public RequestBuilder body(String contentType, byte[] bytes) {
        body = bytes.clone();
        headers = headers.set("Content-Type", contentType).set("Content-Length", String.valueOf(bytes.length));
        return this;
    }

    public RequestBuilder body(String contentType, String text) {
        return body(contentType, text.getBytes(UTF_8));
    }

    /** A URL-encoded form. */
    public RequestBuilder form(Map<String, ?> fields) {
        return body("application/x-www-form-urlencoded", UrlEncoding.format(fields));
    }

    /** A value written as JSON. For text that is JSON already, use {@link #body(String, String)}. */
    public RequestBuilder json(Object value) {
        try {
            return body("application/json", Json.mapper().writeValueAsBytes(value));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The IP address at the other end of the connection. */
    public RequestBuilder from(String address) {
        InetAddress parsed = TrustedProxies.literal(address);
        if (parsed == null) {
            throw new VelourException("\"" + address + "\" is not an IP address. Write it like 192.0.2.1.");
        }
        peer = parsed;
        return this;
    }

    /** Makes it a request over HTTPS. */
    public RequestBuilder secure() {
        secure = true;
        return this;
    }

    /** A builder that starts as this one is, and changes apart from it. */
    public RequestBuilder copy() {
        RequestBuilder copy = new RequestBuilder(method, target);
        copy.headers = headers;
        copy.body = body;
        copy.peer = peer;
        copy.secure = secure;
        return copy;
    }

    public Request build() {
        String[] parts = target.split("#", 2)[0].split("\\?", 2);
        byte[] content = body;
        Incoming incoming = new InMemory(
                method,
                parts[0],
                parts.length == 2 ? parts[1] : "",
                headers,
                () -> new ByteArrayInputStream(content),
                peer,
                secure);
        String path = RequestPath.normalize(parts[0]);
        TrustedProxies none = new TrustedProxies(List.of());
        return new Request(new Exchange(incoming, path == null ? "/" : path, none, content.length), Map.of());
    }

    private record InMemory(
            String method,
            String rawPath,
            String rawQuery,
            Headers all,
            Supplier<InputStream> content,
            InetAddress peer,
            boolean isTls)
            implements Incoming {
        @Override
        public @Nullable String header(String name) {
            return all.first(name);
        }

        @Override
        public List<String> headers(String name) {
            return all.all(name);
        }

        @Override
        public InputStream body() {
            return content.get();
        }
    }
}
