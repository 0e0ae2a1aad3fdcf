package velour.content.internal.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/**
 * The folders that the paths of the listed pages imply. Date folders ({@code 2024/03/01}) stay out of the menu: what is
 * in them stands in the folder above, and each is also a listing, an archive, that no folder has among its entries.
 * Building a tree takes time in line with its folders, and not with its pages.
 */
public final class Tree {
    private static final Pattern DATE_FOLDERS =
            Pattern.compile("/(?:19|2\\d)\\d\\d/(?:0?[1-9]|1[0-2])(?:/[0-3]?\\d)?$");

    private final Table<PlacedPage> served;
    private final PageTable<PlacedPage> byParent;
    private final String rootPath;
    private final FolderPlans plans;
    private final Map<String, Branch> folders = new HashMap<>();
    private final Map<String, Branch> archives = new HashMap<>();

    /** From a folder or an archive to the paths whose pages it shows. */
    private final Map<String, List<String>> shownInFolder = new HashMap<>();

    private final Map<String, List<String>> shownInArchive = new HashMap<>();
    private final Branch root;
    private final Lazy<List<PlacedPage>> inOrder = new Lazy<>(this::flatten);

    Tree(Table<PlacedPage> served, PageTable<PlacedPage> byParent, String rootPath, FolderPlans plans) {
        this.plans = plans;
        this.served = served;
        this.byParent = byParent;
        this.rootPath = rootPath;
        this.root = branch(rootPath, null, shownInFolder);
        folders.put(rootPath, root);
        byParent.forEach((parent, pages) -> {
            Branch home = make(undated(parent));
            shownInFolder
                    .computeIfAbsent(home.path(), path -> new ArrayList<>())
                    .add(parent);
            for (Branch archive : archivesBetween(parent, home)) {
                shownInArchive
                        .computeIfAbsent(archive.path(), path -> new ArrayList<>())
                        .add(parent);
            }
        });
    }

    /** The listed pages by the path above their own. */
    static PageTable<PlacedPage> byParent(String rootPath) {
        return new PageTable<>(null, (page, add) -> {
            if (page.isListed() && !page.path().equals(rootPath)) {
                add.accept(SitePaths.parent(page.path()), page);
            }
        });
    }

    public Branch root() {
        return root;
    }

    public @Nullable Branch folder(String path) {
        Branch folder = folders.get(path);
        return folder != null ? folder : archives.get(path);
    }

    /** By path, with the archives. */
    public List<Branch> folders() {
        Map<String, Branch> all = new TreeMap<>(archives);
        all.putAll(folders);
        return List.copyOf(all.values());
    }

    /** The folder that has the page at this path among its entries, or whose own page it is. */
    public Branch folderOf(String path) {
        Branch own = folders.get(path);
        return own != null ? own : folders.getOrDefault(undated(SitePaths.parent(path)), root);
    }

    /** A folder's page, and then all in it. */
    public List<PlacedPage> pages() {
        return inOrder.get();
    }

    private List<PlacedPage> flatten() {
        List<PlacedPage> all = new ArrayList<>(served.size());
        Deque<Iterator<? extends TreeEntry>> open =
                new ArrayDeque<>(List.of(List.of(root).iterator()));
        while (!open.isEmpty()) {
            if (!open.peek().hasNext()) {
                open.pop();
                continue;
            }
            TreeEntry entry = open.peek().next();
            Optional.ofNullable(entry.page()).ifPresent(all::add);
            if (entry instanceof Branch folder) {
                open.push(folder.entries().iterator());
            }
        }
        return all;
    }

    private Branch make(String path) {
        Branch folder = folders.get(path);
        if (folder == null) {
            Branch parent = make(undated(SitePaths.parent(path)));
            folder = branch(path, parent, shownInFolder);
            folders.put(path, folder);
            parent.branches.add(folder);
            for (Branch archive : archivesBetween(SitePaths.parent(path), parent)) {
                archive.branches.add(folder);
            }
        }
        return folder;
    }

    private List<Branch> archivesBetween(String path, Branch home) {
        List<Branch> between = new ArrayList<>();
        for (String at = path; !at.equals(home.path()); at = SitePaths.parent(at)) {
            between.add(archives.computeIfAbsent(at, archive -> branch(archive, home, shownInArchive)));
        }
        return between;
    }

    // A page at a folder's path is that folder's own, and not an entry.
    private Branch branch(String path, @Nullable Branch parent, Map<String, List<String>> shown) {
        return new Branch(path, parent, listed(path), plans, () -> {
            List<PlacedPage> pages = new ArrayList<>();
            shown.getOrDefault(path, List.of()).forEach(above -> pages.addAll(byParent.get(above)));
            pages.removeIf(page -> folders.containsKey(page.path()));
            return pages;
        });
    }

    @Nullable
    PlacedPage listed(String path) {
        PlacedPage page = served.get(path);
        return page != null && page.isListed() ? page : null;
    }

    private String undated(String folder) {
        if (!Character.isDigit(folder.charAt(folder.length() - 1))) {
            return folder;
        }
        Matcher dates = DATE_FOLDERS.matcher(folder);
        if (!dates.find() || dates.start() < rootPath.length() - 1) {
            return folder;
        }
        return dates.start() == 0 ? "/" : folder.substring(0, dates.start());
    }
}
