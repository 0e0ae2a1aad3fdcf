package velour.content.internal.read.markdown;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * The HTML attributes of a node, kept as its last child, which has no output. Authors write them as <code>
 * {#id .class name=value}</code> at the end of a heading or right after a link or an image, and as <code>{: ...}</code>
 * on a line next to a block, and as <code>[words]{#id}</code>. The braces may span lines.
 */
public final class Attributes extends CustomNode {
    private static final int LONGEST = 1000;
    private static final Pattern ITEM = Pattern.compile("\\s*+(?:#([^\\s{}#]++)|\\.([A-Za-z_][\\w-]*+)"
            + "|([A-Za-z][\\w-]*+)=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s\"'{}]++)))");
    // So that a heading may end in {a=b} and keep it.
    private static final Pattern ON_HEADING = Pattern.compile("\\{(?::|(?:/\\*)?\\s*+(?:[#.]|id=|class=))");
    private static final int MOST_LINES = 10;

    private final Map<String, String> values = new LinkedHashMap<>();

    private Attributes() {}

    public static @Nullable String id(Node node) {
        return node.getLastChild() instanceof Attributes own
                ? own.values.get("id")
                : node instanceof Phrase phrase ? phrase.attributes().get("id") : null;
    }

    public static String value(Node node, String name, String absent) {
        return node.getLastChild() instanceof Attributes own ? own.values.getOrDefault(name, absent) : absent;
    }

    public static Map<String, String> all(Node node) {
        return node.getLastChild() instanceof Attributes own
                ? Collections.unmodifiableMap(own.values)
                : node instanceof Phrase phrase ? phrase.attributes() : Map.of();
    }

    public static void removeId(Node node) {
        if (node.getLastChild() instanceof Attributes own) {
            own.values.remove("id");
        }
    }

    public static void add(Node node, Map<String, String> values) {
        if (!(node.getLastChild() instanceof Attributes)) {
            node.appendChild(new Attributes());
        }
        values.forEach((name, value) -> put(((Attributes) node.getLastChild()).values, name, value));
    }

    /** For the renderer. A fence is two tags, of which the outer gets them. */
    static void copy(Node node, String tag, Map<String, String> into) {
        if (node.getLastChild() instanceof Attributes own && !tag.equals("code")) {
            own.values.forEach((name, value) -> put(into, name, value));
        }
    }

    /** Moves what the author wrote from the text of a document to its nodes. */
    static void read(List<Node> nodes) {
        for (Node node : nodes) {
            if (node instanceof Text text
                    && text.getParent() != null
                    && text.getLiteral().indexOf('{') >= 0) {
                joinLines(text);
                afterLink(text);
                if (text.getParent() instanceof Heading heading && next(text) == null) {
                    endOfHeading(text, heading);
                } else if (text.getParent() instanceof Paragraph paragraph) {
                    ownLine(text, paragraph);
                }
            }
        }
    }

    /** For the parser: makes a span of brackets that are no link and that attributes follow. */
    static @Nullable LinkResult span(LinkInfo link, Scanner scanner, InlineParserContext context) {
        if (scanner.peek() != '{'
                || link.destination() != null
                || link.label() != null
                || link.marker() != null
                || link.openingBracket().getLiteral().isEmpty()) {
            return LinkResult.none();
        }
        Position start = scanner.position();
        int length = 0;
        do {
            scanner.next();
        } while (++length < LONGEST && scanner.hasNext() && scanner.peek() != '}' && scanner.peek() != '{');
        Map<String, String> values = scanner.next('}')
                ? parse(scanner.getSource(start, scanner.position()).getContent())
                : Map.of();
        return values.isEmpty() || context.getDefinition(LinkReferenceDefinition.class, link.text(scanner)) != null
                ? LinkResult.none()
                : LinkResult.wrapTextIn(new Phrase("span", values), scanner.position());
    }

    /** Brings attributes that close on a later line into the text that opens them. */
    private static void joinLines(Text text) {
        String joined = text.getLiteral();
        boolean afterLink = text.getPrevious() instanceof Link || text.getPrevious() instanceof Image;
        if (!joined.startsWith(afterLink ? "{" : "{:") || joined.contains("}")) {
            return;
        }
        Node last = text;
        for (int lines = 0; lines < MOST_LINES && !joined.contains("}"); lines++) {
            if (!(last.getNext() instanceof SoftLineBreak gap && gap.getNext() instanceof Text more)) {
                return;
            }
            joined = joined + " " + more.getLiteral();
            last = more;
        }
        if (!parse(joined.substring(0, joined.indexOf('}') + 1)).isEmpty()) {
            text.setLiteral(joined);
            while (last.getParent() != null) {
                text.getNext().unlink();
            }
        }
    }

    private static void afterLink(Text text) {
        Node link = text.getPrevious();
        String literal = text.getLiteral();
        int end = literal.indexOf('}') + 1;
        // In "## [Title](url){#id}" the id is the heading's.
        boolean endsHeading = text.getParent() instanceof Heading
                && next(text) == null
                && end == literal.length()
                && literal.startsWith("{#");
        Map<String, String> values = (link instanceof Link || link instanceof Image) && !endsHeading
                ? parse(literal.substring(0, end))
                : Map.of();
        if (!values.isEmpty()) {
            add(link, values);
            text.setLiteral(literal.substring(end));
        }
    }

    private static void endOfHeading(Text text, Heading heading) {
        String literal = text.getLiteral();
        int brace = Math.max(0, literal.lastIndexOf('{'));
        String written = literal.substring(brace);
        Map<String, String> values = ON_HEADING.matcher(written).lookingAt() ? parse(written) : Map.of();
        if (!values.isEmpty()) {
            add(heading, values);
            text.setLiteral(literal.substring(0, brace).stripTrailing());
        }
    }

    private static void ownLine(Text text, Paragraph paragraph) {
        Node before = text.getPrevious();
        Node after = next(text);
        if (!text.getLiteral().startsWith("{:")
                || !(before == null || before instanceof SoftLineBreak)
                || !(after == null || after instanceof SoftLineBreak)) {
            return;
        }
        // Jekyll puts its table of contents in place of such a list. Here the theme has one.
        if (text.getLiteral().equals("{:toc}")
                && paragraph.getParent() instanceof ListItem item
                && item.getParent() != null) {
            (item.getPrevious() == null && item.getNext() == null ? item.getParent() : item).unlink();
            return;
        }
        Map<String, String> values = parse(text.getLiteral());
        if (values.isEmpty()) {
            return;
        }
        Node lineBreak = before != null ? before : after;
        Node owner = before == null && isJustBelow(paragraph.getPrevious(), text)
                ? paragraph.getPrevious()
                : lineBreak != null ? paragraph : paragraph.getNext();
        (lineBreak != null ? lineBreak : paragraph).unlink();
        text.unlink();
        if (owner != null) {
            add(owner, values);
        }
    }

    private static @Nullable Node next(Text text) {
        return text.getNext() instanceof Attributes ? null : text.getNext();
    }

    private static boolean isJustBelow(@Nullable Node block, Text text) {
        if (block == null || block.getSourceSpans().isEmpty()) {
            return false;
        }
        SourceSpan last = block.getSourceSpans().get(block.getSourceSpans().size() - 1);
        return last.getLineIndex() + 1 == Syntax.line(text);
    }

    /** Empty unless all that stands in the braces is attributes. MDX has them in a comment. */
    private static Map<String, String> parse(String written) {
        if (written.length() > LONGEST || !written.startsWith("{") || !written.endsWith("}")) {
            return Map.of();
        }
        String inside = written.replaceAll("^\\{(?::|/\\*)?|(?:\\*/)?}$", "").strip();
        Map<String, String> values = new LinkedHashMap<>();
        Matcher item = ITEM.matcher(inside);
        for (int at = 0; at < inside.length(); at = item.end()) {
            if (!item.region(at, inside.length()).lookingAt()) {
                return Map.of();
            }
            int group = item.groupCount();
            while (item.group(group) == null) {
                group--;
            }
            put(values, group == 1 ? "id" : group == 2 ? "class" : item.group(3), item.group(group));
        }
        return values;
    }

    private static void put(Map<String, String> values, String name, String value) {
        values.merge(
                name,
                value,
                (old, added) -> name.equals("class") && old.length() < LONGEST ? old + " " + added : added);
    }
}
