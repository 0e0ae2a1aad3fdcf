package velour.app.projects.internal.mdbook;

import java.util.Locale;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/**
 * Since version 0.5, mdBook makes a dash of {@code --}, and leaves that out of a heading's id. A book does not say which
 * version built it, so such a heading gets that id as a second one.
 */
final class DashAnchors extends AbstractVisitor {
    @Override
    public void visit(Heading heading) {
        String text = text(heading);
        if (text.contains("\0")) {
            String id = text.strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("(?U)[^\\w\\s-]", "")
                    .replaceAll("(?U)\\s", "-");
            HtmlInline anchor = new HtmlInline();
            anchor.setLiteral("<span id=\"" + id + "\"></span>");
            heading.appendChild(anchor);
        }
    }

    /** With a NUL for each dash, as Markdown has none of its own. */
    private static String text(Node node) {
        StringBuilder text = new StringBuilder(
                node instanceof Text plain
                        ? plain.getLiteral().replaceAll("--+", "\0")
                        : node instanceof Code code ? code.getLiteral() : "");
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            text.append(text(child));
        }
        return text.toString();
    }
}
