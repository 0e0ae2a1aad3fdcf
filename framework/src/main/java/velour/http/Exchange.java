package velour.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.container.Container;
import velour.http.internal.Incoming;
import velour.http.internal.UrlEncoding;

/** What the copies of one request share: where it is going, and the parts that are parsed on first use. */
final class Exchange {
    final Incoming incoming;
    final TrustedProxies proxies;
    final String path;
    private final long maxBody;

    /** As it is routed, which a form's {@code _method} can change. */
    String method;

    String mount = "";
    Map<String, String> params = Map.of();

    @Nullable
    Endpoint endpoint;

    @Nullable
    Response ready;

    @Nullable
    Form form;

    /** Null for a request that was built in memory, or is answered without a worker. */
    @Nullable
    SpooledBody spool;

    /** Null for a request that has not been through the kernel. */
    @Nullable
    Container services;

    /** The last one that became a response. */
    @Nullable
    HttpException refusal;

    boolean personal;
    boolean diverted;

    private @Nullable Map<String, List<String>> query;
    private @Nullable Map<String, String> cookies;
    private byte @Nullable [] body;
    private @Nullable HttpException unreadable;

    Exchange(Incoming incoming, String path, TrustedProxies proxies, long maxBody) {
        this.incoming = incoming;
        this.path = path;
        this.proxies = proxies;
        this.maxBody = maxBody;
        this.method = incoming.method();
    }

    /** The same client asking for the same address, with no body. */
    Exchange asGet() {
        Exchange get = new Exchange(incoming, path, proxies, maxBody);
        get.method = "GET";
        get.mount = mount;
        get.services = services;
        get.body = new byte[0];
        get.form = new Form(Map.of(), Map.of());
        return get;
    }

    Map<String, List<String>> query() {
        if (query == null) {
            query = UrlEncoding.parse(incoming.rawQuery());
        }
        return query;
    }

    Map<String, String> cookies() {
        personal = true;
        if (cookies == null) {
            cookies = new HashMap<>();
            for (String pair : String.join(";", incoming.headers("Cookie")).split(";", -1)) {
                String[] parts = pair.split("=", 2);
                if (parts.length == 2) {
                    String value = parts[1].strip();
                    boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
                    cookies.putIfAbsent(
                            parts[0].strip(),
                            UrlEncoding.decode(quoted ? value.substring(1, value.length() - 1) : value));
                }
            }
        }
        return cookies;
    }

    byte[] body() {
        if (body != null) {
            return body;
        }
        // The stream is spent, so a second attempt must fail too rather than take the rest for the whole.
        if (unreadable == null) {
            try {
                byte[] read = spool != null
                        ? spool.read(incoming.body(), announced(), maxBody)
                        : incoming.body().readNBytes((int) Math.min(maxBody + 1, Integer.MAX_VALUE));
                if (read != null && read.length <= maxBody) {
                    body = read;
                    return read;
                }
                unreadable = tooLarge();
            } catch (HttpException e) {
                unreadable = e;
            } catch (UncheckedIOException e) {
                unreadable = new HttpException(500);
                throw e;
            } catch (SocketTimeoutException e) {
                unreadable = new HttpException(408, "The request's body arrived too slowly.");
            } catch (IOException e) {
                unreadable = new HttpException(400, "The request's body is malformed or cut short.");
            }
        }
        throw unreadable;
    }

    boolean announcesTooMuch() {
        return announced() > maxBody;
    }

    boolean mayHaveLargeBody() {
        long length = announced();
        return length >= SpooledBody.PIECE
                || (length < 0
                        && !incoming.method().equals("GET")
                        && !incoming.method().equals("HEAD"));
    }

    /** The Content-Length: -1 if there is none, and past any limit if it is no number. */
    private long announced() {
        String length = incoming.header("Content-Length");
        try {
            return length == null ? -1 : Long.parseLong(length);
        } catch (NumberFormatException e) {
            return Long.MAX_VALUE;
        }
    }

    HttpException tooLarge() {
        return new HttpException(413, "The request's body is larger than the limit of " + maxBody + " bytes.");
    }
}
