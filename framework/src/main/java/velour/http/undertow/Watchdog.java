package velour.http.undertow;

import io.undertow.server.HttpServerExchange;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.xnio.IoUtils;
import velour.support.internal.VitalThreads;

/**
 * Cuts off an exchange that outlives its handler and stops moving: the client does not read, or goes on sending a body
 * that nobody wants. Undertow's time-outs would cost every request a timer; this costs only those few.
 */
final class Watchdog implements Runnable {
    private static final int PERIOD_MILLIS = 250;
    /** Long enough for a client that is still sending to see the answer before the connection is reset. */
    private static final int LINGER_MILLIS = 2000;

    private final HttpServerExchange exchange;
    private final int idleMillis;
    private final @Nullable Future<?> writer;
    private long sent;
    private int stillMillis;

    private Watchdog(HttpServerExchange exchange, int idleMillis, @Nullable Future<?> writer) {
        this.exchange = exchange;
        this.idleMillis = idleMillis;
        this.writer = writer;
    }

    /** The writer, if there is one, is interrupted when the exchange is cut off. */
    static void watch(HttpServerExchange exchange, int idleMillis, @Nullable Future<?> writer) {
        new Watchdog(exchange, idleMillis, writer).schedule();
    }

    @Override
    public void run() {
        try {
            check();
        } catch (VirtualMachineError e) {
            // XNIO would only log it, and the exchange would hold its connection and its writer for ever.
            VitalThreads.failed(e);
            IoUtils.safeClose(Upgrade.connectionOf(exchange));
        }
    }

    private void check() {
        if (exchange.isComplete()) {
            return;
        }
        stillMillis = exchange.getResponseBytesSent() == sent ? stillMillis + PERIOD_MILLIS : 0;
        sent = exchange.getResponseBytesSent();
        if (exchange.getConnection().isOpen()
                && stillMillis < (exchange.isResponseComplete() ? LINGER_MILLIS : idleMillis)) {
            schedule();
        } else if (writer == null) {
            UndertowWire.abort(exchange);
        } else {
            IoUtils.safeClose(Upgrade.connectionOf(exchange));
            writer.cancel(true);
        }
    }

    private void schedule() {
        try {
            exchange.getIoThread().executeAfter(this, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException stopped) {
            IoUtils.safeClose(Upgrade.connectionOf(exchange));
        }
    }
}
