package velour.content.internal.read.markdown;

import java.util.Set;
import org.commonmark.node.Code;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.jspecify.annotations.Nullable;

/** Chinese, Japanese and Korean text, which has no space where Markdown counts on one. See {@link CjkEmphasis} too. */
final class Cjk {
    static final char FIRST = '\u2E80';
    private static final String ENDS_A_LINK = "，。、；：！？（）「」『』【】《》〈〉〔〕．｡､";

    private Cjk() {}

    /** Whether this is a letter or a punctuation mark of these scripts. */
    static boolean is(int c) {
        return c >= FIRST && (isUnspaced(c) || (c >= 0xAC00 && c <= 0xD7FF) || (c >= 0x3130 && c <= 0x318F));
    }

    static boolean mayBeIn(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST) {
                return true;
            }
        }
        return false;
    }

    /** Whether a line break adds no space. Korean has spaces between its words, so there it does, as in CSS. */
    static boolean joins(SoftLineBreak lineBreak) {
        return isUnspaced(edge(lineBreak.getPrevious(), true)) && isUnspaced(edge(lineBreak.getNext(), false));
    }

    /** Splits a text after each bare URL in it, so that the search for links stops there. */
    static void endLinks(Text text) {
        String literal = text.getLiteral();
        int done = 0;
        boolean inLink = false;
        for (int i = 0; i < literal.length(); i++) {
            char c = literal.charAt(i);
            if (inLink && c >= FIRST && ENDS_A_LINK.indexOf(c) >= 0) {
                text.insertBefore(Syntax.piece(text, literal.substring(done, i)));
                done = i;
                inLink = false;
            } else {
                inLink = c != ' ' && (inLink || literal.startsWith("://", i) || literal.startsWith("www.", i));
            }
        }
        text.setLiteral(literal.substring(done));
    }

    private static boolean isUnspaced(int c) {
        return (c >= FIRST && c <= 0x9FFF && !(c >= 0x3130 && c <= 0x318F))
                || (c >= 0xF900 && c <= 0xFAFF)
                || (c >= 0xFE30 && c <= 0xFE4F)
                || (c >= 0xFF00 && c <= 0xFF9F)
                || (c >= 0x20000 && c <= 0x3FFFF);
    }

    /** The last or the first character that a node shows, or 0. */
    private static int edge(@Nullable Node node, boolean last) {
        Node at = node;
        while (at != null) {
            String text = at instanceof Text words
                    ? words.getLiteral()
                    : at instanceof Code code ? code.getLiteral() : at instanceof WikiLink link ? link.text() : null;
            if (text != null && !text.isEmpty()) {
                return last ? text.codePointBefore(text.length()) : text.codePointAt(0);
            }
            boolean empty = text != null || at instanceof Attributes;
            at = empty ? (last ? at.getPrevious() : at.getNext()) : last ? at.getLastChild() : at.getFirstChild();
        }
        return 0;
    }

    record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(SoftLineBreak.class);
        }

        @Override
        public void render(Node node) {
            if (!context.getSoftbreak().isBlank() || !joins((SoftLineBreak) node)) {
                context.getWriter().raw(context.getSoftbreak());
            }
        }
    }
}
