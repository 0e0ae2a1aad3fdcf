package velour.site;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;

/** The sidebar: the folders that lead to a page, opened, each showing a bounded window of its entries. */
final class Menu {
    /** A folder with no more entries than this shows them all. */
    static final int WHOLE = 40;

    private static final int WINDOW = 15;

    /** One line. {@code href} has the mount path; {@code classes} is level-N with any of folder, open and more. */
    record Item(String title, String href, int level, boolean current, String classes) {}

    private final List<Item> items = new ArrayList<>();
    private final @Nullable Entry current;
    private final List<Entry> path;
    private final String mount;
    private final int pageSize;

    private Menu(@Nullable Entry current, List<Folder> trail, String mount, int pageSize) {
        this.current = current;
        this.path = new ArrayList<>(trail);
        this.mount = mount;
        this.pageSize = pageSize;
        if (current != null) {
            path.add(current);
        }
    }

    /** {@code trail} leads from the root to the folder that holds {@code current}. */
    static List<Item> around(@Nullable Entry current, List<Folder> trail, Folder root, String mount, int pageSize) {
        Menu menu = new Menu(current, trail, mount, pageSize);
        menu.items.add(new Item(root.title(), mount + root.url(), 0, root.equals(current), "level-0"));
        menu.open(root, 0);
        return menu.items;
    }

    private void open(Folder folder, int level) {
        List<Entry> entries = folder.entries();
        Entry inside = level + 1 < path.size() ? path.get(level + 1) : null;
        int from = 0;
        int to = entries.size();
        if (to > WHOLE) {
            int at = inside == null ? 0 : folder.indexOf(inside);
            from = Math.max(0, Math.min(at - WINDOW / 2, to - WINDOW));
            to = from + WINDOW;
        }
        String plain = "level-" + level;
        more(folder, from, from - 1, level);
        for (Entry entry : entries.subList(from, to)) {
            boolean open = entry.equals(inside);
            String classes = entry instanceof Folder sub && !sub.entries().isEmpty()
                    ? plain + (open ? " folder open" : " folder")
                    : plain;
            items.add(new Item(entry.title(), mount + entry.url(), level, entry.equals(current), classes));
            if (open && entry instanceof Folder sub) {
                open(sub, level + 1);
            }
        }
        more(folder, entries.size() - to, to, level);
    }

    // Leads to the page of the folder's listing that has the nearest hidden entry.
    private void more(Folder folder, int hidden, int nearest, int level) {
        if (hidden > 0) {
            String href = mount + Listing.url(folder.url(), nearest / pageSize + 1);
            items.add(new Item(hidden + " more…", href, level, false, "level-" + level + " more"));
        }
    }
}
