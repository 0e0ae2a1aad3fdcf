package velour.content.internal.matter;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import velour.support.internal.Text;

/** A file's text with its byte-order mark and line endings still in it, so that an edit changes no other byte. */
final class RawText {
    private final Charset charset;
    private final String raw;
    private final String text;

    private RawText(Charset charset, String raw) {
        this.charset = charset;
        this.raw = raw;
        this.text = plain(raw);
    }

    static RawText of(byte[] bytes) {
        String text = Text.decode(bytes).text();
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("windows-1252"))) {
            RawText candidate = new RawText(charset, new String(bytes, charset));
            if (candidate.text.equals(text) && Arrays.equals(candidate.bytes(), bytes)) {
                return candidate;
            }
        }
        return new RawText(UTF_8, text);
    }

    /** As {@link Text#decode} gives it. Offsets count in this text. */
    String text() {
        return text;
    }

    /** Replaces a range with text that takes on the file's line ending. */
    RawText replace(int from, int to, String replacement) {
        String newline = raw.contains("\r\n") ? "\r\n" : raw.contains("\r") && !raw.contains("\n") ? "\r" : "\n";
        return new RawText(
                charset,
                raw.substring(0, rawOffset(from))
                        + plain(replacement).replace("\n", newline)
                        + raw.substring(rawOffset(to)));
    }

    /** In the file's encoding, or in UTF-8 when that cannot hold the new text. */
    byte[] bytes() {
        return raw.getBytes(charset.newEncoder().canEncode(raw) ? charset : UTF_8);
    }

    private int rawOffset(int offset) {
        int at = marks(raw);
        for (int i = 0; i < offset; i++) {
            at += raw.startsWith("\r\n", at) ? 2 : 1;
        }
        return at;
    }

    private static String plain(String raw) {
        return raw.substring(marks(raw)).replace("\r\n", "\n").replace('\r', '\n');
    }

    private static int marks(String raw) {
        int count = 0;
        while (raw.startsWith("\uFEFF", count)) {
            count++;
        }
        return count;
    }
}
