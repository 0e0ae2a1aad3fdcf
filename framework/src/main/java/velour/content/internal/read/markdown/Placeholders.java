package velour.content.internal.read.markdown;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.HtmlBlock;
import org.commonmark.parser.Parser;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Marks that hold a shortcode's place while Markdown is parsed, rendered and cleaned. They are made of Unicode
 * noncharacters. One for half of a pair, alone on its line, is a block of its own, so that it ends a paragraph or list.
 */
public final class Placeholders implements Parser.ParserExtension {
    static final char START = '\uFDD0';
    /** Its group is the number. */
    public static final Pattern ANY = Pattern.compile("\uFDD0(\\d{1,9})[\uFDD1\uFDD2]");

    private static final Pattern PAIRED_LINE = Pattern.compile("(\uFDD0\\d{1,9}\uFDD2)[ \\t]*+");

    Placeholders() {}

    static String of(int number, boolean paired) {
        return "\uFDD0" + number + (paired ? '\uFDD2' : '\uFDD1');
    }

    public static boolean in(String text) {
        return text.indexOf(START) >= 0;
    }

    static String remove(String text) {
        return in(text) ? ANY.matcher(text).replaceAll("") : text;
    }

    @Override
    public void extend(Parser.Builder parser) {
        parser.customBlockParserFactory((state, matched) -> start(state));
    }

    private static @Nullable BlockStart start(ParserState state) {
        CharSequence line = state.getLine().getContent();
        int at = state.getNextNonSpaceIndex();
        if (at >= line.length() || line.charAt(at) != START) {
            return BlockStart.none();
        }
        Matcher alone = PAIRED_LINE.matcher(line).region(at, line.length());
        if (!alone.matches()) {
            return BlockStart.none();
        }
        HtmlBlock block = new HtmlBlock();
        block.setLiteral(alone.group(1));
        return BlockStart.of(new OneLine(block)).atIndex(line.length());
    }

    private static final class OneLine extends AbstractBlockParser {
        private final Block block;

        OneLine(Block block) {
            this.block = block;
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return BlockContinue.none();
        }
    }
}
