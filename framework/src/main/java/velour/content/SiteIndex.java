package velour.content;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import velour.content.internal.index.Branch;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.TermName;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Lazy;
import velour.support.internal.Table;
import velour.support.internal.Urls;

/**
 * The site at one moment: its visible pages, their tree, terms and assets. Immutable and thread-safe. Nothing of a
 * draft, a scheduled or an expired page is in it, unless {@code content.drafts} is on. An {@link #unlisted} page is
 * found by its path alone. Paths are decoded site paths.
 */
public final class SiteIndex {
    private static final Target MISSING = new Target.Missing();

    private final IndexView view;
    private final Table<PageVersion> versions;
    private final Map<Branch, Folder> folders = new ConcurrentHashMap<>();
    private final Lazy<List<Page>> pages;

    /** Making one costs nothing, so an edit of a body makes a new one on the same view. */
    SiteIndex(IndexView view, Table<PageVersion> versions) {
        this.view = view;
        this.versions = versions;
        this.pages =
                new Lazy<>(() -> view.tree().pages().stream().map(this::pageOf).toList());
    }

    /** In the order of the tree: a folder's page, then its entries. */
    public List<Page> pages() {
        return pages.get();
    }

    /** The number of {@link #pages()}, without the work of ordering them. */
    public int size() {
        return view.size();
    }

    /** The pages that are served but are in no list, by source. */
    public List<Page> unlisted() {
        return MappedList.of(view.unlisted(), this::pageOf);
    }

    /** The page whose text is shown for a missing one: {@code 404.md}. */
    public Optional<Page> notFoundPage() {
        return view.unlisted().stream()
                .filter(page -> page.facts().isNotFoundPage())
                .findFirst()
                .map(this::pageOf);
    }

    /** The page at exactly this path. */
    public Optional<Page> page(String path) {
        return Optional.ofNullable(view.page(SitePaths.normal(path))).map(this::pageOf);
    }

    public Folder root() {
        return folderOf(view.tree().root());
    }

    public Optional<Folder> folder(String path) {
        return Optional.ofNullable(view.tree().folder(SitePaths.normal(path))).map(this::folderOf);
    }

    /** All folders by path, with the date folders that the tree leaves out. */
    public List<Folder> folders() {
        return MappedList.of(view.tree().folders(), this::folderOf);
    }

    /** The folder that has the page among its entries, or whose own page it is. */
    public Folder folderOf(Page page) {
        return folderOf(view.tree().folderOf(page.path()));
    }

    /** The page before this one in {@link #pages()}. */
    public Optional<Page> previous(Page page) {
        return Optional.ofNullable(view.tree().neighbour(page.path(), false)).map(this::pageOf);
    }

    /** The page after this one in {@link #pages()}. */
    public Optional<Page> next(Page page) {
        return Optional.ofNullable(view.tree().neighbour(page.path(), true)).map(this::pageOf);
    }

    /** The terms in use in a taxonomy such as {@code tags} or {@code categories}, ordered by slug. */
    public List<Term> terms(String taxonomy) {
        return MappedList.of(List.copyOf(view.terms().of(taxonomy).values()), Term::new);
    }

    /** The term with this name or slug. */
    public Optional<Term> term(String taxonomy, String slug) {
        return Optional.ofNullable(
                        view.terms().of(taxonomy).get(TermName.of(slug).slug()))
                .map(Term::new);
    }

    /** The pages that have the term with this name or slug, newest first. */
    public List<Page> pages(String taxonomy, String slug) {
        return MappedList.of(view.terms().pages(taxonomy, TermName.of(slug).slug()), this::pageOf);
    }

    public List<Page> list(PageQuery query) {
        return query.select(pages());
    }

    /** How many pages a query finds, whatever its offset and limit. */
    public int count(PageQuery query) {
        return query.count(pages());
    }

    /** Pages whose name is like that of a missing path, best first. The time does not grow with the site. */
    public List<Page> similar(String path, int limit) {
        return MappedList.of(view.similar(path, limit), this::pageOf);
    }

    /** Whether a page, a folder or an asset is at exactly this path. Cheaper than {@link #resolve} when none is. */
    public boolean has(String path) {
        return view.lookup().isReal(SitePaths.normal(path));
    }

    /** What to answer for a path as it was requested, with any trailing slash. */
    public Target resolve(String path) {
        String normal = SitePaths.normal(path);
        PlacedPage page = view.page(normal);
        if (page != null) {
            return new Target.ToPage(pageOf(page));
        }
        if (view.assets().sources().containsKey(normal)) {
            return new Target.ToAsset(normal);
        }
        Branch folder = view.tree().folder(normal);
        if (folder != null) {
            return new Target.ToFolder(folderOf(folder));
        }
        String other = view.lookup().redirect(normal);
        return other == null ? MISSING : new Target.Redirect(Urls.encodePath(other));
    }

    /** The sorted paths of the assets that are served. */
    public List<String> assets() {
        return List.copyOf(view.assets().sources().keySet());
    }

    /** From the path of each alias that is in force to its page, sorted by path. */
    public Map<String, Page> aliases() {
        Map<String, Page> aliases = new TreeMap<>();
        view.lookup().aliases().forEach((path, page) -> aliases.put(path, pageOf(page)));
        return Collections.unmodifiableMap(aliases);
    }

    /**
     * The sorted paths that authors have named and that redirect: the aliases, and URLs written with an ending such as
     * {@code .html}. A static copy needs a file at each.
     */
    public List<String> oldPaths() {
        return List.copyOf(view.lookup().redirects().keySet());
    }

    IndexView view() {
        return view;
    }

    Table<PageVersion> versions() {
        return versions;
    }

    Page pageOf(PlacedPage place) {
        return Objects.requireNonNull(versions.get(place.source())).at(place);
    }

    Folder folderOf(Branch branch) {
        Folder known = folders.get(branch);
        return known != null ? known : folders.computeIfAbsent(branch, any -> new Folder(branch, this));
    }
}
