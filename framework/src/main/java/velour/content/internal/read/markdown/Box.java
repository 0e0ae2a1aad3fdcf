package velour.content.internal.read.markdown;

import java.util.Map;
import java.util.Set;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/** A block that is one HTML element with a class, around its children. With no tag, it is just its children. */
public final class Box extends CustomBlock {
    private final String tag;
    private final String style;

    public Box(String tag, String style) {
        this.tag = tag;
        this.style = style;
    }

    public static boolean is(Node node, String style) {
        return node instanceof Box box && box.style.equals(style);
    }

    record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Box.class);
        }

        @Override
        public void render(Node node) {
            Box box = (Box) node;
            HtmlWriter html = context.getWriter();
            html.line();
            if (box.tag.isEmpty()) {
                Syntax.renderChildren(box, context);
            } else {
                html.tag(box.tag, context.extendAttributes(box, box.tag, Map.of("class", box.style)));
                Syntax.renderChildren(box, context);
                html.tag("/" + box.tag);
            }
            html.line();
        }
    }
}
