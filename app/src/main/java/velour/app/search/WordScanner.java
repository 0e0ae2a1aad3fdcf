package velour.app.search;

import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * Steps through the words of a text, in the same way for the index, for queries and for snippets.
 *
 * <p>Lucene's standard tokenizer suits technical writing badly: it makes one word of {@code site.pages} and drops the
 * signs of {@code C++}. Here a word is a run of letters and digits, or one character of a script that has no spaces.
 */
final class WordScanner {
    private static final int LONGEST = 64;
    private static final int MOST_PARTS = 8;
    private static final Set<UnicodeScript> UNSPACED = EnumSet.of(
            UnicodeScript.HAN,
            UnicodeScript.HIRAGANA,
            UnicodeScript.KATAKANA,
            UnicodeScript.HANGUL,
            UnicodeScript.THAI,
            UnicodeScript.LAO,
            UnicodeScript.KHMER,
            UnicodeScript.MYANMAR);
    // Accents, the optional vowel points of Hebrew and Arabic, and invisible characters. Other marks tell words apart.
    private static final Pattern IGNORED =
            Pattern.compile("[\\u0300-\\u036f\\u0591-\\u05c7\\u0640\\u064b-\\u065f\\ufe00-\\ufe0f\\p{Cf}]");

    /** A stretch of a word, folded, and its place in the text. */
    record Part(String term, String written, int start, int end) {}

    private final String text;
    private final char[] chars;
    private int start;
    private int end;
    private String term = "";
    private String written = "";

    /** Whether the word has only ASCII's small letters and digits, as most have. It then needs no folding. */
    private boolean plain;

    WordScanner(String text) {
        this.text = text;
        this.chars = text.toCharArray();
    }

    /** The text without differences of letter case, accent and width. */
    static String fold(String text) {
        if (isAscii(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        String bare = IGNORED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        char[] folded = new char[bare.length() * 4];
        int length = ASCIIFoldingFilter.foldToASCII(bare.toCharArray(), 0, folded, 0, bare.length());
        String lower = new String(folded, 0, length).toLowerCase(Locale.ROOT).replace('ς', 'σ');
        return Normalizer.normalize(lower, Normalizer.Form.NFC);
    }

    static boolean isUnspaced(int c) {
        return c >= 0xe00 && (c == 'ー' || c == 'ｰ' || UNSPACED.contains(UnicodeScript.of(c)));
    }

    /** Moves to the next word, if there is one. */
    boolean next() {
        do {
            start = end;
            while (start < chars.length && !startsWord(start)) {
                start += Character.charCount(at(start));
            }
            if (start == chars.length) {
                return false;
            }
            int plainEnd = start;
            while (plainEnd < chars.length && isPlain(chars[plainEnd])) {
                plainEnd++;
            }
            if (at(plainEnd) == ' ') {
                end = plainEnd;
            } else {
                end = isUnspaced(at(start)) ? endOfCharacter() : endOfWord(plainEnd);
            }
            plain = end == plainEnd && end - start <= LONGEST;
            written = plain ? text.substring(start, end) : writtenAt(start, end);
            term = plain ? written : termOf(written);
        } while (term.isEmpty());
        return true;
    }

    /** The word, folded. */
    String term() {
        return term;
    }

    /** The word with its case and accents. */
    String written() {
        return written;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** For a word such as {@code TeaPotFactory}, its parts and its endings from each capital on; else none. */
    List<Part> parts() {
        List<Integer> cuts = null;
        for (int i = start + 1; !plain && i < end && end - start <= LONGEST; i++) {
            if (startsPart(i)) {
                cuts = cuts != null ? cuts : new ArrayList<>(List.of(start));
                cuts.add(i);
            }
        }
        // More than a name has: it is a key or a checksum.
        if (cuts == null || cuts.size() > MOST_PARTS) {
            return List.of();
        }
        cuts.add(end);
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < cuts.size() - 1; i++) {
            parts.add(part(cuts.get(i), cuts.get(i + 1)));
            if (i > 0 && i < cuts.size() - 2) {
                parts.add(part(cuts.get(i), end));
            }
        }
        return parts;
    }

    /**
     * The words for the index. A word's parts share its position, so that phrases still match.
     *
     * @param seen is given each of them as it was written
     */
    TokenStream tokens(Consumer<String> seen) {
        return new TokenStream() {
            private final CharTermAttribute token = addAttribute(CharTermAttribute.class);
            private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
            private Iterator<Part> parts = Collections.emptyIterator();

            @Override
            public boolean incrementToken() {
                clearAttributes();
                if (parts.hasNext()) {
                    Part part = parts.next();
                    token.append(part.term());
                    seen.accept(part.written());
                    step.setPositionIncrement(0);
                    return true;
                }
                if (!next()) {
                    return false;
                }
                token.append(term);
                seen.accept(written);
                parts = parts().iterator();
                return true;
            }
        };
    }

    private boolean startsWord(int i) {
        return isPlain(chars[i]) || (chars[i] != ' ' && (Character.isLetterOrDigit(at(i)) || bracketed(i) > 0));
    }

    private Part part(int from, int to) {
        String word = writtenAt(from, to);
        return new Part(termOf(word), word, from, to);
    }

    private String writtenAt(int from, int to) {
        return text.substring(from, Math.min(to, from + 4 * LONGEST))
                .replace("[", "")
                .replace("]", "");
    }

    private static String termOf(String written) {
        String folded = fold(written);
        return folded.substring(0, Math.min(folded.length(), LONGEST));
    }

    /** The capital in "teaPot", "utf8Reader" or "HTTPServer", but not the last one in "URLs". */
    private boolean startsPart(int i) {
        if (!Character.isUpperCase(text.charAt(i))) {
            return false;
        }
        char before = text.charAt(i - 1);
        return Character.isUpperCase(before)
                ? Character.isLowerCase(at(i + 1)) && Character.isLowerCase(at(i + 2))
                : before != '[';
    }

    private int endOfCharacter() {
        int i = start + Character.charCount(at(start));
        while (joins(at(i))) {
            i += Character.charCount(at(i));
        }
        return i;
    }

    private int endOfWord(int from) {
        int i = from;
        while (isSpaced(at(i)) || joins(at(i)) || bracketed(i) > 0) {
            i += Math.max(Character.charCount(at(i)), bracketed(i));
        }
        if (text.startsWith("++", i)) {
            return i + 2;
        }
        return at(i) == '#' && i == start + 1 && !isSpaced(at(i + 1)) ? i + 1 : i;
    }

    /** The length of a bracketed letter that belongs to a word, as in "[T]he" or "e[x]tract"; else 0. */
    private int bracketed(int i) {
        return at(i) == '[' && isSpaced(at(i + 1)) && at(i + 2) == ']' && isSpaced(at(i + 3)) ? 3 : 0;
    }

    private int at(int i) {
        return i >= chars.length ? ' ' : chars[i] < Character.MIN_SURROGATE ? chars[i] : text.codePointAt(i);
    }

    private static boolean isPlain(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
    }

    private static boolean isSpaced(int c) {
        return Character.isLetterOrDigit(c) && !isUnspaced(c);
    }

    /** Marks, the soft hyphen, half-width voicing signs, and the later parts of a decomposed Korean syllable. */
    private static boolean joins(int c) {
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || c == 0xad
                || c == 'ﾞ'
                || c == 'ﾟ'
                || (c >= 0x1160 && c <= 0x11ff);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }
}
