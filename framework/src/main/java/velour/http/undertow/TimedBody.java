package velour.http.undertow;

import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.xnio.channels.StreamSourceChannel;

/** A request's body, of which each 16 KB must arrive in time: a slow link gets through, and a trickle does not. */
final class TimedBody extends InputStream {
    private static final int STEP = 16 * 1024;
    // The JDK reads through a native buffer as large as the room that it is given.
    private static final int LARGEST_READ = 64 * 1024;

    private final StreamSourceChannel channel;
    private final long allowed;
    private long deadline;
    private long sinceDeadline;

    TimedBody(StreamSourceChannel channel, int millis) {
        this.channel = channel;
        this.allowed = TimeUnit.MILLISECONDS.toNanos(millis);
        this.deadline = System.nanoTime() + allowed;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        int count;
        while ((count = channel.read(ByteBuffer.wrap(bytes, offset, Math.min(length, LARGEST_READ)))) == 0) {
            long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
            if (left <= 0) {
                throw new SocketTimeoutException();
            }
            channel.awaitReadable(left, TimeUnit.MILLISECONDS);
        }
        sinceDeadline += count;
        if (sinceDeadline >= STEP) {
            sinceDeadline = 0;
            deadline = System.nanoTime() + allowed;
        }
        return count;
    }
}
