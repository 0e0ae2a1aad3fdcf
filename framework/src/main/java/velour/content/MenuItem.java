package velour.content;

import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.MenuNode;
import velour.content.internal.index.TreeEntry;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.store.SitePaths;

/** An item of the site's menu or top bar. Immutable, and part of one index. */
public final class MenuItem {
    private final MenuNode node;
    private final SiteIndex index;

    MenuItem(MenuNode node, SiteIndex index) {
        this.node = node;
        this.index = index;
    }

    /** Plain text. */
    public String title() {
        return node.label();
    }

    /** Site-relative and encoded, unless it is external. A section with no page of its own leads to its first item. */
    public String url() {
        return node.url();
    }

    /** Whether it leads to another site. */
    public boolean isExternal() {
        return SitePaths.isExternal(url());
    }

    /** The page or folder that it stands for; null for a section, a link to part of a page, or any other URL. */
    public @Nullable Entry entry() {
        TreeEntry entry = node.entry();
        return entry == null ? null : index.entryOf(entry);
    }

    /** Those directly below it, in order. */
    public List<MenuItem> items() {
        return MappedList.of(node.children(), child -> new MenuItem(child, index));
    }

    /** Null at the top. */
    public @Nullable MenuItem parent() {
        MenuNode parent = node.parent();
        return parent == null ? null : new MenuItem(parent, index);
    }

    /** Its index in its parent's {@link #items}, found without a search. It is 0 for an item with no parent. */
    public int position() {
        return node.position();
    }

    /** The site file that names it; null if it is there because its folder has it. */
    public @Nullable String source() {
        MenuEntry written = node.written();
        return written == null ? null : written.source();
    }

    /** Its line in {@link #source}, or 0. */
    public int line() {
        MenuEntry written = node.written();
        return written == null ? 0 : written.line();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MenuItem item && node.equals(item.node);
    }

    @Override
    public int hashCode() {
        return node.hashCode();
    }

    @Override
    public String toString() {
        return title();
    }
}
