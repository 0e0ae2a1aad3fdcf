package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.commonmark.node.Code;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.text.Characters;

/**
 * Lets {@code **提示：**水} be bold. In CommonMark a run of delimiters with punctuation on its inside needs a space or
 * punctuation on its outside, and the library has no hook for that rule. But it tests single characters with {@code
 * charAt} and takes text with {@code subSequence}, so a line can show it the letter outside as punctuation.
 */
record CjkEmphasis(InlineParser parser) implements InlineParser {
    private static final String DELIMITERS = "*~=";

    @Override
    public void parse(SourceLines lines, Node block) {
        boolean wide = false;
        for (SourceLine line : lines.getLines()) {
            wide = wide || Cjk.mayBeIn(line.getContent());
        }
        if (!wide) {
            parser.parse(lines, block);
            return;
        }
        parser.parse(
                SourceLines.of(
                        lines.getLines().stream().map(CjkEmphasis::disguise).toList()),
                block);
        if (Syntax.flatten(block).stream().anyMatch(CjkEmphasis::holdsWholeLines)) {
            while (block.getFirstChild() != null) {
                block.getFirstChild().unlink();
            }
            parser.parse(lines, block);
        }
        for (Node node : Syntax.flatten(block)) {
            if (node instanceof Text text) {
                Cjk.endLinks(text);
            }
        }
    }

    // The library copies the middle lines of these by charAt.
    private static boolean holdsWholeLines(Node node) {
        return node.getSourceSpans().size() > 2
                && (node instanceof Code
                        || node instanceof HtmlInline
                        || node instanceof Formulas.Formula
                        || node instanceof Link
                        || node instanceof Image);
    }

    private static SourceLine disguise(SourceLine line) {
        String text = line.getContent().toString();
        List<Run> runs = new ArrayList<>();
        for (int at = 0, end; at < text.length(); at = end) {
            end = at + 1;
            if (DELIMITERS.indexOf(text.charAt(at)) >= 0) {
                while (end < text.length() && text.charAt(end) == text.charAt(at)) {
                    end++;
                }
                if (at > 0 && end < text.length()) {
                    runs.add(new Run(at, end, text.codePointBefore(at), text.codePointAt(end)));
                }
            }
        }
        BitSet shown = new BitSet();
        // Forth and back, as a single letter between two runs passes its disguise on to the letter beyond.
        runs.forEach(run -> run.loosen(shown));
        for (int i = runs.size() - 1; i >= 0; i--) {
            runs.get(i).loosen(shown);
        }
        return shown.isEmpty() ? line : SourceLine.of(new Disguised(text, shown), line.getSourceSpan());
    }

    /** A run of delimiters, with the characters on its sides. */
    private record Run(int start, int end, int before, int after) {
        /** With punctuation on both sides, a run may open and close, as it may with letters on both. */
        void loosen(BitSet shown) {
            boolean wide = Cjk.is(before) || Cjk.is(after);
            if (Character.isLetterOrDigit(after)
                    && (shown.get(start - 1) || (wide && Characters.isPunctuationCodePoint(before)))) {
                shown.set(end, end + Character.charCount(after));
            }
            if (Character.isLetterOrDigit(before)
                    && (shown.get(end) || (wide && Characters.isPunctuationCodePoint(after)))) {
                shown.set(start - Character.charCount(before), start);
            }
        }
    }

    private record Disguised(String text, BitSet asPunctuation) implements CharSequence {
        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            return asPunctuation.get(index) ? '。' : text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
