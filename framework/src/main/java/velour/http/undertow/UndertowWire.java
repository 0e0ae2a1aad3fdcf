package velour.http.undertow;

import static io.undertow.util.Headers.DATE;

import io.undertow.server.HttpServerExchange;
import io.undertow.server.protocol.http.HttpContinue;
import io.undertow.util.HeaderMap;
import io.undertow.util.HeaderValues;
import io.undertow.util.Methods;
import io.undertow.util.SameThreadExecutor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xnio.IoUtils;
import org.xnio.channels.Channels;
import org.xnio.channels.StreamSinkChannel;
import velour.http.internal.Body;
import velour.http.internal.Headers;
import velour.http.internal.HttpDates;
import velour.http.internal.Wire;

/** One Undertow exchange as the kernel sees it. Nothing is copied out of it. */
final class UndertowWire implements Wire {
    private static final Logger LOG = LoggerFactory.getLogger(UndertowWire.class);

    private final HttpServerExchange exchange;
    private final ServerResources shared;

    UndertowWire(HttpServerExchange exchange, ServerResources shared) {
        this.exchange = exchange;
        this.shared = shared;
    }

    @Override
    public String method() {
        return exchange.getRequestMethod().toString();
    }

    @Override
    public String rawPath() {
        // Undertow's own path is cut at a semicolon.
        String target = exchange.getRequestURI();
        if (exchange.isHostIncludedInRequestURI()) {
            int slash = target.indexOf('/', target.indexOf("//") + 2);
            target = slash < 0 ? "/" : target.substring(slash);
        }
        return ascii(target);
    }

    @Override
    public String rawQuery() {
        return ascii(exchange.getQueryString());
    }

    @Override
    public @Nullable String header(String name) {
        return exchange.getRequestHeaders().getFirst(shared.name(name));
    }

    @Override
    public List<String> headers(String name) {
        HeaderValues values = exchange.getRequestHeaders().get(shared.name(name));
        return values == null ? List.of() : List.copyOf(values);
    }

    @Override
    public InetAddress peer() {
        return exchange.getSourceAddress().getAddress();
    }

    @Override
    public boolean isTls() {
        // The scheme of an HTTP/2 request is only the client's claim.
        return shared.tls();
    }

    @Override
    public InputStream body() throws IOException {
        if (HttpContinue.requiresContinueResponse(exchange)) {
            // Undertow's own way gives the 100 a Content-Length, which HTTP/2 clients take for a protocol error.
            StreamSinkChannel interim = exchange.getConnection()
                    .sendOutOfBandResponse(exchange)
                    .setStatusCode(100)
                    .getResponseChannel();
            exchange.getRequestHeaders().remove("Expect");
            interim.shutdownWrites();
            if (!Channels.flushBlocking(interim, shared.limits().bodyMillis(), TimeUnit.MILLISECONDS)) {
                throw new SocketTimeoutException();
            }
        }
        return new TimedBody(exchange.getRequestChannel(), shared.limits().bodyMillis());
    }

    @Override
    public int oversized() {
        int limit = shared.limits().headerBytes();
        int size = exchange.getRequestURI().length() + exchange.getQueryString().length();
        if (size > limit) {
            return 414;
        }
        HeaderMap headers = exchange.getRequestHeaders();
        for (long at = headers.fastIterateNonEmpty(); at != -1; at = headers.fiNextNonEmpty(at)) {
            HeaderValues values = headers.fiCurrent(at);
            for (int i = 0; i < values.size(); i++) {
                size += values.getHeaderName().length() + values.get(i).length() + 4;
            }
        }
        return size > limit ? 431 : 0;
    }

    @Override
    public void dispatch(Runnable work) {
        // An idle connection keeps its last exchange, which must not keep the request and its body.
        Queue<Runnable> once = new ArrayDeque<>(List.of(work));
        exchange.dispatch(dispatched -> once.remove().run());
    }

    @Override
    public void send(int status, Headers headers, Body body) {
        exchange.setStatusCode(status);
        HeaderMap out = exchange.getResponseHeaders();
        for (int i = 0; i < headers.size(); i++) {
            out.add(shared.name(headers.name(i)), headers.value(i));
        }
        if (!out.contains(DATE)) {
            // Undertow's own would load the JDK's calendars and the names of all time zones.
            out.put(DATE, HttpDates.now());
        }
        if (status != 204 && status != 304) {
            exchange.setResponseContentLength(body.length());
        }
        boolean unread = !exchange.isRequestComplete();
        if (unread && (status == 408 || status == 413 || HttpContinue.requiresContinueResponse(exchange))) {
            exchange.setPersistent(false);
            // Left in place, it makes Undertow throw as it ends an HTTP/2 stream. The watchdog ends it instead.
            exchange.getRequestHeaders().remove("Expect");
        }
        if (exchange.isHttp10() && exchange.isPersistent() && body.length() >= 0) {
            out.put(shared.name("Connection"), "keep-alive");
        }
        if (body.length() < 0 && exchange.isHttp11()) {
            // Undertow sends no chunks to a client that will close, as nginx does, and a cut would look like the end.
            out.put(shared.name("Transfer-Encoding"), "chunked");
        }
        if (body.length() == 0 || exchange.getRequestMethod().equals(Methods.HEAD)) {
            exchange.endExchange();
        } else if (body instanceof Body.Bytes bytes && bytes.length() <= Transfer.PIECE) {
            exchange.getResponseSender().send(ByteBuffer.wrap(bytes.array()));
        } else if (body instanceof Body.Bytes bytes) {
            Transfer.start(exchange, new ByteArrayInputStream(bytes.array()), bytes.length());
        } else if (body instanceof Body.Slice file) {
            send(file);
        } else {
            exchange.dispatch(
                    SameThreadExecutor.INSTANCE, () -> stream(String.valueOf(headers.first("Content-Type")), body));
            return;
        }
        if (!exchange.isComplete()) {
            Watchdog.watch(exchange, shared.limits().idleMillis(), null);
        }
    }

    /** Cuts the exchange off, so that the client cannot take a part of the body for the whole. */
    static void abort(HttpServerExchange exchange) {
        IoUtils.safeClose(Upgrade.connectionOf(exchange));
        exchange.endExchange();
    }

    private void send(Body.Slice file) {
        try {
            Transfer.start(exchange, file.open(), file.length());
        } catch (IOException e) {
            LOG.warn("Cannot send {}: {}", file.file(), e.toString());
            refuse(404);
        }
    }

    private void stream(String contentType, Body body) {
        try {
            Future<?> writer = shared.streams().poolFor(contentType).submit(() -> write(body));
            Watchdog.watch(exchange, shared.limits().idleMillis(), writer);
        } catch (RejectedExecutionException e) {
            refuse(503);
        }
    }

    private void write(Body body) {
        exchange.startBlocking();
        try {
            OutputStream out = exchange.getOutputStream();
            body.writeTo(out);
            out.close();
            exchange.endExchange();
        } catch (IOException | RuntimeException | Error e) {
            if (exchange.getConnection().isOpen() && !Thread.currentThread().isInterrupted()) {
                LOG.warn("The streamed response to {} {} ended early", method(), rawPath(), e);
            }
            abort(exchange);
        }
    }

    private void refuse(int status) {
        exchange.getResponseHeaders().clear();
        exchange.setStatusCode(status).endExchange();
    }

    /** Some clients send UTF-8 unescaped, and Undertow hands on each byte as a character. */
    private static String ascii(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            if (raw.charAt(i) > 0x7f) {
                StringBuilder escaped = new StringBuilder();
                raw.chars()
                        .forEach(c ->
                                escaped.append(c > 0x7f ? "%" + HexFormat.of().toHexDigits((byte) c) : (char) c));
                return escaped.toString();
            }
        }
        return raw;
    }
}
