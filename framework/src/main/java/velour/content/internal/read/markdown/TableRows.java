package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.gfm.tables.internal.TableBlockParser;
import org.commonmark.internal.BlockStartImpl;
import org.commonmark.node.Block;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.Parser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParser;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of the library's parser of tables. It hides the bars of wiki links and formulas while a row is split
 * into cells, and leaves a {@link Remark} for a row that has more cells than the table has columns.
 */
final class TableRows implements Parser.ParserExtension, HtmlRenderer.HtmlRendererExtension {
    private static final char HIDDEN_BAR = '\uFDD3';
    private static final Pattern WIKI_LINK = Pattern.compile("\\[\\[[^\\[\\]`]{1,1000}+]]");
    private static final Pattern FORMULA = Pattern.compile("\\$(?![\\s\\d])[^$`]{1,1000}+(?<!\\s)\\$(?!\\d)");
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");

    // The budget bounds the cells.
    private final BlockParserFactory tables = new TableBlockParser.Factory(Integer.MAX_VALUE);

    @Override
    public void extend(Parser.Builder parser) {
        parser.customBlockParserFactory(this::start);
    }

    @Override
    public void extend(HtmlRenderer.Builder renderer) {
        renderer.extensions(List.of(TablesExtension.create()));
    }

    private @Nullable BlockStart start(ParserState state, MatchedBlockParser matched) {
        CharSequence line = state.getLine().getContent();
        int at = state.getNextNonSpaceIndex();
        List<SourceLine> above = at < line.length() && "|-:".indexOf(line.charAt(at)) >= 0
                ? matched.getParagraphLines().getLines()
                : List.of();
        if (above.isEmpty()) {
            return BlockStart.none();
        }
        int columns = cells(line.subSequence(at, line.length()).toString());
        Header header = new Header(
                matched.getMatchedBlockParser(), SourceLines.of(hideBars(above.get(above.size() - 1), columns)));
        return tables.tryStart(state, header) instanceof BlockStartImpl start
                ? BlockStart.of(new Rows(start.getBlockParsers()[0], columns))
                        .atIndex(state.getIndex())
                        .replaceParagraphLines(1)
                : BlockStart.none();
    }

    // Prices in two cells can look like a formula, so a row that fits is left as it is.
    private static SourceLine hideBars(SourceLine row, int columns) {
        return change(row, text -> {
            String hidden = text.contains("[[") ? hideIn(WIKI_LINK, text) : text;
            return hidden.contains("$") && cells(hidden) > columns ? hideIn(FORMULA, hidden) : hidden;
        });
    }

    private static String hideIn(Pattern pattern, String row) {
        return pattern.matcher(row)
                .replaceAll(found ->
                        Matcher.quoteReplacement(BAR.matcher(found.group()).replaceAll(String.valueOf(HIDDEN_BAR))));
    }

    /** Counts up to the last cell that is not blank. */
    private static int cells(String row) {
        String text = row.strip();
        int cell = text.startsWith("|") ? 0 : 1;
        int filled = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '|' && (i == 0 || text.charAt(i - 1) != '\\')) {
                cell++;
            } else if (c > ' ') {
                filled = cell;
            }
        }
        return filled;
    }

    private static SourceLine change(SourceLine line, UnaryOperator<String> change) {
        return SourceLine.of(change.apply(line.getContent().toString()), line.getSourceSpan());
    }

    private record Header(BlockParser getMatchedBlockParser, SourceLines getParagraphLines)
            implements MatchedBlockParser {}

    private static final class Rows extends AbstractBlockParser {
        private final BlockParser table;
        private final int columns;
        private final List<Remark> remarks = new ArrayList<>();

        Rows(BlockParser table, int columns) {
            this.table = table;
            this.columns = columns;
        }

        @Override
        public Block getBlock() {
            return table.getBlock();
        }

        @Override
        public boolean canHaveLazyContinuationLines() {
            return table.canHaveLazyContinuationLines();
        }

        @Override
        public BlockContinue tryContinue(ParserState state) {
            return table.tryContinue(state);
        }

        @Override
        public void addLine(SourceLine line) {
            SourceLine row = hideBars(line, columns);
            int cells = cells(row.getContent().toString());
            if (cells > columns && line.getSourceSpan() != null) {
                remarks.add(new Remark(
                        line.getSourceSpan().getLineIndex(),
                        "this row has " + cells + " cells and its table has room for " + columns
                                + ", so the rest are not shown. Write a bar inside a cell as \\|, also in code."));
            }
            table.addLine(row);
        }

        @Override
        public void closeBlock() {
            table.closeBlock();
        }

        @Override
        public void parseInlines(InlineParser parser) {
            table.parseInlines((lines, cell) -> {
                SourceLines shown = SourceLines.empty();
                lines.getLines().forEach(line -> shown.addLine(change(line, text -> text.replace(HIDDEN_BAR, '|'))));
                parser.parse(shown, cell);
            });
            remarks.forEach(getBlock()::appendChild);
        }
    }
}
