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

        public String tag() {
            String known = tag;
            if (known == null) {
                known = new ContentTag().add(bytes, bytes.length).toString();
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

    /** Content of a known length that is read as it is sent, and of which a client may ask for a part. */
    sealed interface Ranged extends Body {
        /** Opens the content at its first byte. The caller stops after {@link #length} bytes. */
        InputStream open() throws IOException;

        Ranged part(long first, long count);

        @Override
        default void writeTo(OutputStream out) throws IOException {
            try (InputStream in = open()) {
                byte[] buffer = new byte[32 * 1024];
                long left = length();
                while (left > 0) {
                    int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
                    if (count < 0) {
                        throw new EOFException(this + " ended " + left + " bytes short of its length");
                    }
                    out.write(buffer, 0, count);
                    left -= count;
                }
            }
        }
    }

    /** A part of a file. */
    record Slice(Path file, long offset, long length) implements Ranged {
        @Override
        public InputStream open() throws IOException {
            SeekableByteChannel channel = Files.newByteChannel(file);
            return Channels.newInputStream(channel.position(offset));
        }

        @Override
        public Slice part(long first, long count) {
            return new Slice(file, offset + first, count);
        }
    }

    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    /** A part of what a program supplies. Unlike a file, it may block for long, so it is sent as a stream is. */
    record Supplied(Opener opener, long offset, long length) implements Ranged {
        @Override
        public InputStream open() throws IOException {
            InputStream in = opener.open();
            try {
                in.skipNBytes(offset);
                return in;
            } catch (IOException | RuntimeException e) {
                try (in) {
                    throw e;
                }
            }
        }

        @Override
        public Supplied part(long first, long count) {
            return new Supplied(opener, offset + first, count);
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
