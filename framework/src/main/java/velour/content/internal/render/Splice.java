package velour.content.internal.render;

import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Puts blocks where an author wrote an inline mark for them. */
final class Splice {
    private Splice() {}

    /** Replaces the mark. A paragraph cannot hold a block, so it is split around it. */
    static void block(Node mark, Node block) {
        if (!(mark.getParent() instanceof Paragraph paragraph)) {
            mark.insertBefore(block);
            mark.unlink();
            return;
        }
        while (isGap(mark.getPrevious())) {
            mark.getPrevious().unlink();
        }
        if (mark.getPrevious() != null) {
            Node before = new Paragraph();
            before.setSourceSpans(paragraph
                    .getSourceSpans()
                    .subList(0, Math.min(1, paragraph.getSourceSpans().size())));
            while (mark.getPrevious() != null) {
                before.prependChild(mark.getPrevious());
            }
            paragraph.insertBefore(before);
        }
        paragraph.insertBefore(block);
        mark.unlink();
        while (isGap(paragraph.getFirstChild())) {
            paragraph.getFirstChild().unlink();
        }
        if (paragraph.getFirstChild() == null) {
            paragraph.unlink();
        }
    }

    /** The same, but the words of a single paragraph join a line that has others. */
    static void inLine(Node mark, Node block) {
        if (block.getFirstChild() instanceof Paragraph only && only.getNext() == null && !standsAlone(mark)) {
            while (only.getFirstChild() != null) {
                mark.insertBefore(only.getFirstChild());
            }
            mark.unlink();
        } else {
            block(mark, block);
        }
    }

    private static boolean standsAlone(Node mark) {
        return !(mark instanceof Text)
                || (mark.getParent() instanceof Paragraph && endsLine(mark, true) && endsLine(mark, false));
    }

    private static boolean endsLine(Node mark, boolean forward) {
        Node next = forward ? mark.getNext() : mark.getPrevious();
        while (next instanceof Text text && text.getLiteral().isBlank()) {
            next = forward ? next.getNext() : next.getPrevious();
        }
        return next == null || isGap(next);
    }

    private static boolean isGap(@Nullable Node node) {
        return node instanceof SoftLineBreak
                || node instanceof HardLineBreak
                || (node instanceof Text text && text.getLiteral().isBlank());
    }
}
