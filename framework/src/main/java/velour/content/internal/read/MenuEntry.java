package velour.content.internal.read;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.PlainText;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/**
 * One line of a menu, or one redirect, as it was written.
 *
 * @param target a file or a folder, from the folder of the file that names it; a site path; or a URL. Null for a section
 *     with no page of its own
 * @param items null unless it is a section
 */
public record MenuEntry(
        @Nullable String label,
        @Nullable String target,
        @Nullable List<MenuEntry> items,
        String source,
        int line) {
    private static final String REST = "...";

    /** Whether it stands for all that the menu does not name. */
    public boolean isRest() {
        return REST.equals(target);
    }

    /** It and all below it. */
    public Stream<MenuEntry> flatten() {
        return Stream.concat(
                Stream.of(this), items == null ? Stream.of() : items.stream().flatMap(MenuEntry::flatten));
    }

    static List<MenuEntry> listOf(Node node, String source) {
        if (!(node instanceof Node.Sequence list)) {
            throw new SyntaxException(node.line(), "a menu is a list. Start each of its lines with \"- \".");
        }
        return list.items().stream().map(item -> of(item, source)).toList();
    }

    private static MenuEntry of(Node node, String source) {
        if (node instanceof Node.Scalar) {
            return new MenuEntry(null, target(node), null, source, node.line());
        }
        if (!(node instanceof Node.Mapping pair) || pair.entries().size() != 1) {
            throw wrong(node);
        }
        String label = PlainText.squeeze(pair.entries().keySet().iterator().next());
        Node value = pair.entries().values().iterator().next();
        if (value instanceof Node.Scalar) {
            return new MenuEntry(label, target(value), null, source, node.line());
        }
        if (value instanceof Node.Mapping section) {
            Node page = section.entries().get("page");
            Node menu = section.entries().get("menu");
            if (page == null || menu == null || section.entries().size() > 2) {
                throw wrong(node);
            }
            return new MenuEntry(
                    label.isEmpty() ? null : label, target(page), listOf(menu, source), source, node.line());
        }
        return new MenuEntry(label, null, listOf(value, source), source, node.line());
    }

    private static String target(Node node) {
        if (node instanceof Node.Scalar scalar
                && scalar.value() != null
                && !scalar.text().isBlank()) {
            return scalar.text().strip().equals("…") ? REST : scalar.text().strip();
        }
        throw wrong(node);
    }

    private static SyntaxException wrong(Node node) {
        return new SyntaxException(
                node.line(),
                "this is not a menu entry. Write \"- page.md\", \"- Label: page.md\", or \"- Label:\" above an indented list.");
    }
}
