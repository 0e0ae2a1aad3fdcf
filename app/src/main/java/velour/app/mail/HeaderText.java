package velour.app.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.StringJoiner;

/** Puts any text in a header, such that a reader shows that very text. */
final class HeaderText {
    /** At four bytes each, as many as keep a line with one encoded word within 76 characters. */
    private static final int CHARACTERS_IN_A_WORD = 9;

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
        int[] characters = text.codePoints().toArray();
        StringJoiner words = new StringJoiner("\r\n ");
        for (int start = 0; start < characters.length; start += CHARACTERS_IN_A_WORD) {
            String part = new String(characters, start, Math.min(CHARACTERS_IN_A_WORD, characters.length - start));
            words.add("=?UTF-8?B?" + Base64.getEncoder().encodeToString(part.getBytes(UTF_8)) + "?=");
        }
        return words.toString();
    }
}
