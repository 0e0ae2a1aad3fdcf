package velour.content.internal.read.markdown;

import java.util.Map;
import org.commonmark.node.Node;
import org.commonmark.node.Nodes;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;
import org.jspecify.annotations.Nullable;

/** {@code ==Marked text==}. */
final class Highlights implements Parser.ParserExtension, DelimiterProcessor {
    @Override
    public void extend(Parser.Builder parser) {
        parser.customInlineContentParserFactory(new Trigger('=', Highlights::prose))
                .customDelimiterProcessor(this);
    }

    /** Takes as text the runs that are no delimiter: those of another length, and those that are an operator. */
    private static @Nullable ParsedInline prose(InlineParserState state) {
        Scanner scanner = state.scanner();
        int before = scanner.peekPreviousCodePoint();
        int length = scanner.matchMultiple('=');
        Position end = scanner.position();
        return length != 2 || isOperator(before, scanner)
                ? ParsedInline.of(new Text("=".repeat(length)), end)
                : ParsedInline.none();
    }

    /** As in {@code tea==1.0}, {@code "=="}, {@code (==)} and the arrows. It may move the scanner. */
    private static boolean isOperator(int before, Scanner rest) {
        char after = rest.peek();
        return (Emojis.isWordPart(before) && Emojis.isWordPart(after))
                || (before == after && (after == '"' || after == '\''))
                || (before == '(' && after == ')')
                || before == '<'
                || (rest.next('>') && Character.isWhitespace(rest.peek()));
    }

    @Override
    public char getOpeningCharacter() {
        return '=';
    }

    @Override
    public char getClosingCharacter() {
        return '=';
    }

    @Override
    public int getMinLength() {
        return 2;
    }

    @Override
    public int process(DelimiterRun opening, DelimiterRun closing) {
        Node mark = new Phrase("mark", Map.of());
        for (Node inside : Nodes.between(opening.getOpener(), closing.getCloser())) {
            mark.appendChild(inside);
        }
        opening.getOpener().insertAfter(mark);
        return 2;
    }
}
