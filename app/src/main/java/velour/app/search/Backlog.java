package velour.app.search;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import velour.content.Page;

/** The pages that the index still lacks, in the order in which they are tried. Not thread-safe. */
final class Backlog {
    private static final int MOST_ATTEMPTS = 5;
    private static final int MOST_FAILURES_IN_A_ROUND = 3;

    private final Set<KnownPage> waiting = new LinkedHashSet<>();
    private final Map<KnownPage, Integer> attempts = new HashMap<>();
    private final Set<KnownPage> failedInRound = new HashSet<>();

    void add(KnownPage version) {
        waiting.add(version);
    }

    /** False if the page was not waiting, as when it has changed or gone meanwhile. */
    boolean remove(KnownPage version) {
        attempts.remove(version);
        return waiting.remove(version);
    }

    /** Null if there is nothing to do, or the round has met enough failures to take a pause. */
    @Nullable
    KnownPage next() {
        KnownPage first = waiting.isEmpty() ? null : waiting.iterator().next();
        if (first == null || failedInRound.contains(first) || failedInRound.size() >= MOST_FAILURES_IN_A_ROUND) {
            failedInRound.clear();
            return null;
        }
        return first;
    }

    /** Puts a page whose text could not be had behind all others. False if that was its last attempt. */
    boolean postpone(KnownPage version) {
        if (waiting.remove(version)) {
            waiting.add(version);
            failedInRound.add(version);
            return attempts.merge(version, 1, Integer::sum) < MOST_ATTEMPTS;
        }
        return true;
    }

    /** Those that a reader has. */
    List<Page> pages(IntFunction<@Nullable Page> visible) {
        return waiting.stream()
                .map(version -> visible.apply(version.number()))
                .filter(Objects::nonNull)
                .toList();
    }

    int size() {
        return waiting.size();
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }
}
