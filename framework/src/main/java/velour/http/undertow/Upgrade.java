package velour.http.undertow;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.ServerConnection;
import io.undertow.server.protocol.http2.Http2UpgradeHandler;
import io.undertow.util.AttachmentKey;
import io.undertow.util.Headers;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Moves a plain connection to HTTP/2 if its request asks for that. Undertow cannot reset the stream of that first
 * request, and would end a failed answer to it as if it were whole, so it remembers the connection to cut instead.
 */
record Upgrade(HttpHandler root) implements HttpHandler {
    private static final AttachmentKey<ServerConnection> CARRIER = AttachmentKey.create(ServerConnection.class);

    /** What to close in order to cut this exchange off. */
    static ServerConnection connectionOf(HttpServerExchange exchange) {
        ServerConnection carrier = exchange.getAttachment(CARRIER);
        return carrier != null ? carrier : exchange.getConnection();
    }

    @Override
    public void handleRequest(HttpServerExchange plain) throws Exception {
        if (!plain.getRequestHeaders().contains(Headers.UPGRADE)) {
            root.handleRequest(plain);
            return;
        }
        ServerConnection carrier = plain.getConnection();
        AtomicBoolean first = new AtomicBoolean(true);
        HttpHandler marking = exchange -> {
            if (first.getAndSet(false)) {
                exchange.putAttachment(CARRIER, carrier);
            }
            root.handleRequest(exchange);
        };
        new Http2UpgradeHandler(marking).handleRequest(plain);
    }
}
