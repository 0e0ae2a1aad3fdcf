package velour.content.internal.index;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Fault;
import velour.content.internal.store.SitePaths;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/**
 * The facts of all pages that some audience may see, with their tree and look-ups. Immutable and thread-safe. It lasts
 * through edits of bodies; the next view shares with it all that a change of facts has not touched.
 */
public final class IndexView {
    private final String base;
    private final UrlClaims claims;
    private final Table<PlacedPage> served;
    private final AssetTable assets;
    private final PageTable<PlacedPage> byParent;
    private final PageTable<PlacedPage> unlisted;
    private final Lookup.Tables tables;
    private final Terms terms;
    private final NearPages near;
    private final Lazy<Tree> tree;
    private final Lookup lookup;
    private final ChangeFlag replaced = new ChangeFlag();

    /** Of no pages. */
    IndexView(String base) {
        this.base = base;
        this.claims = UrlClaims.NONE;
        this.served = claims.served();
        this.assets = new AssetTable(base, List.of(), Set.of());
        this.byParent = Tree.byParent(SitePaths.under(base, "/"));
        this.unlisted = new PageTable<>(PlacedPage.BY_SOURCE, (page, add) -> {
            if (!page.facts().isListed()) {
                add.accept("", page);
            }
        });
        this.tables = new Lookup.Tables(base);
        this.terms = new Terms();
        this.near = new NearPages();
        this.tree = new Lazy<>(this::buildTree);
        this.lookup = new Lookup(this, tables);
    }

    private IndexView(IndexView before, UrlClaims claims, Table<PlacedPage> served, Moves moves, AssetTable assets) {
        this.base = before.base;
        this.claims = claims;
        this.served = served;
        this.assets = assets;
        this.byParent = before.byParent.next(served, moves);
        this.unlisted = before.unlisted.next(served, moves);
        this.tables = before.tables.next(served, moves);
        this.terms = before.terms.next(served, moves);
        this.near = before.near.next(served, moves);
        this.tree = new Lazy<>(this::buildTree);
        this.lookup = new Lookup(this, tables);
    }

    IndexView next(Moves claimed, AssetTable nextAssets) {
        Moves moves = new Moves();
        UrlClaims nextClaims = claims.next(claimed, moves);
        return new IndexView(this, nextClaims, nextClaims.served(), moves, nextAssets);
    }

    /**
     * A view for a preview, with one more page in place of any that has its path.
     *
     * @param alsoServed which of the withheld assets show too, by site path
     */
    public IndexView showing(PlacedPage page, Predicate<String> alsoServed) {
        Moves moves = new Moves(Stream.ofNullable(page(page.path())).toList(), List.of(page));
        IndexView preview = new IndexView(
                this, claims, served.with(Map.of(page.path(), page)), moves, assets.releasing(alsoServed));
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

    public Lookup lookup() {
        return lookup;
    }

    public Terms terms() {
        return terms;
    }

    public AssetTable assets() {
        return assets;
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
        return new Tree(served, byParent, SitePaths.under(base, "/"));
    }
}
