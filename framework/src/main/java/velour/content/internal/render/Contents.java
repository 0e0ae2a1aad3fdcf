package velour.content.internal.render;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.commonmark.node.BulletList;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import velour.content.internal.read.markdown.Budget;

/** The table of contents that {@code [[toc]]} asks for. */
final class Contents {
    private record Entry(int level, ListItem item) {}

    private Contents() {}

    /** Fills a block with nested lists of links. */
    static void fill(Node block, List<RenderedBody.Section> sections) {
        Budget.current().spendNodes(4L * sections.size());
        Deque<Entry> above = new ArrayDeque<>();
        for (RenderedBody.Section section : sections) {
            while (!above.isEmpty() && above.peek().level() >= section.level()) {
                above.pop();
            }
            Node parent = above.isEmpty() ? block : above.peek().item();
            if (!(parent.getLastChild() instanceof BulletList)) {
                BulletList list = new BulletList();
                list.setTight(true);
                parent.appendChild(list);
            }
            Node link = new Link("#" + section.id(), null);
            link.appendChild(new Text(section.text()));
            Paragraph words = new Paragraph();
            words.appendChild(link);
            ListItem item = new ListItem();
            item.appendChild(words);
            parent.getLastChild().appendChild(item);
            above.push(new Entry(section.level(), item));
        }
    }
}
