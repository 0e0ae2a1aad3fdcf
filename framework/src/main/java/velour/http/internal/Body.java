package velour.http.internal;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The content of a response. */
public sealed interface Body {
    /** The size in bytes, or -1 when it is known only once written. */
    long length();

    void writeTo(OutputStream out) throws IOException;

    default Bytes gzipped() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed, 8192)) {
            writeTo(out);
        }
        return new Bytes(packed.toByteArray());
    }

    /** Bytes in memory, which keep their gzip form and entity tag once made. */
    final class Bytes implements Body {
        public static final Bytes EMPTY = new Bytes(new byte[0]);

        private final byte[] bytes;
        private volatile @Nullable Bytes gzipped;
        private @Nullable String tag;

        public Bytes(byte[] bytes) {
            this.bytes = bytes;
        }

        public byte[] array() {
            return bytes;
        }

        @Override
        public long length() {
            return bytes.length;
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            out.write(bytes);
        }

        /** Two checksums give 64 bits at a small part of a digest's cost, and a tag need not resist forgery. */
        public String tag() {
            String known = tag;
            if (known == null) {
                CRC32 high = new CRC32();
                CRC32C low = new CRC32C();
                high.update(bytes);
                low.update(bytes);
                known = "\"" + Long.toHexString((high.getValue() << 32) | low.getValue()) + "\"";
                tag = known;
            }
            return known;
        }

        public boolean hasGzipForm() {
            return gzipped != null;
        }

        @Override
        public Bytes gzipped() throws IOException {
            Bytes known = gzipped;
            if (known == null) {
                known = Body.super.gzipped();
                gzipped = known;
            }
            return known;
        }
    }

    /** A part of a file, read as it is sent. */
    record Slice(Path file, long offset, long length) implements Body {
        /** Opens the file at the offset. The caller stops after {@code length} bytes. */
        public InputStream open() throws IOException {
            SeekableByteChannel channel = Files.newByteChannel(file);
            return Channels.newInputStream(channel.position(offset));
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            try (InputStream in = open()) {
                byte[] buffer = new byte[32 * 1024];
                long left = length;
                while (left > 0) {
                    int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
                    if (count < 0) {
                        throw new EOFException(file + " shrank while it was being sent");
                    }
                    out.write(buffer, 0, count);
                    left -= count;
                }
            }
        }
    }

    /** Content that is made as it is sent. */
    @FunctionalInterface
    non-sealed interface Stream extends Body {
        @Override
        default long length() {
            return -1;
        }
    }
}
