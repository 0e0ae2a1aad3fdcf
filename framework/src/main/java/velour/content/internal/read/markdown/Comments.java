package velour.content.internal.read.markdown;

import java.util.BitSet;
import java.util.List;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * A text without its {@code %% comments %%}. They go before it is parsed, so that nothing in one has any effect: no
 * link is resolved, no shortcode runs and no page is embedded.
 */
public final class Comments {
    private static final String MARK = "%%";
    private static final int MOST_PASSES = 8;

    private final @Nullable Comments earlier;
    private final String source;
    private final LostLines lost = new LostLines();
    private final String text;
    private int unclosedLine = -1;
    private boolean markInLaterCode;

    private Comments(String source) {
        this.earlier = null;
        this.source = source;
        this.text = source;
    }

    private Comments(String source, Syntax syntax, boolean closesLater, @Nullable Comments earlier) {
        this.earlier = earlier;
        this.source = source;
        this.text = strip(Budget.current().borrow(() -> Syntax.flatten(syntax.parse(source))), closesLater);
    }

    public static Comments strip(String markdown, Syntax syntax) {
        return strip(markdown, syntax, false);
    }

    /** @param closesLater whether this is the start of a text whose rest may close a comment */
    static Comments strip(String markdown, Syntax syntax, boolean closesLater) {
        if (!syntax.isExtended() || nextOpening(markdown, 0) < 0) {
            return new Comments(markdown);
        }
        Comments found = new Comments(markdown, syntax, closesLater, null);
        // A stray backtick or tag in one comment makes the next look like code, until the first has gone.
        for (int pass = 1; found.markInLaterCode && pass < MOST_PASSES; pass++) {
            found = new Comments(found.text, syntax, closesLater, found);
        }
        return found;
    }

    public String text() {
        return text;
    }

    /** The line of the source for a line of {@link #text}, both counted from 0. */
    public int originalLine(int line) {
        return earlier == null ? lost.original(line) : earlier.originalLine(lost.original(line));
    }

    /** The line of a comment that never closes, and so hides the rest; else -1. */
    public int unclosedLine() {
        if (earlier == null) {
            return unclosedLine;
        }
        return unclosedLine < 0 ? earlier.unclosedLine() : earlier.originalLine(unclosedLine);
    }

    private String strip(List<Node> nodes, boolean closesLater) {
        BitSet code = CodeRanges.of(nodes, Comments::isVerbatim);
        BitSet fences = CodeRanges.of(nodes, FencedCodeBlock.class::isInstance);
        BitSet spans = CodeRanges.of(nodes, Code.class::isInstance);
        StringBuilder out = new StringBuilder();
        int done = 0;
        int line = 0;
        boolean closable = true;
        for (int open = nextOpening(source, 0); open >= 0; open = nextOpening(source, Math.max(done, open + 2))) {
            if (code.get(open)) {
                markInLaterCode |= done > 0;
                continue;
            }
            int close = closable ? closing(open + 2, fences, spans) : -1;
            closable = close >= 0;
            int lineStart = lineStart(source, open);
            // A lone mark in a sentence is prose, and so is %%time.
            if (close < 0 && !closesLater && !(lineStart >= 0 && isSpace(open + 2))) {
                continue;
            }
            int end = close < 0 ? source.length() : close + 2;
            int lineEnd = lineEnd(end);
            boolean wholeLines = lineStart >= done && lineEnd >= 0;
            int start = wholeLines
                    ? lineStart
                    : open > done && source.charAt(open - 1) == ' ' && lineStart < 0 && isSpace(end) ? open - 1 : open;
            end = wholeLines ? lineEnd : end;
            line += Html.lineBreaks(source, done, start);
            unclosedLine = close < 0 ? line : -1;
            int breaks = Html.lineBreaks(source, start, end);
            lost.add(wholeLines ? line - 1 : line, breaks);
            line += breaks;
            out.append(source, done, start);
            done = end;
        }
        return out.append(source, done, source.length()).toString();
    }

    // A stray backtick in a comment makes its end look like code, so there a mark between spaces closes it too.
    private int closing(int from, BitSet fences, BitSet spans) {
        int at = source.indexOf(MARK, from);
        while (at >= 0 && (fences.get(at) || (spans.get(at) && !(isSpace(at - 1) && isSpace(at + 2))))) {
            at = source.indexOf(MARK, at + 2);
        }
        return at;
    }

    private static int nextOpening(String text, int from) {
        int at = text.indexOf(MARK, from);
        while (at > from && !isSpace(text.charAt(at - 1)) && lineStart(text, at) < 0) {
            at = text.indexOf(MARK, at + 2);
        }
        return at;
    }

    /** Where the line starts if nothing but indentation and quote marks stands before this place; else -1. */
    private static int lineStart(String text, int place) {
        int at = place;
        while (at > 0 && " \t>".indexOf(text.charAt(at - 1)) >= 0) {
            at--;
        }
        return at == 0 || text.charAt(at - 1) == '\n' ? at : -1;
    }

    /** Where the next line starts if the rest of this one is blank; else -1. */
    private int lineEnd(int from) {
        int at = from;
        while (at < source.length() && (source.charAt(at) == ' ' || source.charAt(at) == '\t')) {
            at++;
        }
        return at == source.length() ? at : source.charAt(at) == '\n' ? at + 1 : -1;
    }

    private boolean isSpace(int at) {
        return at >= source.length() || isSpace(source.charAt(at));
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static boolean isVerbatim(Node node) {
        return CodeRanges.isCode(node)
                || node instanceof Formulas.Formula
                || CodeRanges.isElement(node, "<script")
                || CodeRanges.isElement(node, "<style");
    }
}
