package velour.content.internal.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.MenuEntry;
import velour.support.internal.Lazy;
import velour.support.internal.Urls;

/** The menu of one view: the tree, but for the folders whose {@code _folder.yaml} gives a menu of its own. */
public final class Navigation {
    private final IndexView view;
    private final FolderPlans plans;
    private final MenuNode root;
    private final Lazy<Map<String, MenuNode>> byPath = new Lazy<>(this::walk);

    /**
     * What the menus on the way to a folder have settled.
     *
     * @param named the paths that they name, which do not show a second time
     * @param open the folders themselves, which cannot hold themselves
     */
    private record Above(Set<String> named, Set<String> open) {}

    Navigation(IndexView view, FolderPlans plans) {
        this.view = view;
        this.plans = plans;
        Branch top = view.tree().root();
        MenuNode whole = node(top, null, new Above(Set.of(), Set.of()));
        // Where the menu names the home page, that is its place among the pages.
        this.root = named(plans.menu(top.path())).contains(top.path())
                ? new MenuNode(
                        whole.label(), whole.url(), null, null, () -> children(top, new Above(Set.of(), Set.of())))
                : whole;
    }

    public MenuNode root() {
        return root;
    }

    /** The site's top bar, as the children of an item. */
    public MenuNode links() {
        List<MenuEntry> links = Objects.requireNonNullElse(view.site().links(), List.of());
        return new MenuNode("", null, null, null, () -> nodes(links, null, new Above(Set.of(), Set.of())));
    }

    /** The first item for the page or folder at this path. */
    public @Nullable MenuNode find(String path) {
        if (plans.hasMenus()) {
            return byPath.get().get(path);
        }
        Branch folder = view.tree().folderOf(path);
        return folder.path().equals(path)
                ? inTree(folder)
                : childOf(folder, view.tree().listed(path));
    }

    // With no menus the items are the entries, so no more than the folders on the way are looked at.
    private @Nullable MenuNode inTree(Branch folder) {
        Branch parent = folder.parent();
        return parent == null ? root : childOf(parent, folder);
    }

    private @Nullable MenuNode childOf(Branch parent, @Nullable TreeEntry entry) {
        MenuNode above = inTree(parent);
        int position = entry == null ? -1 : parent.indexOf(entry);
        return above == null || position < 0 ? null : above.children().get(position);
    }

    private Map<String, MenuNode> walk() {
        Map<String, MenuNode> found = new HashMap<>();
        Deque<MenuNode> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            MenuNode node = waiting.pop();
            TreeEntry entry = node.entry();
            if (entry != null) {
                found.putIfAbsent(entry.path(), node);
            }
            for (int i = node.children().size() - 1; i >= 0; i--) {
                waiting.push(node.children().get(i));
            }
        }
        return found;
    }

    private MenuNode node(TreeEntry entry, @Nullable MenuEntry written, Above above) {
        Supplier<List<MenuNode>> children = entry instanceof Branch folder ? () -> children(folder, above) : null;
        return new MenuNode(label(written, entry), null, entry, written, children);
    }

    private List<MenuNode> children(Branch folder, Above above) {
        if (above.open().contains(folder.path())) {
            return List.of();
        }
        List<MenuEntry> menu = plans.menu(folder.path());
        Above inside = new Above(union(above.named(), named(menu)), union(above.open(), Set.of(folder.path())));
        return menu == null ? rest(folder, inside) : nodes(menu, folder, inside);
    }

    private List<MenuNode> rest(Branch folder, Above above) {
        List<MenuNode> nodes = new ArrayList<>();
        for (TreeEntry entry : folder.entries()) {
            if (!above.named().contains(entry.path())) {
                MenuNode node = node(entry, null, above);
                if (entry.page() != null
                        || above.named().isEmpty()
                        || !node.children().isEmpty()) {
                    nodes.add(node);
                }
            } else if (entry instanceof Branch sub && !above.named().contains(sub.path() + "/")) {
                // Only its own page is named, so the rest of it still wants a place.
                MenuNode section = new MenuNode(sub.menuTitle(), null, null, null, () -> children(sub, above));
                if (!section.children().isEmpty()) {
                    nodes.add(section);
                }
            }
        }
        return nodes;
    }

    private List<MenuNode> nodes(List<MenuEntry> entries, @Nullable Branch folder, Above above) {
        List<MenuNode> nodes = new ArrayList<>();
        for (MenuEntry entry : entries) {
            if (entry.isRest() && folder != null) {
                nodes.addAll(rest(folder, above));
            } else if (entry.target() != null
                    && entry.items() != null
                    && view.destinations().of(entry) == null) {
                // The page's label goes with it, and its items take its place.
                nodes.addAll(nodes(entry.items(), folder, above));
            } else {
                Optional.ofNullable(node(entry, folder, above)).ifPresent(nodes::add);
            }
        }
        return nodes;
    }

    /** Null for an entry that leads nowhere: its label, too, may be private. */
    private @Nullable MenuNode node(MenuEntry written, @Nullable Branch folder, Above above) {
        Destinations.Destination found = view.destinations().of(written);
        String path = found == null ? null : found.path();
        PlacedPage page = path == null ? null : view.page(path);
        boolean whole = found != null && path != null && found.url().equals(Urls.encodePath(path));
        Branch opened =
                found != null && path != null && found.opens() ? view.tree().folder(path) : null;
        if (page != null && !page.isListed() && opened == null && folder != null) {
            found = null;
            page = null;
        }
        List<MenuEntry> items = written.items();
        if (items == null && opened != null) {
            return node(opened, written, above);
        }
        List<MenuNode> children = items == null ? List.of() : nodes(items, folder, above);
        if (found == null && children.isEmpty()) {
            return null;
        }
        TreeEntry entry = page != null ? page : opened;
        return new MenuNode(
                label(written, entry),
                found == null ? null : found.url(),
                whole ? entry : null,
                written,
                () -> children);
    }

    private String label(@Nullable MenuEntry written, @Nullable TreeEntry entry) {
        String label = written == null ? null : written.label();
        PlacedPage page = entry == null ? null : entry.page();
        // A translated page's own title says more than a label that was written for the default language.
        boolean outdone = written != null
                && page != null
                && !page.facts().name().language().isEmpty()
                && view.surroundings()
                        .files()
                        .languages()
                        .split(written.source())
                        .language()
                        .isEmpty();
        if (entry != null && (label == null || outdone)) {
            return entry.menuTitle();
        }
        return label != null ? label : written == null ? "" : Objects.requireNonNullElse(written.target(), "");
    }

    /** The paths that a menu names; a folder's also with a slash at its end. */
    private Set<String> named(@Nullable List<MenuEntry> menu) {
        Set<String> paths = new HashSet<>();
        Stream.ofNullable(menu)
                .flatMap(List::stream)
                .flatMap(MenuEntry::flatten)
                .forEach(entry -> {
                    Destinations.Destination found = view.destinations().of(entry);
                    if (found != null && found.path() != null && !found.url().contains("#")) {
                        paths.add(found.path());
                        paths.add(found.path() + (found.opens() ? "/" : ""));
                    }
                });
        return paths;
    }

    private static Set<String> union(Set<String> first, Set<String> second) {
        if (second.isEmpty()) {
            return first;
        }
        Set<String> both = new HashSet<>(first);
        both.addAll(second);
        return both;
    }
}
