package velour.theme;

import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Gathers a page as bytes. In a string, one character beyond Latin-1 would put the whole page on the encoder's slow path. */
final class Utf8Writer extends Writer {
    private byte[] bytes = new byte[8192];
    private int size;

    @Override
    public void write(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        makeRoom(encoded.length);
        System.arraycopy(encoded, 0, bytes, size, encoded.length);
        size += encoded.length;
    }

    // Pebble writes each piece of a template whole, so no surrogate pair is cut.
    @Override
    public void write(char[] text, int offset, int length) {
        makeRoom(length);
        byte[] out = bytes;
        int ascii = 0;
        for (; ascii < length && text[offset + ascii] < 0x80; ascii++) {
            out[size + ascii] = (byte) text[offset + ascii];
        }
        size += ascii;
        if (ascii < length) {
            write(new String(text, offset + ascii, length - ascii));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    byte[] bytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more + 4096));
        }
    }
}
