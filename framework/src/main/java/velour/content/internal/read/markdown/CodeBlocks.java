package velour.content.internal.read.markdown;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.commonmark.node.CustomNode;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/** Shows fenced code with its title, marks and numbers. The text of the {@code code} element is the code alone. */
public final class CodeBlocks {
    /** The first child of a block whose lines are marked or numbered. */
    private static final class Lines extends CustomNode {
        private final Fence fence;

        Lines(Fence fence) {
            this.fence = fence;
        }
    }

    private CodeBlocks() {}

    /** Applies what follows the fence, and leaves only the language there. */
    public static Fence dress(FencedCodeBlock code) {
        Fence fence = Fence.of(code);
        code.setInfo(fence.language());
        if (fence.hasLines()) {
            code.prependChild(new Lines(fence));
        }
        if (!fence.title().isEmpty() && !Tabs.isLabelled(code)) {
            Node figure = new Box("figure", "code-block");
            Node caption = new Box("figcaption", "code-title");
            caption.appendChild(new Text(fence.title()));
            code.insertBefore(figure);
            figure.appendChild(caption);
            figure.appendChild(code);
        }
        return fence;
    }

    record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(FencedCodeBlock.class);
        }

        @Override
        public void render(Node node) {
            FencedCodeBlock code = (FencedCodeBlock) node;
            String language = Objects.requireNonNullElse(code.getInfo(), "");
            HtmlWriter html = context.getWriter();
            html.line();
            html.tag("pre", context.extendAttributes(code, "pre", Map.of()));
            html.tag(
                    "code",
                    context.extendAttributes(
                            code, "code", language.isEmpty() ? Map.of() : Map.of("class", "language-" + language)));
            if (code.getFirstChild() instanceof Lines lines) {
                render(code.getLiteral(), lines.fence, html);
            } else {
                html.text(code.getLiteral());
            }
            html.tag("/code");
            html.tag("/pre");
            html.line();
        }

        // A mark shows with no style sheet at all, as in a feed.
        private static void render(String code, Fence fence, HtmlWriter html) {
            for (int at = 0, line = 0, end; at < code.length(); at = end, line++) {
                int lineBreak = code.indexOf('\n', at);
                end = lineBreak < 0 ? code.length() : lineBreak + 1;
                String tag = fence.marked().get(line + 1) ? "mark" : "span";
                Map<String, String> attributes = new LinkedHashMap<>(Map.of("class", "code-line"));
                if (fence.firstNumber() >= 0) {
                    attributes.put("data-line", String.valueOf(fence.firstNumber() + line));
                }
                html.tag(tag, attributes);
                html.text(code.substring(at, end));
                html.tag("/" + tag);
            }
        }
    }
}
