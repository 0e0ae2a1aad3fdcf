package velour.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The folders that the paths of some pages imply. Date folders ({@code 2024/03/01}) stay out of the menu: what is in
 * them stands in the folder above, and each is also a listing that no folder has among its entries.
 */
final class Tree {
    private static final Pattern DATE_FOLDERS =
            Pattern.compile("/(?:19|2\\d)\\d\\d/(?:0?[1-9]|1[0-2])(?:/[0-3]?\\d)?$");

    private final Map<String, Page> pages;
    private final Map<String, Folder> folders = new HashMap<>();
    private final Map<String, Folder> archives = new HashMap<>();
    private final Folder root;

    Tree(List<Page> inOrder, Map<String, Page> pages, String rootPath) {
        this.pages = pages;
        this.root = new Folder(rootPath, null, pages.get(rootPath));
        folders.put(rootPath, root);
        // All folders come first, because a page at a folder's path is that folder's own and not an entry.
        Folder[] homes = new Folder[inOrder.size()];
        String lastParent = "";
        Folder last = root;
        for (int i = 0; i < homes.length; i++) {
            String path = inOrder.get(i).path();
            boolean sameParent = path.lastIndexOf('/') == lastParent.length() && path.startsWith(lastParent);
            if (!sameParent && !path.equals(rootPath)) {
                lastParent = SourceNames.folder(path);
                last = make(menuParent(path));
            }
            homes[i] = last;
        }
        for (int i = 0; i < homes.length; i++) {
            if (!folders.containsKey(inOrder.get(i).path())) {
                add(inOrder.get(i), homes[i]);
            }
        }
    }

    Folder root() {
        return root;
    }

    @Nullable
    Folder folder(String path) {
        Folder folder = folders.get(path);
        return folder != null ? folder : archives.get(path);
    }

    List<Folder> folders() {
        Map<String, Folder> all = new TreeMap<>(archives);
        all.putAll(folders);
        return List.copyOf(all.values());
    }

    Folder folderOf(Page page) {
        Folder own = folders.get(page.path());
        return own != null ? own : folders.getOrDefault(menuParent(page.path()), root);
    }

    /** A folder's page, and then all in it. */
    List<Page> flatten() {
        List<Page> all = new ArrayList<>(pages.size());
        for (Entry at = root; at != null; at = after(at)) {
            Page page = pageOf(at);
            if (page != null) {
                all.add(page);
            }
            if (at instanceof Folder folder && folder.entries().stream().allMatch(Page.class::isInstance)) {
                folder.entries().forEach(entry -> all.add((Page) entry));
                at = lastIn(folder);
            }
        }
        return Collections.unmodifiableList(all);
    }

    Optional<Page> neighbour(Page page, boolean forward) {
        Entry at = folders.containsKey(page.path()) ? folders.get(page.path()) : pages.get(page.path());
        while (at != null) {
            at = forward ? after(at) : before(at);
            if (at != null && pageOf(at) != null) {
                return Optional.ofNullable(pageOf(at));
            }
        }
        return Optional.empty();
    }

    private @Nullable Entry after(Entry entry) {
        if (entry instanceof Folder folder && !folder.entries().isEmpty()) {
            return folder.entries().get(0);
        }
        Entry at = entry;
        for (Folder home = home(at); home != null; home = home.parent()) {
            int next = home.indexOf(at) + 1;
            if (next < home.entries().size()) {
                return home.entries().get(next);
            }
            at = home;
        }
        return null;
    }

    private @Nullable Entry before(Entry entry) {
        Folder home = home(entry);
        int position = home == null ? 0 : home.indexOf(entry);
        return home == null || position <= 0 ? home : lastIn(home.entries().get(position - 1));
    }

    private static Entry lastIn(Entry entry) {
        Entry at = entry;
        while (at instanceof Folder folder && !folder.entries().isEmpty()) {
            at = folder.entries().get(folder.entries().size() - 1);
        }
        return at;
    }

    private @Nullable Folder home(Entry entry) {
        return entry instanceof Folder folder ? folder.parent() : folderOf((Page) entry);
    }

    private static @Nullable Page pageOf(Entry entry) {
        return entry instanceof Folder folder ? folder.page() : (Page) entry;
    }

    private Folder make(String path) {
        Folder folder = folders.get(path);
        if (folder == null) {
            Folder parent = make(menuParent(path));
            folder = new Folder(path, parent, pages.get(path));
            folders.put(path, folder);
            add(folder, parent);
        }
        return folder;
    }

    private void add(Entry entry, Folder home) {
        home.add(entry);
        if (entry.path().lastIndexOf('/')
                > (home.path().equals("/") ? 0 : home.path().length())) {
            for (String at = SitePaths.parent(entry.path()); !at.equals(home.path()); at = SitePaths.parent(at)) {
                archives.computeIfAbsent(at, path -> new Folder(path, home, pages.get(path)))
                        .add(entry);
            }
        }
    }

    private String menuParent(String path) {
        String parent = SitePaths.parent(path);
        if (!Character.isDigit(parent.charAt(parent.length() - 1))) {
            return parent;
        }
        Matcher dates = DATE_FOLDERS.matcher(parent);
        if (!dates.find() || dates.start() < root.path().length() - 1) {
            return parent;
        }
        return dates.start() == 0 ? "/" : parent.substring(0, dates.start());
    }
}
