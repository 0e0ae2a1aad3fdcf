package velour.app.search;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The work that the index still needs: every title first, then the texts. Not thread-safe. */
final class Backlog {
    private static final int MOST_ATTEMPTS = 5;
    private static final int MOST_FAILURES_IN_A_ROUND = 3;

    /** To index a page by what is known of it without its source, or by its text too. */
    record Job(PageVersion version, boolean withText) {}

    private final Set<PageVersion> titles = new LinkedHashSet<>();
    private final Set<PageVersion> texts = new LinkedHashSet<>();
    private final Map<PageVersion, Integer> attempts = new HashMap<>();
    private final Set<PageVersion> failedInRound = new HashSet<>();

    void add(PageVersion version, boolean withText) {
        titles.add(version);
        if (withText) {
            texts.add(version);
        }
    }

    void remove(PageVersion version) {
        titles.remove(version);
        texts.remove(version);
        attempts.remove(version);
    }

    /** Null if there is nothing to do, or the round has met enough failures to take a pause. */
    @Nullable
    Job next() {
        if (!titles.isEmpty()) {
            return new Job(titles.iterator().next(), false);
        }
        PageVersion first = texts.isEmpty() ? null : texts.iterator().next();
        if (first == null || failedInRound.contains(first) || failedInRound.size() >= MOST_FAILURES_IN_A_ROUND) {
            failedInRound.clear();
            return null;
        }
        return new Job(first, true);
    }

    /** Takes a job off the list. False if its page has changed or gone meanwhile. */
    boolean finish(Job job) {
        attempts.remove(job.version());
        return (job.withText() ? texts : titles).remove(job.version());
    }

    /** Puts a page whose text could not be had behind all others. False if that was its last attempt. */
    boolean postpone(PageVersion version) {
        if (!texts.remove(version)) {
            return true;
        }
        if (attempts.merge(version, 1, Integer::sum) >= MOST_ATTEMPTS) {
            attempts.remove(version);
            return false;
        }
        texts.add(version);
        failedInRound.add(version);
        return true;
    }

    boolean hasTitles() {
        return !titles.isEmpty();
    }

    int texts() {
        return texts.size();
    }

    boolean isEmpty() {
        return titles.isEmpty() && texts.isEmpty();
    }
}
