package velour.site;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.MenuItem;
import velour.content.Page;
import velour.content.SiteIndex;
import velour.support.internal.Text;

/** The sidebar for one page: the items that lead to it, opened, with a bounded window of each long folder. */
final class Menu {
    /** A folder with no more entries than this shows them all. */
    static final int WHOLE = 40;

    private static final int WINDOW = 15;

    /**
     * One line. {@code href} has the mount path; {@code classes} is level-N with any of folder, open, more and external.
     *
     * @param home whether it is the line for the home page that opens a menu
     * @param hidden how many entries a line of class more stands for
     * @param html the line as the default theme shows it
     */
    record Item(
            String title,
            String href,
            int level,
            boolean current,
            String classes,
            boolean home,
            int hidden,
            String html) {
        Item(String title, String href, int level, boolean current, String classes, int hidden) {
            this(title, href, level, current, classes, false, hidden, html(title, href, current, classes));
        }

        private static String html(String label, String href, boolean current, String classes) {
            return "<li class=\"" + classes + "\"><a href=\"" + Text.escapeHtml(href)
                    + (current ? "\" aria-current=\"page\">" : "\">") + Text.escapeHtml(label) + "</a></li>\n";
        }
    }

    /** What all pages share of the items below one: whether only some show, and each one's line while it is closed. */
    static final class Level {
        private final List<MenuItem> items;
        private final @Nullable Entry folder;
        private final boolean windowed;
        private final AtomicReferenceArray<@Nullable Item> closed;

        private Level(List<MenuItem> items, @Nullable Entry folder) {
            this.items = items;
            this.folder = folder;
            // A menu that its author wrote out is shown whole.
            this.windowed = folder instanceof Folder
                    && items.stream()
                            .filter(item -> item.source() == null)
                            .skip(WHOLE)
                            .findAny()
                            .isPresent();
            this.closed = new AtomicReferenceArray<>(items.size());
        }
    }

    private final SiteView site;
    private final SiteIndex index;
    private final String mount;
    private final int pageSize;
    private final @Nullable MenuItem current;
    private final @Nullable Entry entry;

    /** From the top to the current item, or as near to its page as the menu goes. */
    private final List<MenuItem> path = new ArrayList<>();

    Menu(SiteView site, SiteIndex index, @Nullable Entry entry, int pageSize) {
        this.site = site;
        this.index = index;
        this.entry = entry;
        this.mount = site.mount();
        this.pageSize = pageSize;
        this.current = entry == null ? null : index.menuItem(entry).orElse(null);
        MenuItem nearest = current;
        for (Folder above = above(entry); nearest == null && above != null; above = above.parent()) {
            nearest = index.menuItem(above).orElse(null);
        }
        for (MenuItem step = nearest; step != null; step = step.parent()) {
            path.add(0, step);
        }
    }

    /** The lines of a top bar, with each section's items after it. */
    static List<Item> bar(List<MenuItem> links, String mount) {
        List<Item> items = new ArrayList<>();
        for (MenuItem link : links) {
            boolean section = link.entry() == null && !link.items().isEmpty();
            items.add(line(link, mount, 0, false, section ? " folder" : ""));
            if (section) {
                link.items().forEach(item -> items.add(line(item, mount, 1, false, "")));
            }
        }
        return items;
    }

    /** From the top to just above the page: folders, and the menu's own items where it has them. */
    List<Object> trail() {
        List<Object> trail = new ArrayList<>();
        if (current == null) {
            for (Folder above = above(entry); above != null; above = above.parent()) {
                trail.add(0, above);
            }
        } else if (entry != null && !entry.path().equals(index.root().path())) {
            for (MenuItem step : path.subList(0, path.size() - 1)) {
                Entry own = step.parent() == null ? index.root() : step.entry();
                trail.add(own instanceof Folder && own.title().equals(step.title()) ? own : step);
            }
        }
        return trail;
    }

    List<Item> items() {
        List<Item> items = new ArrayList<>(WHOLE);
        MenuItem top = index.menu();
        if (top.entry() != null) {
            String href = mount + top.url();
            boolean here = top.equals(current);
            String html = Item.html(site.wording().get("home"), href, here, "level-0");
            items.add(new Item(top.title(), href, 0, here, "level-0", true, 0, html));
        }
        open(top, 0, items);
        return items;
    }

    private void open(MenuItem parent, int level, List<Item> items) {
        Level below = site.menuLevels()
                .computeIfAbsent(
                        parent,
                        any -> new Level(parent.items(), parent.parent() == null ? index.root() : parent.entry()));
        int size = below.items.size();
        int inside = level + 1 < path.size() ? path.get(level + 1).position() : -1;
        int from = below.windowed ? Math.max(0, Math.min(inside - WINDOW / 2, size - WINDOW)) : 0;
        int to = below.windowed ? from + WINDOW : size;
        more(below.folder, from, from - 1, level, items);
        for (int at = from; at < to; at++) {
            if (at == inside) {
                MenuItem item = path.get(level + 1);
                boolean holds = holds(item);
                items.add(line(item, mount, level, item.equals(current), holds ? " folder open" : ""));
                if (holds) {
                    open(item, level + 1, items);
                }
            } else {
                items.add(closed(below, at, level));
            }
        }
        more(below.folder, size - to, to, level, items);
    }

    private Item closed(Level below, int at, int level) {
        Item line = below.closed.get(at);
        if (line == null) {
            MenuItem item = below.items.get(at);
            line = line(item, mount, level, false, holds(item) ? " folder" : "");
            below.closed.set(at, line);
        }
        return line;
    }

    private static boolean holds(MenuItem item) {
        return (item.entry() instanceof Folder sub && item.source() == null)
                ? !sub.entries().isEmpty()
                : !item.items().isEmpty();
    }

    // Leads to the page of the folder's listing that has the nearest hidden entry.
    private void more(@Nullable Entry folder, int hidden, int nearest, int level, List<Item> items) {
        if (hidden > 0 && folder instanceof Folder listed) {
            String href = mount
                    + Listing.url(
                            listed.url(), Math.min(nearest, listed.entries().size() - 1) / pageSize + 1);
            items.add(new Item(site.word("more", hidden), href, level, false, "level-" + level + " more", hidden));
        }
    }

    private static Item line(MenuItem item, String mount, int level, boolean current, String classes) {
        String url = item.url();
        boolean external = item.isExternal();
        return new Item(
                item.title(),
                external || mount.isEmpty() ? url : mount + url,
                level,
                current,
                // Each page's line is kept, and there are few sets of classes.
                ("level-" + level + classes + (external ? " external" : "")).intern(),
                0);
    }

    private @Nullable Folder above(@Nullable Entry place) {
        return place instanceof Page page
                ? index.folderOf(page)
                : place instanceof Folder folder ? folder.parent() : null;
    }
}
