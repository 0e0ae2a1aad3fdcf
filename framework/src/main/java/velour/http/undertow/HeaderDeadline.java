package velour.http.undertow;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.undertow.server.AbstractServerConnection;
import io.undertow.server.ExchangeCompletionListener;
import io.undertow.server.HttpServerExchange;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.xnio.IoUtils;
import org.xnio.StreamConnection;
import org.xnio.XnioExecutor;
import org.xnio.conduits.AbstractStreamSourceConduit;
import org.xnio.conduits.StreamSourceConduit;

/**
 * Answers 408 when the headers of an HTTP/1 request take too long, where Undertow would hang up in silence. The timer
 * starts only when a read leaves the headers unfinished, so a request that arrives whole costs nothing. As the
 * one place that sees a connection's bytes before Undertow does, it also shows them to {@link PercentSigns}.
 */
final class HeaderDeadline extends AbstractStreamSourceConduit<StreamSourceConduit>
        implements ExchangeCompletionListener {
    private static final String TIMEOUT =
            "HTTP/1.1 408 Request Timeout\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
    private static final ByteBuffer HTTP2_PREFACE =
            ByteBuffer.wrap("PRI ".getBytes(US_ASCII)).asReadOnlyBuffer();

    private final StreamConnection connection;
    private final int millis;
    private final PercentSigns percentSigns = new PercentSigns();
    private XnioExecutor.@Nullable Key timer;
    private boolean first = true;
    private boolean begun;

    /** False while a request is being answered, and for good once the connection speaks another protocol. */
    private volatile boolean awaitsHeaders = true;

    private HeaderDeadline(StreamConnection connection, int millis) {
        super(connection.getSourceChannel().getConduit());
        this.connection = connection;
        this.millis = millis;
    }

    static void watch(StreamConnection connection, int millis) {
        connection.getSourceChannel().setConduit(new HeaderDeadline(connection, millis));
    }

    /** The headers of this exchange have arrived. */
    static void met(HttpServerExchange exchange) {
        if (exchange.getConnection() instanceof AbstractServerConnection http1
                && http1.getOriginalSourceConduit() instanceof HeaderDeadline deadline) {
            deadline.percentSigns.restore(exchange);
            exchange.addExchangeCompleteListener(deadline);
            deadline.awaitsHeaders = false;
            deadline.first = false;
            deadline.begun = false;
            if (deadline.timer != null) {
                deadline.timer.remove();
                deadline.timer = null;
            }
        }
    }

    @Override
    public void exchangeEvent(HttpServerExchange exchange, NextListener others) {
        if (!exchange.isUpgrade() && exchange.getConnection() instanceof AbstractServerConnection http1) {
            percentSigns.expectRequestLine(http1.getExtraBytes());
            awaitsHeaders = true;
        }
        others.proceed();
    }

    @Override
    public int read(ByteBuffer buffer) throws IOException {
        int count = next.read(buffer);
        if (count > 0) {
            percentSigns.mask(buffer, buffer.position() - count, buffer.position());
        }
        if (!awaitsHeaders) {
            return count;
        }
        if (count > 0 && !begun) {
            begun = true;
            if (first
                    && count >= 4
                    && buffer.slice(buffer.position() - count, 4).equals(HTTP2_PREFACE)) {
                awaitsHeaders = false;
            }
        } else if (count == 0 && begun && timer == null) {
            timer = connection.getIoThread().executeAfter(this::expire, millis, TimeUnit.MILLISECONDS);
        }
        return count;
    }

    private void expire() {
        try {
            connection.getSinkChannel().write(ByteBuffer.wrap(TIMEOUT.getBytes(US_ASCII)));
            connection.getSinkChannel().flush();
        } catch (IOException e) {
            LoggerFactory.getLogger(HeaderDeadline.class).debug("The slow client has gone", e);
        } finally {
            IoUtils.safeClose(connection);
        }
    }
}
