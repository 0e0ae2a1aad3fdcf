package velour.content.internal.read.markdown;

import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** The words of parsed Markdown, without markup and images. */
public final class PlainText {
    private PlainText() {}

    /** On one line, with single spaces. */
    public static String of(Node node) {
        return before(null, node);
    }

    /** The same, up to a node below this one. */
    static String before(@Nullable Node end, Node node) {
        StringBuilder out = new StringBuilder();
        append(node, end, out);
        return squeeze(Placeholders.remove(out.toString()));
    }

    /** Makes each run of white space and control characters one space, and drops it at the ends. */
    public static String squeeze(String text) {
        StringBuilder out = new StringBuilder(text.length());
        boolean gap = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= ' ' || c == '\u00A0') {
                gap = !out.isEmpty();
            } else {
                out.append(gap ? " " : "").append(c);
                gap = false;
            }
        }
        return out.toString();
    }

    /** False once the end is reached. */
    private static boolean append(Node node, @Nullable Node end, StringBuilder out) {
        if (node.equals(end)) {
            return false;
        }
        if (node instanceof Text text) {
            out.append(text.getLiteral());
        } else if (node instanceof Code code) {
            out.append(code.getLiteral());
        } else if (node instanceof FencedCodeBlock code) {
            out.append(code.getLiteral());
        } else if (node instanceof IndentedCodeBlock code) {
            out.append(code.getLiteral());
        } else if (node instanceof HtmlBlock html) {
            out.append(Html.text(html.getLiteral()));
        } else if (node instanceof WikiLink link) {
            out.append(link.isEmbed() ? "" : link.text());
        } else if (node instanceof SoftLineBreak
                || node instanceof HardLineBreak
                || (node instanceof HtmlInline html && html.getLiteral().startsWith("<br"))) {
            out.append(' ');
        } else if (!(node instanceof Image)) {

            for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
                if (!append(child, end, out)) {
                    return false;
                }
            }
        }
        if (node instanceof Block || node instanceof TableCell) {
            out.append(' ');
        }
        return true;
    }
}
