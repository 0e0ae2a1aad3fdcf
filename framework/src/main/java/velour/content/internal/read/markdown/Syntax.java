package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private final boolean extended;
    private final boolean emojis;
    private final Parser parser;
    private final HtmlRenderer renderer;

    /** With {@code extended}, the given extensions come on top of Velour's own; otherwise on top of CommonMark. */
    public Syntax(boolean extended, List<Extension> added) {
        this(extended, extended, added);
    }

    /** The same, with or without tables. */
    public Syntax(boolean extended, boolean tables, List<Extension> added) {
        this.extended = extended;
        List<Extension> extensions = new ArrayList<>(List.of(new Meter(extended)));
        extensions.addAll(added);
        Set<Character> claimed = ClaimedMarks.of(added);
        this.emojis = !claimed.contains(':');
        if (extended) {
            extensions.addAll(own(claimed));
        }
        if (tables) {
            extensions.add(new TableRows());
        }
        parser = parser(extensions);
        renderer = HtmlRenderer.builder()
                .attributeProviderFactory(context -> Attributes::copy)
                .extensions(extensions)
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
        Node document = Formulas.parsing(markdown, () -> Meter.parse(parser, markdown));
        if (!extended) {
            return document;
        }
        // Each of these walks the document, so it runs only if its mark is in the text.
        if (markdown.contains("===") || markdown.contains(":::")) {
            Tabs.read(flatten(document));
        }
        if (markdown.indexOf('{') >= 0) {
            Attributes.read(flatten(document));
        }
        if (markdown.indexOf('^') >= 0) {
            BlockIds.read(flatten(document));
        }
        if (emojis && Emojis.mayBeIn(markdown)) {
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
    private static List<Extension> own(Set<Character> claimed) {
        List<Extension> own = new ArrayList<>(List.of(new WikiLinks()));
        Map.of('$', new Formulas(), '=', new Highlights(), '^', new InlineNotes())
                .forEach((mark, extension) -> {
                    if (!claimed.contains(mark)) {
                        own.add(extension);
                    }
                });
        own.addAll(List.of(
                StrikethroughExtension.create(),
                AutolinkExtension.create(),
                TaskListItemsExtension.create(),
                FootnotesExtension.create(),
                new Callouts(),
                new DefinitionLists(),
                new Placeholders(),
                (Parser.ParserExtension) parser -> parser.linkProcessor(Attributes::span),
                (HtmlRenderer.HtmlRendererExtension) renderer -> renderer.nodeRendererFactory(Box.Renderer::new)
                        .nodeRendererFactory(Phrase.Renderer::new)
                        .nodeRendererFactory(CodeBlocks.Renderer::new)
                        .nodeRendererFactory(Cjk.Renderer::new)));
        return own;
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
