package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Address;
import velour.content.internal.read.Fault;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Table;
import velour.support.internal.Urls;

/**
 * Decides which page is served at each path. Only the pages of one view compete, so a draft neither takes nor changes
 * a public URL. Immutable.
 *
 * @param wanting by the path that they want most
 * @param yielding by their second choice, which they take if any other page shares their first
 * @param served the winner of each path
 * @param clashes by the path that was lost
 */
record UrlClaims(
        Table<List<PlacedPage>> wanting,
        Table<List<PlacedPage>> yielding,
        Table<PlacedPage> served,
        Table<List<Fault>> clashes) {
    static final UrlClaims NONE = new UrlClaims(Table.empty(), Table.empty(), Table.empty(), Table.empty());

    // By the name without its ending, so that "tea.md" comes before the copy "tea 2.md".
    private static final Comparator<PlacedPage> PRECEDENCE = Comparator.comparing(PlacedPage::path)
            .thenComparing(page -> page.facts().standsIn())
            .thenComparingInt(page -> page.facts().address().rank())
            .thenComparing(page -> SourceNames.stem(page.source()))
            .thenComparing(PlacedPage.BY_SOURCE);

    /**
     * @param claims the pages that stop or start to compete, each at the path that it wants
     * @param outcome is given the pages that lose or win a path
     */
    UrlClaims next(Moves claims, Moves outcome) {
        Map<String, @Nullable List<PlacedPage>> firsts = regroup(wanting, claims, Address::path);
        Map<String, @Nullable List<PlacedPage>> seconds = regroup(yielding, claims, Address::fallback);
        UrlClaims next = new UrlClaims(wanting.with(firsts), yielding.with(seconds), served, clashes);
        Set<String> paths = new HashSet<>(firsts.keySet());
        paths.addAll(seconds.keySet());
        for (List<PlacedPage> rivals : firsts.values()) {
            for (PlacedPage rival : rivals == null ? List.<PlacedPage>of() : rivals) {
                String fallback = rival.facts().address().fallback();
                if (fallback != null) {
                    paths.add(fallback);
                }
            }
        }
        Map<String, @Nullable PlacedPage> winners = new HashMap<>(paths.size() * 2);
        Map<String, @Nullable List<Fault>> faults = new HashMap<>();
        for (String path : paths) {
            List<PlacedPage> contenders = next.contenders(path);
            PlacedPage before = served.get(path);
            PlacedPage winner = contenders.isEmpty() ? null : contenders.get(0);
            if (!isSame(before, winner)) {
                winners.put(path, winner);
                if (before != null) {
                    outcome.out().add(before);
                }
                if (winner != null) {
                    outcome.in().add(winner);
                }
            }
            if (contenders.size() > 1 || clashes.get(path) != null) {
                faults.put(path, contenders.size() > 1 ? losses(contenders) : null);
            }
        }
        return new UrlClaims(next.wanting, next.yielding, served.with(winners), clashes.with(faults));
    }

    /** Where a page of the view stands, even if another is served there. */
    PlacedPage placeOf(PlacedPage claim) {
        return yields(claim) ? claim.yielded() : claim;
    }

    private List<PlacedPage> contenders(String path) {
        List<PlacedPage> firsts = wanting.getOrDefault(path, List.of());
        List<PlacedPage> seconds = yielding.getOrDefault(path, List.of());
        if (firsts.size() <= 1 && seconds.isEmpty()) {
            return firsts;
        }
        return Stream.concat(
                        firsts.stream().filter(page -> !yields(page)).sorted(PRECEDENCE),
                        seconds.stream().filter(this::yields).sorted(PRECEDENCE).map(PlacedPage::yielded))
                .toList();
    }

    private boolean yields(PlacedPage claim) {
        return claim.facts().address().fallback() != null
                && wanting.getOrDefault(claim.path(), List.of()).size() > 1;
    }

    private static boolean isSame(@Nullable PlacedPage a, @Nullable PlacedPage b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.equals(b) || (a.status() == b.status() && a.facts().saysTheSameAs(b.facts()));
    }

    private static List<Fault> losses(List<PlacedPage> contenders) {
        PlacedPage winner = contenders.get(0);
        String message = "the URL " + Urls.encodePath(winner.path()) + " is also claimed by " + winner.source()
                + ", which is served. Rename one, or give it another url.";
        return contenders.stream()
                .skip(1)
                .filter(loser -> !loser.facts().standsIn())
                .map(loser -> Fault.error(loser.source(), 1, message))
                .toList();
    }

    private static Map<String, @Nullable List<PlacedPage>> regroup(
            Table<List<PlacedPage>> groups, Moves claims, Function<Address, @Nullable String> keyOf) {
        Map<String, @Nullable List<PlacedPage>> changed = new HashMap<>();
        for (PlacedPage page : claims.out()) {
            move(page, false, keyOf.apply(page.facts().address()), groups, changed);
        }
        for (PlacedPage page : claims.in()) {
            move(page, true, keyOf.apply(page.facts().address()), groups, changed);
        }
        return changed;
    }

    private static void move(
            PlacedPage page,
            boolean enters,
            @Nullable String key,
            Table<List<PlacedPage>> groups,
            Map<String, @Nullable List<PlacedPage>> changed) {
        if (key == null) {
            return;
        }
        List<PlacedPage> old = changed.containsKey(key) ? changed.get(key) : groups.get(key);
        if (old == null) {
            changed.put(key, enters ? List.of(page) : null);
            return;
        }
        List<PlacedPage> group = new ArrayList<>(old);
        group.removeIf(other -> other.source().equals(page.source()));
        if (enters) {
            group.add(page);
        }
        changed.put(key, group.isEmpty() ? null : List.copyOf(group));
    }
}
