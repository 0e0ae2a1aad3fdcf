package velour.content.internal.read.markdown;

import java.util.Map;
import java.util.Set;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.parser.Parser;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** A line that starts with a colon and a space defines the terms that are the lines of the paragraph above it. */
public final class DefinitionLists implements Parser.ParserExtension, HtmlRenderer.HtmlRendererExtension {
    private static final int CODE_INDENT = 4;

    /** What is defined. Like a heading, it gets an id. */
    public static final class Term extends CustomBlock {}

    private static final class Definition extends CustomBlock {}

    private static final class Group extends CustomBlock {}

    DefinitionLists() {}

    @Override
    public void extend(Parser.Builder parser) {
        parser.customBlockParserFactory((state, matched) ->
                        start(state, matched.getMatchedBlockParser().getBlock()))
                .postProcessor(DefinitionLists::group);
    }

    @Override
    public void extend(HtmlRenderer.Builder renderer) {
        renderer.nodeRendererFactory(Renderer::new);
    }

    private static @Nullable BlockStart start(ParserState state, Block open) {
        CharSequence line = state.getLine().getContent();
        int at = state.getNextNonSpaceIndex();
        Node above = open instanceof Paragraph ? open : open.getLastChild();
        if (state.getIndent() >= CODE_INDENT
                || at + 2 >= line.length()
                || line.charAt(at) != ':'
                || !Character.isWhitespace(line.charAt(at + 1))
                || !(above instanceof Paragraph || above instanceof Definition)) {
            return BlockStart.none();
        }
        int width = 2;
        while (width < CODE_INDENT && at + width < line.length() && line.charAt(at + width) == ' ') {
            width++;
        }
        return BlockStart.of(new DefinitionParser(state.getIndent() + width)).atIndex(at + width);
    }

    private static Node group(Node parent) {
        for (Node node = parent.getFirstChild(); node instanceof Block; node = node.getNext()) {
            group(node);
            if (node instanceof Definition) {
                Node terms = node.getPrevious() instanceof Paragraph paragraph ? paragraph : null;
                Node first = terms == null ? node : terms;
                Node list = first.getPrevious() instanceof Group open ? open : new Group();
                first.insertBefore(list);
                if (terms != null) {
                    moveTerms(terms, list);
                }
                list.appendChild(node);
                node = list;
            }
        }
        return parent;
    }

    private static void moveTerms(Node paragraph, Node list) {
        list.appendChild(new Term());
        for (Node inline = paragraph.getFirstChild(); inline != null; inline = paragraph.getFirstChild()) {
            if (inline instanceof SoftLineBreak) {
                inline.unlink();
                list.appendChild(new Term());
            } else {
                list.getLastChild().appendChild(inline);
            }
        }
        paragraph.unlink();
    }

    private static final class DefinitionParser extends AbstractBlockParser {
        private final Definition definition = new Definition();
        private final int indent;

        DefinitionParser(int indent) {
            this.indent = indent;
        }

        @Override
        public Block getBlock() {
            return definition;
        }

        @Override
        public boolean isContainer() {
            return true;
        }

        @Override
        public boolean canContain(Block child) {
            return true;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (state.isBlank()) {
                return BlockContinue.atIndex(state.getNextNonSpaceIndex());
            }
            return state.getIndent() >= indent
                    ? BlockContinue.atColumn(state.getColumn() + indent)
                    : BlockContinue.none();
        }
    }

    private record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Group.class, Term.class, Definition.class);
        }

        @Override
        public void render(Node node) {
            HtmlWriter html = context.getWriter();
            String tag = node instanceof Group ? "dl" : node instanceof Term ? "dt" : "dd";
            Node only = node.getFirstChild();
            boolean tight =
                    only instanceof Paragraph && only.getNext() == null && !(only.getLastChild() instanceof Attributes);
            html.line();
            html.tag(tag, context.extendAttributes(node, tag, Map.of()));
            for (Node child = tight ? only.getFirstChild() : only; child != null; child = child.getNext()) {
                context.render(child);
            }
            html.tag("/" + tag);
            html.line();
        }
    }
}
