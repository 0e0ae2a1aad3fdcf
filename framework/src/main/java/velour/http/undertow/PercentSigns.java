package velour.http.undertow;

import io.undertow.connector.PooledByteBuffer;
import io.undertow.server.HttpServerExchange;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Carries the percent signs in the request lines of one HTTP/1 connection past Undertow's parser. That refuses a sign
 * which starts no escape, as in {@code ?off=50%}, although browsers send it so, and no option makes it lenient. Each
 * sign is swapped for a byte that UTF-8 never has, and swapped back in the parsed request.
 */
final class PercentSigns {
    private static final byte MASK = (byte) 0xff;
    /** Takes the place of a mask that the client sent, which must not become a percent sign. It is as invalid. */
    private static final byte NOT_MASK = (byte) 0xfe;

    private volatile boolean inRequestLine = true;
    private boolean begun;
    private boolean masked;

    /** Takes each run of bytes that arrives, in order. Headers and bodies pass untouched. */
    void mask(ByteBuffer buffer, int from, int to) {
        if (!inRequestLine) {
            return;
        }
        for (int at = from; at < to; at++) {
            byte next = buffer.get(at);
            if (next > '%') {
                begun = true;
            } else if (next == '%' || next == MASK) {
                buffer.put(at, next == MASK ? NOT_MASK : MASK);
                masked = true;
            } else if (next == '\n' && begun) {
                inRequestLine = false;
                return;
            }
        }
    }

    /** Gives a parsed request its signs back. */
    void restore(HttpServerExchange exchange) {
        if (masked) {
            exchange.setRequestURI(unmask(exchange.getRequestURI()), exchange.isHostIncludedInRequestURI());
            exchange.setQueryString(unmask(exchange.getQueryString()));
        }
    }

    /** @param early what has come in one read with the last request, and so passed untouched */
    void expectRequestLine(@Nullable PooledByteBuffer early) {
        begun = false;
        masked = false;
        inRequestLine = true;
        if (early != null && early.isOpen()) {
            ByteBuffer buffer = early.getBuffer();
            mask(buffer, buffer.position(), buffer.limit());
        }
    }

    private static String unmask(String text) {
        return text.replace((char) (MASK & 0xff), '%');
    }
}
