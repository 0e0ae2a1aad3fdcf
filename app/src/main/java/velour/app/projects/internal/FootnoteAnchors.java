package velour.app.projects.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.CustomNode;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import velour.app.internal.WebText;

/** Gives footnotes the anchors {@code fn:NAME} and {@code fnref:NAME} too, which other tools have for them. */
public final class FootnoteAnchors extends AbstractVisitor {
    private final Map<String, Node> firstUses = new LinkedHashMap<>();
    private final Map<String, Node> notes = new LinkedHashMap<>();

    private FootnoteAnchors() {}

    /** As kramdown does. */
    public static void byLabel(Node document) {
        add(document, false);
    }

    /** As Hugo does: in the order of their first use. */
    public static void byNumber(Node document) {
        add(document, true);
    }

    @Override
    public void visit(CustomNode node) {
        if (node instanceof FootnoteReference use) {
            firstUses.putIfAbsent(use.getLabel(), use);
        }
        visitChildren(node);
    }

    @Override
    public void visit(CustomBlock block) {
        if (block instanceof FootnoteDefinition note && note.getFirstChild() instanceof Paragraph opening) {
            notes.putIfAbsent(note.getLabel(), opening);
        }
        visitChildren(block);
    }

    private static void add(Node document, boolean numbered) {
        FootnoteAnchors found = new FootnoteAnchors();
        document.accept(found);
        int number = 0;
        for (Map.Entry<String, Node> use : found.firstUses.entrySet()) {
            String name = numbered ? String.valueOf(++number) : use.getKey();
            use.getValue().insertBefore(anchor("fnref:" + name));
            Node note = found.notes.get(use.getKey());
            if (note != null) {
                note.prependChild(anchor("fn:" + name));
            }
        }
    }

    private static Node anchor(String id) {
        HtmlInline anchor = new HtmlInline();
        anchor.setLiteral("<span id=\"" + WebText.escapeHtml(id) + "\"></span>");
        return anchor;
    }
}
