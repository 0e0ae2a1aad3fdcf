package velour.content.internal.index;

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
import velour.content.internal.read.Audience;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.Facts;
import velour.content.internal.read.FolderFile;
import velour.content.internal.read.Languages;
import velour.content.internal.read.SiteFiles;
import velour.content.internal.read.Status;
import velour.support.internal.Table;

/**
 * Keeps the views of one audience, one for each language, in step with a catalog and the time. Not thread-safe, but
 * what it gives out is.
 */
public final class Indexer {
    /** The facts of a page before and after a change, with null for no page. */
    public record Update(@Nullable Facts before, @Nullable Facts after) {}

    private final Catalog catalog;
    private final ContentRules rules;
    private final Audience audience;
    private final Languages languages;
    private final Map<String, StandIns> standIns = new HashMap<>();
    private final PrivateOriginals privateOriginals = new PrivateOriginals();
    private List<IndexView> views;
    private Table<PlacedPage> hidden = Table.empty();
    private SteadySpan span = SteadySpan.FOR_EVER;
    private long time;

    /** Starts with all that the catalog has. It serves for as long as the site keeps its languages. */
    public Indexer(Catalog catalog, ContentRules rules, Audience audience, long now) {
        this.catalog = catalog;
        this.rules = rules;
        this.audience = audience;
        this.languages = catalog.siteFiles().languages();
        Surroundings none = new Surroundings(
                catalog.siteFiles(), new AssetTable(rules.base(), List.of(), Set.of()), Set.of(), false);
        this.views = languages.keys().stream()
                .map(language -> new IndexView(rules.base(), language, none))
                .toList();
        update(catalog.facts("").map(facts -> new Update(null, facts)).toList(), true, now);
    }

    /** The default language's first. They stay the same instances until something in any of them changes. */
    public List<IndexView> views() {
        return views;
    }

    /** The pages that the views leave out, by source, each at the path that it wants. */
    public Table<PlacedPage> hidden() {
        return hidden;
    }

    public SteadySpan span() {
        return span;
    }

    public Languages languages() {
        return languages;
    }

    /** Where a page stands or would stand, even if another is served there. */
    public PlacedPage placeOf(Facts facts) {
        PlacedPage claim = PlacedPage.of(facts, time);
        IndexView view =
                views.get(Math.max(0, languages.keys().indexOf(facts.name().language())));
        return shows(claim) ? view.placeOf(claim) : view.wouldPlace(claim);
    }

    /**
     * Takes in changes that the catalog has already, and moves on to a time.
     *
     * @param assetNames whether an asset has come or gone
     */
    public void update(List<Update> updates, boolean assetNames, long now) {
        Moves claims = new Moves();
        Map<String, @Nullable PlacedPage> nextHidden = new HashMap<>();
        List<Update> all = span.holdsAt(now) ? updates : withStatusChanges(updates, now);
        for (Update update : languages.tags().size() > 1 ? privateOriginals.follow(all, catalog) : all) {
            if (update.before() != null) {
                move(PlacedPage.of(update.before(), time), claims.out(), nextHidden, false);
            }
            if (update.after() != null) {
                move(PlacedPage.of(update.after(), now), claims.in(), nextHidden, true);
                span = span.cutBy(update.after().schedule(), now);
            }
        }
        time = now;
        hidden = hidden.with(nextHidden);
        Surroundings around = surroundings(assetNames);
        if (!claims.isEmpty() || !around.equals(views.get(0).surroundings())) {
            List<IndexView> next = views.stream()
                    .map(view -> view.next(in(view.language(), claims), around))
                    .toList();
            retire();
            views = next;
        }
    }

    /** Ends all that was made from the present views. */
    public void retire() {
        views.forEach(view -> view.replaced().raise());
    }

    private Moves in(String language, Moves claims) {
        if (!language.isEmpty()) {
            return standIns.computeIfAbsent(language, StandIns::new).follow(claims);
        }
        Predicate<PlacedPage> own = page -> page.facts().name().language().isEmpty();
        return new Moves(
                claims.out().stream().filter(own).toList(),
                claims.in().stream().filter(own).toList());
    }

    private boolean shows(PlacedPage page) {
        return (rules.drafts() || page.status() == Status.PUBLISHED) && !isClosed(page.facts());
    }

    private boolean isClosed(Facts facts) {
        return !audience.isAmong(facts.keys().readers()) || privateOriginals.withhold(facts);
    }

    private void move(
            PlacedPage page, List<PlacedPage> claims, Map<String, @Nullable PlacedPage> others, boolean enters) {
        if (enters ? shows(page) : hidden.get(page.source()) == null) {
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
        span = SteadySpan.FOR_EVER;
        catalog.facts("").filter(facts -> !changed.contains(facts.source())).forEach(facts -> {
            span = span.cutBy(facts.schedule(), now);
            if (facts.schedule().at(time) != facts.schedule().at(now)) {
                all.add(new Update(facts, facts));
            }
        });
        return all;
    }

    private Surroundings surroundings(boolean assetNames) {
        AssetTable before = views.get(0).assets();
        List<String> all = assetNames ? List.copyOf(catalog.assets("")) : before.all();
        Set<String> withheld =
                all.isEmpty() ? Set.of() : new WithheldAssets(catalog, audience, hidden, this::isClosed).find();
        boolean same = withheld.equals(before.withheld()) && !assetNames;
        return new Surroundings(
                catalog.siteFiles(), same ? before : new AssetTable(rules.base(), all, withheld), veiled(), isLocked());
    }

    private Set<String> veiled() {
        List<String> unreadable = catalog.unreadable();
        if (hidden.size() == 0 && unreadable.isEmpty()) {
            return Set.of();
        }
        SiteFiles files = catalog.siteFiles();
        Set<String> linked = Stream.concat(
                        files.allFolders().flatMap(FolderFile::entries),
                        languages.keys().stream()
                                .flatMap(language -> files.site(language).entries()))
                .flatMap(entry -> Stream.ofNullable(entry.target()))
                .filter(target -> target.startsWith("/"))
                .map(Destinations::bare)
                .collect(Collectors.toSet());
        Set<String> veiled = new HashSet<>();
        if (!linked.isEmpty()) {
            Stream.concat(
                            hidden.values().stream().flatMap(Destinations::namesOf),
                            unreadable.stream().map(source -> Destinations.bare(source)))
                    .flatMap(name -> languages.keys().stream().map(language -> Destinations.bare(language + name)))
                    .filter(linked::contains)
                    .forEach(veiled::add);
        }
        return veiled;
    }

    private boolean isLocked() {
        return catalog.facts("").allMatch(facts -> hidden.get(facts.source()) != null || facts.isNotFoundPage())
                && hidden.values().stream()
                        .anyMatch(page -> !audience.isAmong(page.facts().keys().readers()));
    }
}
