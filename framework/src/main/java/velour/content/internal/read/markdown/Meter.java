package velour.content.internal.read.markdown;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.commonmark.internal.InlineParserImpl;
import org.commonmark.node.Node;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.Parser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;

/** Charges the parser's work to the {@link Budget}, before the nodes are made. */
final class Meter implements Parser.ParserExtension {
    private static final int CHUNK = 8192;

    /** Each of these may become a node, and split the text around it. */
    private static final boolean[] MARKS = new boolean[128];

    static {
        for (char mark : "*_[]<`&\\~=$^:@|\n".toCharArray()) {
            MARKS[mark] = true;
        }
    }

    private final boolean cjk;

    /** @param cjk whether to parse with {@link CjkEmphasis}, as a parser takes only one wrapper for its inlines */
    Meter(boolean cjk) {
        this.cjk = cjk;
    }

    @Override
    public void extend(Parser.Builder parser) {
        parser.customBlockParserFactory((state, matched) -> {
                    chargeBlock(state);
                    return BlockStart.none();
                })
                .linkProcessor((link, scanner, context) -> {
                    Budget.current().step();
                    return LinkResult.none();
                })
                // The library has no other way to stand between a block and the parsing of its text.
                .inlineParserFactory(context -> {
                    InlineParser inlines = new InlineParserImpl(context);
                    return metered(cjk ? new CjkEmphasis(inlines) : inlines, Budget.current());
                });
    }

    /** Parses with a parser that has this extension. */
    static Node parse(Parser parser, String markdown) {
        Budget budget = Budget.current();
        budget.spendNodes(Html.lineBreaks(markdown, 0, markdown.length()));
        budget.depth = 0;
        if (markdown.length() < CHUNK) {
            return parser.parse(markdown);
        }
        try {
            return parser.parseReader(new NestedLines(markdown, budget));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void chargeBlock(ParserState state) {
        Budget budget = Budget.current();
        budget.depth = 0;
        for (Node open = state.getActiveBlockParser().getBlock(); open != null; open = open.getParent()) {
            budget.depth++;
        }
        budget.spendNodes(1);
    }

    /** Each open block keeps a record of each of its lines, and the parser calls no hook for a line of plain words. */
    private static final class NestedLines extends StringReader {
        private static final int RECORDS_IN_A_NODE = 8;

        private final Budget budget;

        NestedLines(String markdown, Budget budget) {
            super(markdown);
            this.budget = budget;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, Math.min(length, CHUNK));
            long lines = 0;
            for (int i = offset; i < offset + count; i++) {
                lines += buffer[i] == '\n' ? 1 : 0;
            }
            budget.spendNodes(lines * (budget.depth / RECORDS_IN_A_NODE));
            return count;
        }
    }

    private static InlineParser metered(InlineParser parser, Budget budget) {
        return (lines, block) -> {
            int marks = 1;
            for (SourceLine line : lines.getLines()) {
                marks += marks(line.getContent());
            }
            budget.spendNodes(marks);
            parser.parse(lines, block);
        };
    }

    private static int marks(CharSequence line) {
        int count = 0;
        for (char c : line.toString().toCharArray()) {
            count += c < MARKS.length && MARKS[c] ? 1 : 0;
        }
        return count;
    }
}
