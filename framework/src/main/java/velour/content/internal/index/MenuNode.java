package velour.content.internal.index;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.MenuEntry;
import velour.support.internal.Lazy;
import velour.support.internal.Urls;

/** An item of the menu of one view. Its children are worked out on first need. */
public final class MenuNode {
    private static final Lazy<List<MenuNode>> NONE = new Lazy<>(List::of);

    private final String label;
    private final @Nullable String url;
    private final @Nullable TreeEntry entry;
    private final @Nullable MenuEntry written;
    private final Lazy<List<MenuNode>> children;
    private @Nullable MenuNode parent;
    private int position;

    /**
     * @param url null for a section with no page of its own
     * @param children null for none
     */
    MenuNode(
            String label,
            @Nullable String url,
            @Nullable TreeEntry entry,
            @Nullable MenuEntry written,
            @Nullable Supplier<List<MenuNode>> children) {
        this.label = label;
        this.url = url;
        this.entry = entry;
        this.written = written;
        this.children = children == null ? NONE : new Lazy<>(() -> adopt(children.get()));
    }

    public String label() {
        return label;
    }

    /** A section leads to its first item. */
    public String url() {
        if (url != null) {
            return url;
        }
        return entry != null
                ? Urls.encodePath(entry.path())
                : children().isEmpty() ? "/" : children().get(0).url();
    }

    /** The page or folder that it stands for. */
    public @Nullable TreeEntry entry() {
        return entry;
    }

    /** The line of a site file that made it. */
    public @Nullable MenuEntry written() {
        return written;
    }

    public List<MenuNode> children() {
        return children.get();
    }

    public @Nullable MenuNode parent() {
        return parent;
    }

    /** Among its parent's children. */
    public int position() {
        return position;
    }

    /** The nearest page after or before this item, reading the whole menu from top to bottom. */
    public @Nullable PlacedPage neighbour(boolean forward) {
        PlacedPage own = page();
        for (MenuNode at = step(forward); at != null; at = at.step(forward)) {
            PlacedPage page = at.page();
            if (page != null && !page.equals(own)) {
                return page;
            }
        }
        return null;
    }

    private @Nullable PlacedPage page() {
        return entry == null ? null : entry.page();
    }

    private @Nullable MenuNode step(boolean forward) {
        if (!forward) {
            MenuNode at =
                    parent == null || position == 0 ? null : parent.children().get(position - 1);
            while (at != null && !at.children().isEmpty()) {
                at = at.children().get(at.children().size() - 1);
            }
            return at == null ? parent : at;
        }
        if (!children().isEmpty()) {
            return children().get(0);
        }
        for (MenuNode at = this; at.parent != null; at = at.parent) {
            if (at.position + 1 < at.parent.children().size()) {
                return at.parent.children().get(at.position + 1);
            }
        }
        return null;
    }

    private List<MenuNode> adopt(List<MenuNode> nodes) {
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).parent = this;
            nodes.get(i).position = i;
        }
        return nodes;
    }
}
