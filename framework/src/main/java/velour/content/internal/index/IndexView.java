package velour.content.internal.index;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Address;
import velour.content.internal.read.Facts;
import velour.content.internal.read.Fault;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.read.SiteFile;
import velour.content.internal.store.SitePaths;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/**
 * The facts of all pages that one audience may see in one language, with their tree and look-ups. Immutable and thread-safe. It lasts
 * through edits of bodies; the next view shares with it all that a change of facts has not touched.
 */
public final class IndexView {
    private final String base;
    private final UrlClaims claims;
    private final Table<PlacedPage> served;
    private final String language;
    private final Surroundings surroundings;
    private final PageTable<PlacedPage> byParent;
    private final PageTable<PlacedPage> unlisted;
    private final Lookup.Tables tables;
    private final Terms terms;
    private final NearPages near;
    private final PageTable<PlacedPage> translations;
    private final Lazy<FolderPlans> plans = new Lazy<>(() -> new FolderPlans(this));
    private final Lazy<Tree> tree = new Lazy<>(this::buildTree);
    private final Lazy<Navigation> navigation = new Lazy<>(() -> new Navigation(this, plans.get()));
    private final Lazy<Map<String, String>> redirects = new Lazy<>(this::findRedirects);
    private final Lazy<Timeline> timeline = new Lazy<>(this::buildTimeline);
    private final Lookup lookup;
    private final ChangeFlag replaced = new ChangeFlag();

    /** Of no pages. */
    IndexView(String mountedAt, String language, Surroundings surroundings) {
        this.base = language.isEmpty() ? mountedAt : "/" + language;
        this.language = language;
        this.translations = new PageTable<>(
                PlacedPage.BY_SOURCE, (page, add) -> add.accept(page.facts().translationKey(), page));
        this.claims = UrlClaims.NONE;
        this.served = claims.served();
        this.surroundings = surroundings;
        this.byParent = Tree.byParent(SitePaths.under(base, "/"));
        this.unlisted = new PageTable<>(PlacedPage.BY_SOURCE, (page, add) -> {
            if (!page.isListed()) {
                add.accept("", page);
            }
        });
        this.tables = new Lookup.Tables(base);
        this.terms = new Terms();
        this.near = new NearPages();
        this.lookup = new Lookup(this, tables);
    }

    private IndexView(
            IndexView before, UrlClaims claims, Table<PlacedPage> served, Moves moves, Surroundings surroundings) {
        this.language = before.language;
        this.translations = before.translations.next(served, moves);
        this.base = before.base;
        this.claims = claims;
        this.served = served;
        this.surroundings = surroundings;
        this.byParent = before.byParent.next(served, moves);
        this.unlisted = before.unlisted.next(served, moves);
        this.tables = before.tables.next(served, moves);
        this.terms = before.terms.next(served, moves);
        this.near = before.near.next(served, moves);
        this.lookup = new Lookup(this, tables);
    }

    IndexView next(Moves claimed, Surroundings around) {
        Moves moves = new Moves();
        UrlClaims nextClaims = claims.next(claimed, moves);
        return new IndexView(this, nextClaims, nextClaims.served(), moves, around);
    }

    /**
     * A view for a preview, with one more page in place of any that has its path.
     *
     * @param alsoServed which of the withheld assets show too, by site path
     */
    public IndexView showing(PlacedPage page, Predicate<String> alsoServed) {
        return showing(Map.of(page.path(), page), alsoServed);
    }

    /** The same for several pages, by path. */
    public IndexView showing(Map<String, PlacedPage> pages, Predicate<String> alsoServed) {
        Moves moves = new Moves(
                pages.keySet().stream()
                        .flatMap(path -> Stream.ofNullable(page(path)))
                        .toList(),
                List.copyOf(pages.values()));
        Surroundings around =
                new Surroundings(surroundings.files(), assets().releasing(alsoServed), surroundings.veiled(), false);
        IndexView preview = new IndexView(this, claims, served.with(pages), moves, around);
        preview.replaced.raise();
        return preview;
    }

    /** Raised once this is no longer the present view. */
    public ChangeFlag replaced() {
        return replaced;
    }

    /** Empty, or the site path that all pages are under. */
    public String base() {
        return base;
    }

    /** The page at exactly this path, listed or not. */
    public @Nullable PlacedPage page(String path) {
        return served.get(path);
    }

    /** How many pages are listed. */
    public int size() {
        return served.size() - unlisted().size();
    }

    /** The pages that only their URL leads to, by source. */
    public List<PlacedPage> unlisted() {
        return unlisted.get("");
    }

    public Tree tree() {
        return tree.get();
    }

    public Timeline timeline() {
        return timeline.get();
    }

    private Timeline buildTimeline() {
        return new Timeline(served, tree());
    }

    public Lookup lookup() {
        return lookup;
    }

    public Terms terms() {
        return terms;
    }

    public AssetTable assets() {
        return surroundings.assets();
    }

    /** Empty for the default. */
    public String language() {
        return language;
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    public SiteFile site() {
        return surroundings.files().site(language);
    }

    public Navigation navigation() {
        return navigation.get();
    }

    public Destinations destinations() {
        return new Destinations(this);
    }

    /** From each path that {@code _site.yaml} redirects, without an ending such as .html, to its URL. */
    public Map<String, String> redirects() {
        return redirects.get();
    }

    /** The path in this view for the old path of a redirect, as it was written. */
    public String oldPath(MenuEntry redirect) {
        String path = SitePaths.clean(SitePaths.decode(Objects.requireNonNull(redirect.label())));
        return SitePaths.isUnder(base, path) ? path : SitePaths.under(base, path);
    }

    /** This view's page for one of any language: itself, a translation, or what stands in for one. */
    public @Nullable PlacedPage counterpart(PlacedPage page) {
        List<PlacedPage> same = translations.get(page.facts().translationKey());
        return same.stream()
                .filter(other -> other.source().equals(page.source()))
                .findFirst()
                .orElse(same.isEmpty() ? null : same.get(0));
    }

    /** Gives each path at which the other view has another page, or other facts. */
    public void forEachDifference(IndexView other, Consumer<String> action) {
        served.forEachDifference(other.served, action);
    }

    /** Where this view serves the file that has these facts, itself or as a stand-in; null if it does not. */
    public @Nullable String pathOf(Facts facts) {
        Address address = facts.name().language().equals(language)
                ? facts.address()
                : facts.standingIn(language).address();
        for (String path : List.of(address.path(), Objects.requireNonNullElse(address.fallback(), address.path()))) {
            PlacedPage page = page(path);
            if (page != null && page.source().equals(facts.source())) {
                return path;
            }
        }
        return null;
    }

    /** Pages whose name is like that of a missing path, best first. */
    public List<PlacedPage> similar(String path, int limit) {
        return near.to(path, limit);
    }

    /** The pages that are not served because another has their URL. */
    public List<Fault> clashes() {
        return claims.clashes().values().stream().flatMap(List::stream).toList();
    }

    /** Where a page that this view leaves out would stand, were it shown. */
    public PlacedPage wouldPlace(PlacedPage hidden) {
        return page(hidden.path()) != null ? hidden.yielded() : hidden;
    }

    PlacedPage placeOf(PlacedPage claim) {
        return claims.placeOf(claim);
    }

    List<PlacedPage> served() {
        return served.values();
    }

    private Tree buildTree() {
        return new Tree(served, byParent, SitePaths.under(base, "/"), plans.get());
    }

    private Map<String, String> findRedirects() {
        Map<String, String> found = new HashMap<>();
        for (MenuEntry redirect : site().redirects()) {
            Destinations.Destination to = destinations().of(redirect);
            if (to != null) {
                found.putIfAbsent(SitePaths.bare(oldPath(redirect)), to.url());
            }
        }
        return found;
    }
}
