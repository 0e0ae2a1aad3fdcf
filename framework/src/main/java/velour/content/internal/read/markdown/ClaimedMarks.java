package velour.content.internal.read.markdown;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.delimiter.DelimiterProcessor;

/** Finds the characters that modules' extensions give a meaning, by letting them extend a parser that is never built. */
final class ClaimedMarks extends Parser.Builder {
    private final Set<Character> marks = new HashSet<>();

    private ClaimedMarks() {}

    static Set<Character> of(List<Extension> extensions) {
        ClaimedMarks claimed = new ClaimedMarks();
        claimed.extensions(extensions);
        return claimed.marks;
    }

    @Override
    public Parser.Builder customDelimiterProcessor(DelimiterProcessor processor) {
        marks.add(processor.getOpeningCharacter());
        marks.add(processor.getClosingCharacter());
        return this;
    }

    @Override
    public Parser.Builder customInlineContentParserFactory(InlineContentParserFactory factory) {
        marks.addAll(factory.getTriggerCharacters());
        return this;
    }

    @Override
    public Parser.Builder linkMarker(Character marker) {
        marks.add(marker);
        return this;
    }
}
