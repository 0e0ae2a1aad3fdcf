package velour.content.db;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import velour.content.ContentDriver;

/** Reads one revision of a source a piece at a time, so that many downloads at once take little memory. */
final class SourcePieces extends InputStream {
    private static final int PIECE = 512 * 1024;

    /** Gives part of the source, or nothing once it has another revision. */
    interface Fetch {
        Optional<byte[]> part(int offset, int length);
    }

    private final ContentDriver.Item item;
    private final Fetch fetch;
    private ByteBuffer piece = ByteBuffer.allocate(0);

    /** Of the first byte after the piece. */
    private long fetched;

    SourcePieces(ContentDriver.Item item, Fetch fetch) {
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
            piece = ByteBuffer.wrap(fetch.part(Math.toIntExact(fetched), PIECE)
                    .orElseThrow(() -> new IOException(item.path() + " changed while it was being read")));
            fetched += piece.remaining();
        }
        return piece.hasRemaining();
    }
}
