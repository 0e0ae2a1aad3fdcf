package velour.http.undertow;

import io.undertow.io.IoCallback;
import io.undertow.io.Sender;
import io.undertow.server.HttpServerExchange;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.xnio.IoUtils;

/** Sends a large body a piece at a time, as the client takes it. A slow download holds a buffer but no thread. */
final class Transfer implements IoCallback {
    static final int PIECE = 128 * 1024;

    private final InputStream source;
    private final byte[] buffer;
    private long left;

    private Transfer(InputStream source, long length) {
        this.source = source;
        this.buffer = new byte[(int) Math.min(PIECE, length)];
        this.left = length;
    }

    static void start(HttpServerExchange exchange, InputStream source, long length) {
        exchange.addExchangeCompleteListener((ended, next) -> {
            IoUtils.safeClose(source);
            next.proceed();
        });
        new Transfer(source, length).onComplete(exchange, exchange.getResponseSender());
    }

    @Override
    public void onComplete(HttpServerExchange exchange, Sender sender) {
        try {
            int count = source.read(buffer, 0, (int) Math.min(buffer.length, left));
            if (count < 0) {
                throw new EOFException("The file shrank while it was being sent");
            }
            left -= count;
            sender.send(ByteBuffer.wrap(buffer, 0, count), left == 0 ? END_EXCHANGE : this);
        } catch (IOException e) {
            onException(exchange, sender, e);
        }
    }

    @Override
    public void onException(HttpServerExchange exchange, Sender sender, IOException failure) {
        IoUtils.safeClose(source);
        UndertowWire.abort(exchange);
    }
}
