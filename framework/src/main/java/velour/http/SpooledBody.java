package velour.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads one request's body from the network. A large one gathers in a temporary file, and comes into memory only when
 * it is whole and the budget has room, so a slow sender holds up nobody. If no file can be written, it waits for room
 * first, and the rest stays with the sender until then.
 */
final class SpooledBody {
    /** A body shorter than this needs neither a file nor a share of the budget. */
    static final int PIECE = 64 * 1024;

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private final BodyBudget budget;
    private @Nullable FileChannel file;
    private long spooled;
    private int share;
    private boolean answered;

    SpooledBody(BodyBudget budget) {
        this.budget = budget;
    }

    /**
     * The whole body, or null if it is over the limit.
     *
     * @param announced the Content-Length, or -1
     */
    byte @Nullable [] read(InputStream in, long announced, long limit) throws IOException {
        long most = Math.min(limit, LONGEST_ARRAY);
        byte[] first = in.readNBytes((int) Math.min(PIECE, most + 1));
        if (first.length < PIECE) {
            return first.length <= most ? first : null;
        }
        ByteBuffer piece = ByteBuffer.wrap(first);
        try {
            while (piece.hasRemaining() && spooled + piece.remaining() <= most && spool(piece)) {
                piece = ByteBuffer.wrap(first, 0, in.readNBytes(first, 0, PIECE));
            }
            if (spooled + piece.remaining() > most) {
                return null;
            }
            long size = !piece.hasRemaining() ? spooled : announced < 0 ? most : Math.min(announced, most);
            byte[] body = allocate((int) Math.max(size, spooled + piece.remaining()));
            readBack(body);
            int end = (int) spooled;
            if (piece.hasRemaining()) {
                int unwritten = piece.remaining();
                piece.get(body, end, unwritten);
                end += unwritten;
                end += in.readNBytes(body, end, body.length - end);
                if (in.read() >= 0) {
                    return null;
                }
            }
            return end == body.length ? body : Arrays.copyOf(body, end);
        } finally {
            finishReading();
        }
    }

    /** The request has been answered, so its share is free for the next. */
    synchronized void release() {
        answered = true;
        budget.release(share);
        share = 0;
    }

    private boolean spool(ByteBuffer piece) {
        try {
            if (file == null) {
                // On Unix the name goes at once, so not even a crash leaves the file behind.
                file = FileChannel.open(Files.createTempFile("velour-body", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
            }
            while (piece.hasRemaining()) {
                spooled += file.write(piece);
            }
            return true;
        } catch (IOException e) {
            if (!WARNED.getAndSet(true)) {
                LoggerFactory.getLogger(SpooledBody.class)
                        .warn(
                                "Cannot write to the temporary folder ({}), so a slow upload may hold up others. "
                                        + "Name a writable folder with -Djava.io.tmpdir.",
                                e.toString());
            }
            return false;
        }
    }

    private byte[] allocate(int size) {
        int reserved = budget.reserve(size);
        synchronized (this) {
            share = reserved;
        }
        try {
            return new byte[size];
        } catch (OutOfMemoryError e) {
            throw new HttpException(503, "The server has too little memory for a body of " + size + " bytes.");
        }
    }

    // In pieces, because the JDK copies each read through a native buffer of the same size.
    private void readBack(byte[] body) {
        try {
            for (int at = 0; file != null && at < spooled; ) {
                int count = file.read(ByteBuffer.wrap(body, at, (int) Math.min(PIECE, spooled - at)), at);
                if (count < 0) {
                    throw new EOFException();
                }
                at += count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read a request's body back from the temporary folder", e);
        }
    }

    private synchronized void finishReading() throws IOException {
        // The writer of a streamed response may be the first to ask for the body.
        if (answered) {
            release();
        }
        if (file != null) {
            file.close();
        }
    }
}
