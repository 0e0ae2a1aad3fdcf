package velour.content.internal.read.markdown;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import velour.support.internal.Json;

/** Turns names such as {@code :tada:} into their characters, where they stand apart from words and other colons. */
final class Emojis {
    private static final int LONGEST = 60;

    /** Its child is the character. */
    static final class Emoji extends CustomNode {
        final String name;

        Emoji(String name) {
            this.name = name;
        }
    }

    private Emojis() {}

    static boolean mayBeIn(String text) {
        for (int at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) {
            if (end(text, at, -1) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether this is a digit or a letter of a script that has spaces between its words. */
    static boolean isWordPart(int c) {
        return Character.isLetterOrDigit(c) && !Cjk.is(c);
    }

    static void read(List<Node> nodes, String source) {
        for (Node node : nodes) {
            if (node instanceof Text text
                    && mayBeIn(text.getLiteral())
                    && !isAddress(text)
                    && !CodeRanges.isCode(text)) {
                replace(text, typed(text, source));
            }
        }
    }

    private static void replace(Text text, String typed) {
        String literal = text.getLiteral();
        BitSet escaped = escapedColons(literal, typed);
        int done = 0;
        for (int at = literal.indexOf(':'); at >= 0; at = literal.indexOf(':', Math.max(done, at + 1))) {
            int end = end(literal, at, done);
            String name = end < 0 ? "" : literal.substring(at + 1, end - 1);
            String character = end < 0 ? null : Names.ALL.get(name);
            if (character != null && !escaped.get(at) && !escaped.get(end - 1)) {
                Node emoji = new Emoji(name);
                emoji.appendChild(new Text(character));
                text.insertBefore(Syntax.piece(text, literal.substring(done, at)));
                text.insertBefore(emoji);
                done = end;
            }
        }
        text.setLiteral(literal.substring(done));
    }

    /** The places in a text of the colons that its source has a backslash before. */
    private static BitSet escapedColons(String literal, String typed) {
        BitSet escaped = new BitSet();
        int at = literal.indexOf(':');
        for (int source = typed.indexOf(':'); at >= 0 && source >= 0; source = typed.indexOf(':', source + 1)) {
            escaped.set(at, typed.startsWith("\\", source - 1));
            at = literal.indexOf(':', at + 1);
        }
        return escaped;
    }

    /** Where a name that starts at this colon ends, or -1. It may touch the emoji that ended at {@code previous}. */
    private static int end(String text, int start, int previous) {
        if (start > 0 && start != previous && (text.charAt(start - 1) == ':' || isWordPart(text.charAt(start - 1)))) {
            return -1;
        }
        int at = start + 1;
        while (at < text.length() && at < start + LONGEST && isNamePart(text.charAt(at))) {
            at++;
        }
        boolean closed = at > start + 1 && text.startsWith(":", at);
        return closed && (at + 1 == text.length() || !isWordPart(text.charAt(at + 1))) ? at + 1 : -1;
    }

    private static boolean isNamePart(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_' || c == '+' || c == '-';
    }

    private static boolean isAddress(Text text) {
        return text.getParent() instanceof Link link && link.getDestination().endsWith(text.getLiteral());
    }

    private static String typed(Text text, String source) {
        SourceSpan span =
                text.getSourceSpans().isEmpty() ? null : text.getSourceSpans().get(0);
        int end = span == null ? 0 : span.getInputIndex() + span.getLength();
        return span == null || end > source.length() ? "" : source.substring(span.getInputIndex(), end);
    }

    /** Loaded by the first page that may have an emoji. */
    private static final class Names {
        /** The data also names every other flag by two letters, such as {@code :to:}, which GitHub does not. */
        private static final Set<String> FLAGS =
                Set.of("cn", "de", "es", "eu", "fr", "gb", "it", "jp", "kr", "ru", "uk", "us");

        /** The older symbols that are drawn as text unless a selector asks for colour. */
        private static final Pattern PLAIN_GLYPH =
                Pattern.compile("[\\x{0}-\\x{FFFF}&&[^⌚⌛⏩-⏬⏰⏳◽◾☔☕♈-♓♿⚓⚡⚪⚫⚽⚾⛄⛅⛎⛔⛪⛲⛳⛵⛺⛽✅✊✋✨❌❎❓-❕❗➕-➗➰➿⬛⬜⭐⭕]]");

        static final Map<String, String> ALL = load();

        private static Map<String, String> load() {
            Map<String, String> names = new HashMap<>();
            try (InputStream in =
                    Objects.requireNonNull(Emojis.class.getResourceAsStream("/velour/content/emojis.json"))) {
                for (JsonNode emoji : Json.mapper().readTree(in)) {
                    String character = emoji.path("emoji").asText();
                    boolean flag = emoji.path("description").asText().startsWith("regional indicator");
                    String shown = PLAIN_GLYPH.matcher(character).matches() ? character + '\uFE0F' : character;
                    for (JsonNode alias : emoji.path("aliases")) {
                        if (!flag || alias.asText().length() > 2 || FLAGS.contains(alias.asText())) {
                            names.put(alias.asText(), shown);
                        }
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return names;
        }
    }
}
