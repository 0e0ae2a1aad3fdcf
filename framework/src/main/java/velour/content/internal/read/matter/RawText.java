package velour.content.internal.read.matter;

import static java.nio.charset.StandardCharsets.UTF_8;

import velour.support.internal.Decoding;

/** A file's text with its byte-order mark and line endings still in it, so that an edit changes no other byte. */
final class RawText {
    private final Decoding file;
    private final String raw;
    private final String text;

    RawText(Decoding file) {
        this.file = file;
        this.raw = file.raw();
        this.text = file.text();
    }

    /** As {@link Decoding#text} gives it. Offsets count in this text. */
    String text() {
        return text;
    }

    /** Replaces a range with text that takes on the file's line ending. */
    RawText replace(int from, int to, String replacement) {
        String newline = raw.contains("\r\n") ? "\r\n" : raw.contains("\r") && !raw.contains("\n") ? "\r" : "\n";
        return new RawText(file.with(raw.substring(0, rawOffset(from))
                + new Decoding(replacement, UTF_8, 0).text().replace("\n", newline)
                + raw.substring(rawOffset(to))));
    }

    byte[] bytes() {
        return file.encode();
    }

    private int rawOffset(int offset) {
        int at = 0;
        while (raw.startsWith("\uFEFF", at)) {
            at++;
        }
        for (int i = 0; i < offset; i++) {
            at += raw.startsWith("\r\n", at) ? 2 : 1;
        }
        return at;
    }
}
