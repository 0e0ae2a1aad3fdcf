package velour.app.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.StringJoiner;

/** Puts any text in a header, such that a reader shows that very text. */
final class HeaderText {
    /** As many as keep a header's first line within 76 characters. Some readers put a space where a name is split. */
    private static final int BYTES_IN_A_WORD = 39;

    private HeaderText() {}

    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ").strip();
    }

    static String subject(String text) {
        // The library passes text that looks encoded as it is, and a reader would then decode it.
        return text.matches("[ -~]{0,900}") && !text.contains("=?") ? text : encoded(text);
    }

    static String name(String text) {
        return text.matches("[\\w .,'-]{1,70}") ? '"' + text + '"' : encoded(text);
    }

    private static String encoded(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        StringJoiner words = new StringJoiner("\r\n ");
        int start = 0;
        while (start < bytes.length) {
            int end = Math.min(start + BYTES_IN_A_WORD, bytes.length);
            // A word holds only whole characters.
            while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
                end--;
            }
            words.add("=?UTF-8?B?" + Base64.getEncoder().encodeToString(Arrays.copyOfRange(bytes, start, end)) + "?=");
            start = end;
        }
        return words.toString();
    }
}
