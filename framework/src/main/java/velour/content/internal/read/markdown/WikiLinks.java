package velour.content.internal.read.markdown;

import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Finds wiki links. The parser offers the inner pair of brackets, as it would for a reference link. */
final class WikiLinks implements Parser.ParserExtension {
    private static final int LONGEST = 1000;

    @Override
    public void extend(Parser.Builder parser) {
        parser.linkProcessor((link, scanner, context) -> process(link, scanner))
                .postProcessor(WikiLinks::dropClosingBrackets);
    }

    private static @Nullable LinkResult process(LinkInfo link, Scanner scanner) {
        Node before = link.openingBracket().getPrevious();
        if (link.destination() != null || link.label() != null || link.marker() != null || !isMark(before, "[")) {
            return LinkResult.none();
        }
        String inside = link.text(scanner);
        Position end = scanner.position();
        // [[1]](url) is an ordinary link with brackets in its text.
        if (!scanner.next(']')
                || scanner.peek() == '('
                || inside.length() > LONGEST
                || inside.isBlank()
                || inside.contains("\n")) {
            return LinkResult.none();
        }
        boolean embed = isMark(before.getPrevious(), "!");
        // Emptied and not unlinked, because the parser still holds them as an open bracket.
        ((Text) before).setLiteral("");
        if (embed) {
            ((Text) before.getPrevious()).setLiteral("");
        }
        return LinkResult.replaceWith(new WikiLink(inside, embed), end);
    }

    // The outer bracket is left for the parser to close. Else open ones pile up, and it walks them all for each link.
    private static Node dropClosingBrackets(Node document) {
        for (Node node : Syntax.flatten(document)) {
            if (node instanceof WikiLink
                    && node.getNext() instanceof Text next
                    && next.getLiteral().startsWith("]")) {
                next.setLiteral(next.getLiteral().substring(1));
            }
        }
        return document;
    }

    // An escaped mark has the same text, but takes two characters of the source.
    private static boolean isMark(@Nullable Node node, String mark) {
        return node instanceof Text text
                && text.getLiteral().equals(mark)
                && (text.getSourceSpans().isEmpty()
                        || text.getSourceSpans().get(0).getLength() == 1);
    }
}
