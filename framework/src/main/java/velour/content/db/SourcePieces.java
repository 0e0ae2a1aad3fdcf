package velour.content.db;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import velour.content.ContentDriver;

/** Reads one revision of a source a piece at a time, so that many downloads at once take little memory. */
final class SourcePieces extends InputStream {
    private static final int PIECE = 512 * 1024;
    private static final int LONGEST_WAIT_SECONDS = 60;

    /** Gives part of the source, or nothing once it has another revision. */
    interface Fetch {
        Optional<byte[]> part(int offset, int length);
    }

    private final ContentDriver.Item item;
    private final Semaphore turns;
    private final Fetch fetch;
    private ByteBuffer piece = ByteBuffer.allocate(0);

    /** Of the first byte after the piece. */
    private long fetched;

    /** Each piece is fetched with one of the turns. */
    SourcePieces(ContentDriver.Item item, Semaphore turns, Fetch fetch) {
        this.turns = turns;
        this.item = item;
        this.fetch = fetch;
    }

    @Override
    public int read() throws IOException {
        return fill() ? piece.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0 || !fill()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, piece.remaining());
        piece.get(into, offset, count);
        return count;
    }

    @Override
    public long skip(long count) {
        long position = fetched - piece.remaining();
        long skipped = Math.max(0, Math.min(count, item.size() - position));
        fetched = position + skipped;
        piece = ByteBuffer.allocate(0);
        return skipped;
    }

    private boolean fill() throws IOException {
        if (!piece.hasRemaining() && fetched < item.size()) {
            piece = ByteBuffer.wrap(
                    next().orElseThrow(() -> new IOException(item.path() + " changed while it was being read")));
            fetched += piece.remaining();
        }
        return piece.hasRemaining();
    }

    private Optional<byte[]> next() throws IOException {
        try {
            if (!turns.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("The database is too busy to read more of " + item.path());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Stopped while reading " + item.path(), e);
        }
        try {
            return fetch.part(Math.toIntExact(fetched), PIECE);
        } finally {
            turns.release();
        }
    }
}
