package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;

/** A parser with its renderer. Immutable and thread-safe. Nesting is capped, so that no text overflows the stack. */
public final class Syntax {
    private static final int MAX_NESTING = 100;
    private static final int CJK = 1 << 30;

    /** An extension that has nothing to do in a text with none of its marks. With no marks, it always has. */
    private record Rule(Extension extension, List<String> marks) {
        Rule(Extension extension, String... marks) {
            this(extension, List.of(marks));
        }

        boolean concerns(MarkScan text) {
            for (String mark : marks) {
                if (text.has(mark)) {
                    return true;
                }
            }
            return marks.isEmpty();
        }
    }

    private final boolean extended;
    private final boolean emojis;
    private final List<Extension> added;
    private final List<Rule> rules = new ArrayList<>();

    /** By a bit for each rule that they have. Each extension costs time in every block, so a page gets only its own. */
    private final Map<Integer, Parser> parsers = new ConcurrentHashMap<>();

    private final HtmlRenderer renderer;

    /** With {@code extended}, the given extensions come on top of Velour's own; otherwise on top of CommonMark. */
    public Syntax(boolean extended, List<Extension> added) {
        this(extended, extended, added);
    }

    /** The same, with or without tables. */
    public Syntax(boolean extended, boolean tables, List<Extension> added) {
        this.extended = extended;
        this.added = List.copyOf(added);
        Set<Character> claimed = ClaimedMarks.of(added);
        this.emojis = !claimed.contains(':');
        if (extended) {
            rules.addAll(own(claimed));
        }
        if (tables) {
            rules.add(new Rule(new TableRows(), "|"));
        }
        if (!added.isEmpty()) {
            // A module's extension may make text that is not in the source.
            rules.replaceAll(rule -> new Rule(rule.extension()));
        }
        renderer = HtmlRenderer.builder()
                .attributeProviderFactory(context -> Attributes::copy)
                .extensions(extensions(-1))
                .percentEncodeUrls(true)
                .build();
    }

    /** Velour's own syntax, for reading titles and summaries. */
    public static Syntax standard() {
        return Standard.SYNTAX;
    }

    /** Whether this is more than plain CommonMark. */
    public boolean isExtended() {
        return extended;
    }

    /** Throws {@link Budget.Exceeded} if the text asks too much. */
    public Node parse(String markdown) {
        MarkScan marks = new MarkScan(markdown);
        Parser parser = parserFor(marks);
        Node document = marks.has("$$")
                ? Formulas.parsing(markdown, () -> Meter.parse(parser, markdown))
                : Meter.parse(parser, markdown);
        if (!extended) {
            return document;
        }
        // Each of these walks the document, so it runs only if its mark is in the text.
        if (marks.has("===") || marks.has(":::")) {
            Tabs.read(flatten(document));
        }
        if (marks.has("{")) {
            Attributes.read(flatten(document));
        }
        if (marks.has("^")) {
            BlockIds.read(flatten(document));
        }
        if (emojis && marks.has(":") && Emojis.mayBeIn(markdown)) {
            Emojis.read(flatten(document), markdown);
        }
        return document;
    }

    public String render(Node document) {
        MeteredOutput html = new MeteredOutput();
        renderer.render(document, html);
        return html.toString();
    }

    /** The node and all below it, in the order of the text. */
    public static List<Node> flatten(Node root) {
        List<Node> nodes = new ArrayList<>();
        collect(root, nodes);
        return nodes;
    }

    /** The line where a node starts, counted from 0. */
    public static int line(Node node) {
        for (Node at = node; at != null; at = at.getParent()) {
            if (!at.getSourceSpans().isEmpty()) {
                return at.getSourceSpans().get(0).getLineIndex();
            }
        }
        return 0;
    }

    /** Puts a node in the place of another, whose children and lines it takes. */
    public static void replace(Node old, Node next) {
        next.setSourceSpans(old.getSourceSpans());
        while (old.getFirstChild() != null) {
            next.appendChild(old.getFirstChild());
        }
        old.insertBefore(next);
        old.unlink();
    }

    /** A part of a text, which is on the same line. */
    public static Text piece(Text whole, String literal) {
        Text piece = new Text(literal);
        piece.setSourceSpans(whole.getSourceSpans());
        return piece;
    }

    static void renderChildren(Node node, HtmlNodeRendererContext context) {
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            context.render(child);
        }
    }

    /** Velour's extensions, less those whose mark a module's has claimed. */
    private static List<Rule> own(Set<Character> claimed) {
        List<Rule> own = new ArrayList<>(List.of(new Rule(new WikiLinks(), "[[")));
        Stream.of(new Rule(new Formulas(), "$"), new Rule(new Highlights(), "=="), new Rule(new InlineNotes(), "^["))
                .filter(rule -> !claimed.contains(rule.marks().get(0).charAt(0)))
                .forEach(own::add);
        own.addAll(List.of(
                new Rule(StrikethroughExtension.create(), "~"),
                // These two read the parsed text, where an entity or an escape has become its character.
                new Rule(AutolinkExtension.create(), "://", "www.", "@", "&", "\\"),
                new Rule(TaskListItemsExtension.create(), "[", "&"),
                new Rule(FootnotesExtension.create(), "[^", "^["),
                new Rule(new Callouts(), "[!", "!!!", "???", ":::", "==="),
                new Rule(new DefinitionLists(), ":"),
                new Rule(new Placeholders(), String.valueOf(Placeholders.START)),
                new Rule((Parser.ParserExtension) parser -> parser.linkProcessor(Attributes::span), "]{"),
                new Rule(
                        (HtmlRenderer.HtmlRendererExtension) renderer -> renderer.nodeRendererFactory(Box.Renderer::new)
                                .nodeRendererFactory(Phrase.Renderer::new)
                                .nodeRendererFactory(CodeBlocks.Renderer::new)
                                .nodeRendererFactory(Cjk.Renderer::new))));
        return own;
    }

    private Parser parserFor(MarkScan marks) {
        int needed = extended && marks.mayHaveCjk() ? CJK : 0;
        for (int i = 0; i < rules.size(); i++) {
            needed |= rules.get(i).concerns(marks) ? 1 << i : 0;
        }
        return parsers.computeIfAbsent(needed, bits -> parser(extensions(bits)));
    }

    private List<Extension> extensions(int bits) {
        List<Extension> extensions = new ArrayList<>(List.of(new Meter((bits & CJK) != 0)));
        extensions.addAll(added);
        for (int i = 0; i < rules.size(); i++) {
            if ((bits & (1 << i)) != 0) {
                extensions.add(rules.get(i).extension());
            }
        }
        return extensions;
    }

    private static void collect(Node node, List<Node> nodes) {
        nodes.add(node);
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            collect(child, nodes);
        }
    }

    private static Parser parser(List<Extension> extensions) {
        return Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .maxOpenBlockParsers(MAX_NESTING)
                .maxInlineNesting(MAX_NESTING)
                .extensions(extensions)
                .build();
    }

    private static final class Standard {
        static final Syntax SYNTAX = new Syntax(true, List.of());
    }
}
