package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.ext.footnotes.InlineFootnote;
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
    private final @Nullable Node end;
    private final boolean emojiNames;
    private final StringBuilder out = new StringBuilder();
    private final List<Node> notes = new ArrayList<>(0);

    private PlainText(@Nullable Node end, boolean emojiNames) {
        this.end = end;
        this.emojiNames = emojiNames;
    }

    /** On one line, with single spaces, and without inline footnotes. */
    public static String of(Node node) {
        return before(null, node);
    }

    /** The same, with the inline footnotes at the end. */
    public static String withNotes(Node node) {
        PlainText text = new PlainText(null, false);
        text.append(node);
        for (int i = 0; i < text.notes.size(); i++) {
            text.out.append(' ');
            text.appendChildren(text.notes.get(i));
        }
        return text.finish();
    }

    /** The same, but an emoji counts by its name, as on GitHub. */
    public static String forId(Node node) {
        PlainText text = new PlainText(null, true);
        text.append(node);
        return text.finish();
    }

    /** The same, up to a node below this one. */
    static String before(@Nullable Node end, Node node) {
        PlainText text = new PlainText(end, false);
        text.append(node);
        return text.finish();
    }

    /** Makes each run of white space and control characters one space, and drops it at the ends. */
    public static String squeeze(String text) {
        char[] chars = text.toCharArray();
        int length = 0;
        boolean gap = false;
        for (char c : chars) {
            if (c <= ' ' || c == '\u00A0') {
                gap = length > 0;
            } else {
                if (gap) {
                    chars[length++] = ' ';
                }
                chars[length++] = c;
                gap = false;
            }
        }
        return new String(chars, 0, length);
    }

    private String finish() {
        return squeeze(Placeholders.remove(out.toString()));
    }

    private boolean appendChildren(Node node) {
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            if (!append(child)) {
                return false;
            }
        }
        return true;
    }

    /** False once the end is reached. */
    private boolean append(Node node) {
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
        } else if (node instanceof Formulas.Formula formula) {
            out.append(formula.written());
        } else if (node instanceof Emojis.Emoji emoji && emojiNames) {
            out.append(emoji.name);
        } else if (node instanceof InlineFootnote) {
            notes.add(node);
        } else if (node instanceof SoftLineBreak lineBreak) {
            out.append(Cjk.joins(lineBreak) ? "" : " ");
        } else if (node instanceof HardLineBreak
                || (node instanceof HtmlInline html && html.getLiteral().startsWith("<br"))) {
            out.append(' ');
        } else if (!(node instanceof Image) && !Outline.asksForContents(node) && !appendChildren(node)) {
            return false;
        }
        if (node instanceof Block || node instanceof TableCell) {
            out.append(' ');
        }
        return true;
    }
}
