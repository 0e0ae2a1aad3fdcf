package velour.content.internal.index;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.Facts;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Table;

/** Keeps the view of one audience in step with a catalog and the time. Not thread-safe, but what it gives out is. */
public final class Indexer {
    /** The facts of a page before and after a change, with null for no page. */
    public record Update(@Nullable Facts before, @Nullable Facts after) {}

    /** No page's status changes from the first of these times until the second. */
    public record Span(long from, long until) {
        static final Span FOR_EVER = new Span(Long.MIN_VALUE, Long.MAX_VALUE);

        /** Does not look at the clock unless some page has a date. */
        public boolean holdsAt(Clock clock) {
            return (from == Long.MIN_VALUE && until == Long.MAX_VALUE) || holdsAt(clock.millis());
        }

        boolean holdsAt(long time) {
            return time >= from && time < until;
        }

        Span cutAt(long change, long now) {
            return holdsAt(change) && change > from
                    ? (change > now ? new Span(from, change) : new Span(change, until))
                    : this;
        }
    }

    private final Catalog catalog;
    private final String base;
    private final Predicate<PlacedPage> shown;
    private IndexView view;
    private Table<PlacedPage> hidden = Table.empty();
    private Span span = Span.FOR_EVER;
    private long time;

    /** Starts with no pages, which the first {@link #update} brings. */
    public Indexer(Catalog catalog, String base, Predicate<PlacedPage> shown) {
        this.catalog = catalog;
        this.base = base;
        this.shown = shown;
        this.view = new IndexView(base);
    }

    /** The same instance until something in it changes. */
    public IndexView view() {
        return view;
    }

    /** The pages that the view leaves out, by source, each at the path that it wants. */
    public Table<PlacedPage> hidden() {
        return hidden;
    }

    public Span span() {
        return span;
    }

    /** Where a page of the catalog stands or would stand, even if another is served there. */
    public PlacedPage placeOf(Facts facts) {
        PlacedPage claim = PlacedPage.of(facts, time);
        return shown.test(claim) ? view.placeOf(claim) : view.wouldPlace(claim);
    }

    /**
     * Takes in changes that the catalog has already, and moves on to a time.
     *
     * @param assetNames whether an asset has come or gone
     * @return whether any page's facts or status changed, shown or not
     */
    public boolean update(List<Update> updates, boolean assetNames, long now) {
        Moves claims = new Moves();
        Map<String, @Nullable PlacedPage> nextHidden = new HashMap<>();
        for (Update update : span.holdsAt(now) ? updates : withStatusChanges(updates, now)) {
            if (update.before() != null) {
                move(PlacedPage.of(update.before(), time), claims.out(), nextHidden, false);
            }
            if (update.after() != null) {
                move(PlacedPage.of(update.after(), now), claims.in(), nextHidden, true);
                cutSpan(update.after(), now);
            }
        }
        time = now;
        hidden = hidden.with(nextHidden);
        AssetTable assets = assets(assetNames);
        if (!claims.isEmpty() || !assets.equals(view.assets())) {
            IndexView before = view;
            view = before.next(claims, assets);
            before.replaced().raise();
        }
        return !claims.isEmpty() || !nextHidden.isEmpty();
    }

    private void move(
            PlacedPage page, List<PlacedPage> claims, Map<String, @Nullable PlacedPage> others, boolean enters) {
        if (shown.test(page)) {
            claims.add(page);
        } else {
            others.put(page.source(), enters ? page : null);
        }
    }

    private List<Update> withStatusChanges(List<Update> updates, long now) {
        Set<String> changed = updates.stream()
                .flatMap(update -> Stream.ofNullable(update.after()))
                .map(Facts::source)
                .collect(Collectors.toSet());
        List<Update> all = new ArrayList<>(updates);
        span = Span.FOR_EVER;
        catalog.facts("").filter(facts -> !changed.contains(facts.source())).forEach(facts -> {
            cutSpan(facts, now);
            if (facts.schedule().at(time) != facts.schedule().at(now)) {
                all.add(new Update(facts, facts));
            }
        });
        return all;
    }

    private void cutSpan(Facts facts, long now) {
        span = span.cutAt(facts.schedule().starts(), now).cutAt(facts.schedule().ends(), now);
    }

    private AssetTable assets(boolean assetNames) {
        AssetTable before = view.assets();
        List<String> all = assetNames ? List.copyOf(catalog.assets("")) : before.all();
        Set<String> withheld = all.isEmpty() ? Set.of() : withheld();
        boolean same = withheld.equals(before.withheld()) && !assetNames;
        return same ? before : new AssetTable(base, all, withheld);
    }

    // An asset belongs to the nearest folder that has any page in or below it, and shows if one of those does.
    private Set<String> withheld() {
        List<String> unseen = new ArrayList<>(catalog.unreadable());
        hidden.forEach((source, page) -> unseen.add(source));
        Set<String> lookedAt = new HashSet<>();
        Set<String> withheld = new HashSet<>();
        for (String source : unseen) {
            String folder = SourceNames.folder(source);
            while (lookedAt.add(folder)
                    && catalog.facts(folder).allMatch(facts -> hidden.get(facts.source()) != null)) {
                withheld.addAll(catalog.assets(folder));
                folder = SourceNames.folder(folder);
            }
        }
        return withheld;
    }
}
