package velour.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * The site at one moment: its visible pages, their tree, terms and assets. Immutable and thread-safe. Nothing of a
 * draft, a scheduled or an expired page is in it, unless {@code content.drafts} is on. Paths are decoded site paths.
 */
public final class SiteIndex {
    private final Placement placement;
    private final Lazy<Tree> tree;
    private final Lazy<List<Page>> pages;
    private final Map<String, Map<String, Group>> taxonomies = new ConcurrentHashMap<>();
    private final Lazy<NearPages> near;
    private final Lookup lookup;
    private final Object stamp = new Object();

    private record Group(Term term, List<Page> pages) {}

    /** Of the assets that belong to unpublished pages, those whose site path passes the test are served too. */
    SiteIndex(Placement placement, String base, Predicate<String> alsoServed) {
        this.placement = placement;
        Lazy<Tree> lazyTree =
                new Lazy<>(() -> new Tree(placement.visible, placement.byPath, SitePaths.under(base, "/")));
        this.tree = lazyTree;
        this.pages = new Lazy<>(() -> lazyTree.get().flatten());
        this.near = new Lazy<>(() -> new NearPages(placement.visible));
        this.lookup = new Lookup(placement, lazyTree, base, alsoServed);
    }

    /** In the order of the tree: a folder's page, then its entries. */
    public List<Page> pages() {
        return pages.get();
    }

    /** The number of pages, without the work of ordering them. */
    public int size() {
        return placement.visible.size();
    }

    /** The page at exactly this path. */
    public Optional<Page> page(String path) {
        return Optional.ofNullable(placement.byPath.get(SitePaths.normal(path)));
    }

    public Folder root() {
        return tree.get().root();
    }

    public Optional<Folder> folder(String path) {
        return Optional.ofNullable(tree.get().folder(SitePaths.normal(path)));
    }

    /** All folders by path, with the date folders that the tree leaves out. */
    public List<Folder> folders() {
        return tree.get().folders();
    }

    /** The folder that has the page among its entries, or whose own page it is. */
    public Folder folderOf(Page page) {
        return tree.get().folderOf(page);
    }

    /** The page before this one in {@link #pages()}. */
    public Optional<Page> previous(Page page) {
        return tree.get().neighbour(page, false);
    }

    /** The page after this one in {@link #pages()}. */
    public Optional<Page> next(Page page) {
        return tree.get().neighbour(page, true);
    }

    /** The terms in use in a taxonomy such as {@code tags} or {@code categories}, ordered by slug. */
    public List<Term> terms(String taxonomy) {
        return groups(taxonomy).values().stream().map(Group::term).toList();
    }

    /** The term with this name or slug. */
    public Optional<Term> term(String taxonomy, String slug) {
        return Optional.ofNullable(groups(taxonomy).get(Term.slugOf(slug))).map(Group::term);
    }

    /** The pages that have the term with this name or slug, newest first. */
    public List<Page> pages(String taxonomy, String slug) {
        Group group = groups(taxonomy).get(Term.slugOf(slug));
        return group == null ? List.of() : Collections.unmodifiableList(group.pages());
    }

    public List<Page> list(PageQuery query) {
        return query.select(pages());
    }

    /** How many pages a query finds, whatever its offset and limit. */
    public int count(PageQuery query) {
        return query.count(placement.visible);
    }

    /** Pages whose name is like that of a missing path, best first. The time does not grow with the site. */
    public List<Page> similar(String path, int limit) {
        return near.get().to(path, limit);
    }

    /** Whether a page, a folder or an asset is at exactly this path. Cheaper than {@link #resolve} when none is. */
    public boolean has(String path) {
        return lookup.isReal(SitePaths.normal(path));
    }

    /** What to answer for a path as it was requested, with any trailing slash. */
    public Target resolve(String path) {
        return lookup.resolve(path);
    }

    /** The sorted paths of the assets that are served. */
    public List<String> assets() {
        return List.copyOf(lookup.assets().keySet());
    }

    /** From the path of each alias that is in force to its page, sorted by path. */
    public Map<String, Page> aliases() {
        return Collections.unmodifiableMap(lookup.aliases());
    }

    Placement placement() {
        return placement;
    }

    Object stamp() {
        return stamp;
    }

    Lookup lookup() {
        return lookup;
    }

    private Map<String, Group> groups(String taxonomy) {
        return taxonomies.computeIfAbsent(taxonomy, this::group);
    }

    private Map<String, Group> group(String taxonomy) {
        Map<String, Group> groups = new TreeMap<>();
        for (Page page : placement.visible) {
            for (Term term : page.terms(taxonomy)) {
                groups.computeIfAbsent(term.slug(), slug -> new Group(term, new ArrayList<>()))
                        .pages()
                        .add(page);
            }
        }
        groups.values().forEach(group -> group.pages().sort((a, b) -> EntryOrder.newestFirst(a.date(), b.date())));
        return groups;
    }
}
