package velour.content.internal.read.markdown;

import java.util.regex.Pattern;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Turns on the library's {@code ^[inline footnotes]}, and keeps from it the links and patterns that follow a caret. */
final class InlineNotes implements Parser.ParserExtension {
    private static final Pattern CHARACTER_CLASS =
            Pattern.compile("\\^?+(?:\\P{Alnum}|\\p{Alnum}-\\p{Alnum}|(?<=\\\\)[a-z]){0,40}+");

    @Override
    public void extend(Parser.Builder parser) {
        parser.linkMarker('^').linkProcessor(InlineNotes::notANote);
    }

    private static @Nullable LinkResult notANote(LinkInfo link, Scanner scanner, InlineParserContext context) {
        if (link.marker() == null || !link.marker().getLiteral().equals("^")) {
            return LinkResult.none();
        }
        if (link.destination() != null) {
            return LinkResult.wrapTextIn(new Link(link.destination(), link.title()), scanner.position());
        }
        String text = link.text(scanner);
        String label = link.label() == null || link.label().isEmpty() ? text : link.label();
        LinkReferenceDefinition defined = context.getDefinition(LinkReferenceDefinition.class, label);
        if (defined != null) {
            return LinkResult.wrapTextIn(new Link(defined.getDestination(), defined.getTitle()), scanner.position());
        }
        return text.chars().allMatch(c -> c < 128)
                        && CHARACTER_CLASS.matcher(text).matches()
                ? LinkResult.replaceWith(new Text("[" + text + "]"), link.afterTextBracket())
                : LinkResult.none();
    }
}
