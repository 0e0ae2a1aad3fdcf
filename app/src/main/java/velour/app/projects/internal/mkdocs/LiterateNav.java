package velour.app.projects.internal.mkdocs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.commonmark.node.Code;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import velour.app.internal.WebText;
import velour.app.projects.internal.ProjectPaths;

/** Reads the list of links that the plugin {@code literate-nav} takes for a menu. */
final class LiterateNav {
    private static final int DEEPEST = 50;

    private LiterateNav() {}

    /** As {@code nav} would have it. The list is the first after {@code <!--nav-->}, or else the last. */
    static List<Object> read(String markdown) {
        Parser parser = Parser.builder()
                .maxOpenBlockParsers(DEEPEST)
                .maxInlineNesting(DEEPEST)
                .build();
        List<Object> last = List.of();
        boolean marked = false;
        for (Node block = parser.parse(markdown).getFirstChild(); block != null; block = block.getNext()) {
            marked |=
                    block instanceof HtmlBlock html && html.getLiteral().strip().equals("<!--nav-->");
            if (block instanceof ListBlock) {
                last = items(block);
                if (marked) {
                    break;
                }
            }
        }
        return last;
    }

    private static List<Object> items(Node list) {
        List<Object> items = new ArrayList<>();
        for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
            Node line = item.getFirstChild();
            if (line == null) {
                continue;
            }
            List<Object> below = line.getNext() instanceof ListBlock more ? items(more) : new ArrayList<>();
            if (line.getFirstChild() instanceof Link link) {
                String target = WebText.decodeLink(link.getDestination());
                target = ProjectPaths.isExternal(target) ? link.getDestination() : target;
                boolean alone = below.isEmpty();
                below.add(0, target);
                items.add(Map.of(label(link), alone ? target : below));
            } else {
                items.add(below.isEmpty() ? label(line) : Map.of(label(line), below));
            }
        }
        return items;
    }

    private static String label(Node node) {
        StringBuilder text = new StringBuilder();
        for (Node part = node.getFirstChild(); part != null; part = part.getNext()) {
            text.append(
                    part instanceof Text plain
                            ? plain.getLiteral()
                            : part instanceof Code code ? code.getLiteral() : label(part));
        }
        return text.toString().strip();
    }
}
