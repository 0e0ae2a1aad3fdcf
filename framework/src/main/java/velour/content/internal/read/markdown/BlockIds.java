package velour.content.internal.read.markdown;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** {@code ^name} at the end of a paragraph or a list item, or alone below any block, gives it the id {@code ^name}. */
final class BlockIds {
    private static final Pattern ID = Pattern.compile("\\^[A-Za-z0-9][A-Za-z0-9-]{0,99}+");
    /** Control keys, powers and versions, which may end a sentence. */
    private static final Pattern PROSE = Pattern.compile("\\^(?:[A-Z]|\\d{1,2})");

    private BlockIds() {}

    static void read(List<Node> nodes) {
        for (Node node : nodes) {
            if (node instanceof Text text
                    && text.getParent() instanceof Paragraph paragraph
                    && (text.getNext() == null || text.getNext() instanceof Attributes)) {
                read(text, paragraph);
            }
        }
    }

    private static void read(Text text, Paragraph paragraph) {
        String literal = text.getLiteral();
        int at = literal.lastIndexOf('^');
        Matcher id = at < 0 ? null : ID.matcher(literal).region(at, literal.length());
        if (id == null || !id.matches()) {
            return;
        }
        Node before = text.getPrevious();
        Node owner =
                paragraph.getParent() instanceof ListItem item && paragraph.getPrevious() == null ? item : paragraph;
        if (at == 0 && before == null && paragraph.getPrevious() != null) {
            owner = paragraph.getPrevious();
            paragraph.unlink();
        } else if (at == 0 && before instanceof SoftLineBreak) {
            before.unlink();
            text.unlink();
        } else if (at > 0
                && literal.charAt(at - 1) == ' '
                && !PROSE.matcher(id.group()).matches()) {
            text.setLiteral(literal.substring(0, at).stripTrailing());
        } else {
            return;
        }
        if (Attributes.id(owner) == null) {
            Attributes.add(owner, Map.of("id", id.group()));
        }
    }
}
