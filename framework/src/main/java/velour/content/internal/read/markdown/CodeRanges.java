package velour.content.internal.read.markdown;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;

/** Tells which characters of a text are code, for the steps that change it before it is parsed for good. */
final class CodeRanges {
    private CodeRanges() {}

    static boolean isCode(Node node) {
        return node instanceof Code
                || node instanceof FencedCodeBlock
                || node instanceof IndentedCodeBlock
                || isElement(node, "<pre")
                || isElement(node, "<code");
    }

    /** Whether this is a block of HTML that starts so, or the node just after such a tag. */
    static boolean isElement(Node node, String start) {
        String html = node instanceof HtmlBlock block
                ? block.getLiteral().stripLeading()
                : node.getPrevious() instanceof HtmlInline tag ? tag.getLiteral() : "";
        return html.regionMatches(true, 0, start, 0, start.length());
    }

    /** The characters of the nodes that pass the test. */
    static BitSet of(List<Node> nodes, Predicate<Node> test) {
        BitSet ranges = new BitSet();
        for (Node node : nodes) {
            if (test.test(node)) {
                for (SourceSpan span : node.getSourceSpans()) {
                    ranges.set(span.getInputIndex(), span.getInputIndex() + span.getLength());
                }
            }
        }
        return ranges;
    }
}
