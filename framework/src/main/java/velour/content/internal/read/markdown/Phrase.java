package velour.content.internal.read.markdown;

import java.util.Map;
import java.util.Set;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;

/** Words in an inline HTML element. */
final class Phrase extends CustomNode {
    private final String tag;
    private final Map<String, String> attributes;

    Phrase(String tag, Map<String, String> attributes) {
        this.tag = tag;
        this.attributes = attributes;
    }

    Map<String, String> attributes() {
        return attributes;
    }

    record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Phrase.class, Emojis.Emoji.class);
        }

        @Override
        public void render(Node node) {
            if (node instanceof Phrase phrase) {
                context.getWriter().tag(phrase.tag, context.extendAttributes(phrase, phrase.tag, phrase.attributes));
                Syntax.renderChildren(phrase, context);
                context.getWriter().tag("/" + phrase.tag);
            } else {
                Syntax.renderChildren(node, context);
            }
        }
    }
}
