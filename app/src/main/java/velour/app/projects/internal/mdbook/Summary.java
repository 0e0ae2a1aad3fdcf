package velour.app.projects.internal.mdbook;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;

/** What a {@code SUMMARY.md} says. */
final class Summary {
    private static final int DEEPEST = 50;

    /** From source to title, in the book's order. */
    final Map<String, String> chapters = new LinkedHashMap<>();

    final List<Object> menu = new ArrayList<>();

    Summary(String markdown) {
        Parser parser = Parser.builder()
                .maxOpenBlockParsers(DEEPEST)
                .maxInlineNesting(DEEPEST)
                .build();
        List<Object> part = menu;
        boolean opening = true;
        for (Node block : children(parser.parse(markdown))) {
            if (block instanceof Heading heading && heading.getLevel() == 1 && !opening) {
                part = new ArrayList<>();
                menu.add(MenuEntries.section(text(heading), part));
            } else if (block instanceof ListBlock) {
                part.addAll(numbered(block));
            } else if (block instanceof Paragraph || block instanceof Heading) {
                // A separator right below a chapter makes a heading of it. Either way it belongs to no part.
                links(block).forEach(link -> menu.addAll(chapter(link, block)));
            }
            opening &= block instanceof HtmlBlock;
        }
    }

    private List<Object> numbered(Node list) {
        List<Object> entries = new ArrayList<>();
        for (Node item : children(list)) {
            List<Link> links = item.getFirstChild() == null ? List.of() : links(item.getFirstChild());
            entries.addAll(links.isEmpty() ? below(item) : chapter(links.get(0), item));
        }
        return entries;
    }

    private List<Object> below(Node item) {
        return children(item).stream()
                .filter(ListBlock.class::isInstance)
                .flatMap(list -> numbered(list).stream())
                .toList();
    }

    // A draft chapter has no file, and shows only if it has others below it.
    private List<Object> chapter(Link link, Node item) {
        String target = link.getDestination();
        String title = text(link);
        if (target.isEmpty()) {
            return List.of(MenuEntries.section(title, below(item)));
        }
        if (ProjectPaths.isExternal(target)) {
            return List.of(MenuEntries.section(title, target, below(item)));
        }
        String file = target.replaceFirst("(?<=\\.md)#.*", "");
        String source = ProjectPaths.join(file.replace("%20", " "));
        chapters.putIfAbsent(source, title);
        String entry = ProjectPaths.escaped(MdBook.source(source)) + target.substring(file.length());
        return List.of(MenuEntries.section(title, entry, below(item)));
    }

    private static List<Link> links(Node block) {
        return children(block).stream()
                .filter(Link.class::isInstance)
                .map(Link.class::cast)
                .toList();
    }

    private static String text(Node node) {
        if (node instanceof Text text) {
            return text.getLiteral();
        }
        if (node instanceof Code code) {
            return code.getLiteral();
        }
        return node instanceof SoftLineBreak
                ? " "
                : String.join("", children(node).stream().map(Summary::text).toList());
    }

    private static List<Node> children(Node node) {
        List<Node> children = new ArrayList<>();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            children.add(child);
        }
        return children;
    }
}
