package velour.support.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * The characters of a file's bytes, with any byte-order mark and the line endings still in them.
 *
 * @param raw has a lone surrogate for each byte that is astray in UTF-8, so that {@link #encode} gives that byte back
 * @param faultLine the line of the first byte that is not Unicode, or 0 if there is none
 */
public record Decoding(String raw, Charset charset, int faultLine) {
    /** What Windows saves in Western Europe and the Americas. */
    public static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int STRAY = 0xDC00;
    private static final char REPLACEMENT = '\uFFFD';

    /** Reads UTF-16, UTF-8 even with a few stray bytes, and anything else in the legacy encoding. */
    public static Decoding of(byte[] bytes, Charset legacy) {
        Charset charset = unicodeOf(bytes);
        String text = new String(bytes, charset);
        return charset.equals(UTF_8) && text.indexOf(REPLACEMENT) >= 0
                ? mixed(bytes, legacy)
                : new Decoding(text, charset, 0);
    }

    /** Without a byte-order mark, with LF for CRLF and CR, and with stray bytes read as Windows-1252. */
    public String text() {
        int start = 0;
        while (raw.startsWith("\uFEFF", start)) {
            start++;
        }
        String text = (hasStrays() ? mended() : raw).substring(start);
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Whether this is UTF-8 but for a few bytes. */
    public boolean hasStrays() {
        return faultLine > 0 && charset.equals(UTF_8);
    }

    /** A sentence about the named file, on what was wrong with the bytes and how they were read. */
    public String fault(String name) {
        return hasStrays()
                ? name + " has a byte on line " + faultLine
                        + " that is not UTF-8, so that byte is read as Windows-1252."
                : name + " is not UTF-8, so it is read as " + charset.name().replace("windows", "Windows") + ".";
    }

    /** The same file with other characters. */
    public Decoding with(String changed) {
        return new Decoding(changed, charset, faultLine);
    }

    /** In the file's encoding, or in UTF-8 when that cannot hold the text. */
    public byte[] encode() {
        if (!hasStrays()) {
            return raw.getBytes(charset.newEncoder().canEncode(raw) ? charset : UTF_8);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(raw.length());
        raw.codePoints()
                .forEach(c -> out.writeBytes(
                        isStray(c)
                                ? new byte[] {(byte) c}
                                : Character.toString(c).getBytes(UTF_8)));
        return out.toByteArray();
    }

    private String mended() {
        StringBuilder out = new StringBuilder(raw.length());
        raw.codePoints()
                .forEach(c ->
                        out.appendCodePoint(isStray(c) ? new String(new byte[] {(byte) c}, WESTERN).charAt(0) : c));
        return out.toString();
    }

    private static boolean isStray(int c) {
        return c >= STRAY + 0x80 && c <= STRAY + 0xFF;
    }

    private static Decoding mixed(byte[] bytes, Charset legacy) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = UTF_8.newDecoder();
        int strays = 0;
        int line = 0;
        while (decoder.decode(in, out, true).isError()) {
            line = strays++ == 0 ? lineAt(bytes, in.position()) : line;
            out.put((char) (STRAY + (in.get() & 0xFF)));
        }
        String raw = out.flip().toString();
        long valid = raw.codePoints().filter(c -> c > 127).count() - strays;
        // The pairs of Shift_JIS and GBK often pass for UTF-8 by chance. The letters of a code page hardly ever do.
        int weight = legacy.canEncode() && legacy.newEncoder().maxBytesPerChar() > 1 ? 4 : 1;
        return raw.startsWith("\uFEFF") || valid >= (long) strays * weight || legacy.equals(UTF_8)
                ? new Decoding(raw, UTF_8, line)
                : new Decoding(new String(bytes, legacy), legacy, line);
    }

    private static int lineAt(byte[] bytes, int position) {
        int line = 1;
        for (int i = 0; i < position; i++) {
            line += bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n') ? 1 : 0;
        }
        return line;
    }

    // With no mark, UTF-16 gives itself away by the zero halves of its first two characters.
    private static Charset unicodeOf(byte[] b) {
        if (b.length < 2) {
            return UTF_8;
        }
        boolean four = b.length >= 4;
        if ((b[0] == (byte) 0xFF && b[1] == (byte) 0xFE) || (four && b[0] != 0 && b[1] == 0 && b[3] == 0)) {
            return UTF_16LE;
        }
        if ((b[0] == (byte) 0xFE && b[1] == (byte) 0xFF) || (four && b[1] != 0 && b[0] == 0 && b[2] == 0)) {
            return UTF_16BE;
        }
        return UTF_8;
    }
}
