package velour.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.Branch;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.index.RelatedPages;
import velour.content.internal.index.TreeEntry;
import velour.content.internal.read.Facts;
import velour.content.internal.read.Status;
import velour.content.internal.read.TermName;
import velour.content.internal.render.LinkResolver;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Lazy;
import velour.support.internal.Table;
import velour.support.internal.Urls;

/**
 * The site at one moment: its visible pages, their tree, terms and assets. Immutable and thread-safe. Nothing of a
 * draft, a scheduled or an expired page is in it, unless {@code content.drafts} is on. An {@link #unlisted} page is
 * found by its path alone. Paths are decoded site paths.
 *
 * <p>An index is for one language and one set of roles. Where a site has several languages, {@link #at} gives the index
 * that a path belongs to.
 */
public final class SiteIndex {
    private static final Target MISSING = new Target.Missing();

    private final IndexView view;
    private final Table<PageVersion> versions;
    private final Map<Branch, Folder> folders = new ConcurrentHashMap<>();
    private final Lazy<List<Page>> pages;

    /** Those of all languages, with the default first. */
    private final List<SiteIndex> all;

    private final Lazy<SiteInfo> info = new Lazy<>(() -> new SiteInfo(this));

    private SiteIndex(IndexView view, Table<PageVersion> versions, List<SiteIndex> all) {
        this.all = all;
        this.view = view;
        this.versions = versions;
        this.pages =
                new Lazy<>(() -> view.tree().pages().stream().map(this::pageOf).toList());
    }

    /** That of the default language. Making one costs nothing, so an edit of a body makes a new one on the same views. */
    static SiteIndex of(List<IndexView> views, Table<PageVersion> versions) {
        List<SiteIndex> all = new ArrayList<>(views.size());
        views.forEach(view -> all.add(new SiteIndex(view, versions, all)));
        return all.get(0);
    }

    /** The tag of its language; empty if the site lists no languages. */
    public String language() {
        return view.surroundings().files().languages().tagOf(view.language());
    }

    /** The index of each language, for the same roles, with the default first. Just this one if the site lists none. */
    public List<SiteIndex> languages() {
        return Collections.unmodifiableList(all);
    }

    /** The index of the language that a path is in, for the same roles. */
    public SiteIndex at(String path) {
        for (int i = 1; i < all.size(); i++) {
            if (SitePaths.isUnder(all.get(i).view.base(), path)) {
                return all.get(i);
            }
        }
        return all.get(0);
    }

    /** This index's page for one of any language: itself, its translation, or the untranslated page in its place. */
    public Optional<Page> counterpart(Page page) {
        return Optional.ofNullable(view.counterpart(page.place())).map(this::pageOf);
    }

    /** What the site files say, in this language. */
    public SiteInfo info() {
        return info.get();
    }

    /**
     * Whether the site is closed to this index's readers: they may see no page but the {@link #notFoundPage}, in any
     * language, and some page is kept for other roles. Send them to sign in, as the site's own routes do.
     */
    public boolean isLocked() {
        return view.surroundings().locked();
    }

    /** The top of the menu, which leads to the home page. */
    public MenuItem menu() {
        return new MenuItem(view.navigation().root(), this);
    }

    /** The first item of the menu that stands for this page or folder. */
    public Optional<MenuItem> menuItem(Entry entry) {
        return Optional.ofNullable(view.navigation().find(entry.path())).map(node -> new MenuItem(node, this));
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

    /** The page whose text is shown for a missing one: {@code 404.md}, in this language. It is one of {@link #unlisted}. */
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

    /** The page before this one in the menu. */
    public Optional<Page> previous(Page page) {
        return neighbour(page, false);
    }

    /** The page after this one in the menu. */
    public Optional<Page> next(Page page) {
        return neighbour(page, true);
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

    /** The listed pages that have a date and do not open a folder, newest first and then by path. */
    public List<Page> posts() {
        return MappedList.of(view.timeline().posts(), this::pageOf);
    }

    /**
     * Whether the site looks like a blog: most of its listed pages are {@link #posts} that have no weight. Use it to
     * choose a default. It is a guess, and a later release may answer otherwise for the same pages.
     */
    public boolean isMostlyPosts() {
        return view.timeline().isMostOfTheSite();
    }

    /** The pages that share most tags and other terms with this one, best first. A rare term counts for more. */
    public List<Page> related(Page page, int limit) {
        return MappedList.of(RelatedPages.of(page.place(), view, limit), this::pageOf);
    }

    /**
     * Where a link leads that is written in a page, or with no page in a site file at the top: a site-relative, encoded
     * URL, or the target itself if it is on another site or is just a fragment.
     */
    public String link(String target, @Nullable Page from) {
        return links(from, "").link(target, 1, false, false);
    }

    LinkResolver links(@Nullable Page from, String mount) {
        PlacedPage place = from != null
                ? from.place()
                : new PlacedPage(Facts.OF_THE_TOP, SitePaths.under(view.base(), "/"), Status.PUBLISHED);
        return new LinkResolver(place, view, mount, new ArrayList<>());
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
        String moved =
                view.redirects().isEmpty() ? null : view.redirects().get(SitePaths.bare(SitePaths.clean(normal)));
        if (folder != null) {
            // An author's redirect says more than a listing would.
            return moved != null && !moved.split("[?#]", 2)[0].equals(Urls.encodePath(normal))
                    ? new Target.Redirect(moved)
                    : new Target.ToFolder(folderOf(folder));
        }
        if (moved != null && !view.lookup().isReal(SitePaths.bare(SitePaths.clean(normal)))) {
            return new Target.Redirect(moved);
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
     * The sorted paths that authors have named and that redirect: aliases, redirects, and URLs written with an ending such as
     * {@code .html}. A static copy needs a file at each.
     */
    public List<String> oldPaths() {
        return List.copyOf(view.lookup().redirects().keySet());
    }

    /**
     * The paths at which {@link #page} may give another answer than it does in an earlier index: a page came, went or
     * was edited. Where both are for the same language and roles, the time grows with the changes and hardly with the
     * site, so this is the way to keep something of your own in step.
     */
    public Set<String> changedSince(SiteIndex earlier) {
        Set<String> paths = new LinkedHashSet<>();
        view.forEachDifference(earlier.view, paths::add);
        versions.forEachDifference(
                earlier.versions,
                source -> Optional.ofNullable(versions.get(source))
                        .map(version -> view.pathOf(version.file().facts()))
                        .ifPresent(paths::add));
        return paths;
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

    Entry entryOf(TreeEntry entry) {
        return entry instanceof Branch folder ? folderOf(folder) : pageOf((PlacedPage) entry);
    }

    private Optional<Page> neighbour(Page page, boolean forward) {
        return Optional.ofNullable(view.navigation().find(page.path()))
                .map(node -> node.neighbour(forward))
                .map(this::pageOf);
    }

    Folder folderOf(Branch branch) {
        Folder known = folders.get(branch);
        return known != null ? known : folders.computeIfAbsent(branch, any -> new Folder(branch, this));
    }
}
