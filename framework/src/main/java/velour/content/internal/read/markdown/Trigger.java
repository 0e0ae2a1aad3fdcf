package velour.content.internal.read.markdown;

import java.util.Set;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;

/** Runs a parser that keeps no state wherever a character stands. */
record Trigger(char mark, InlineContentParser parser) implements InlineContentParserFactory {
    @Override
    public Set<Character> getTriggerCharacters() {
        return Set.of(mark);
    }

    @Override
    public InlineContentParser create() {
        return parser;
    }
}
