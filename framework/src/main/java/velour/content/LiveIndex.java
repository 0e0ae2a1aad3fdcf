package velour.content;

import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.events.EventDispatcher;
import velour.support.UnavailableException;

/**
 * Holds the current index of a driver's files, and replaces it as files change and time passes. Readers take no lock.
 * Events are fired with the lock held, so listeners see changes in order.
 */
final class LiveIndex {
    private static final Logger LOG = LoggerFactory.getLogger(PageService.class);
    private static final Set<String> EVERYTHING = Set.of("");
    private static final int MOST_LOGGED = 20;

    private final ContentDriver driver;
    private final ContentRules rules;
    private final Clock clock;
    private final EventDispatcher events;
    private final Catalog catalog;
    private volatile @Nullable SiteIndex current;
    private volatile @Nullable AutoCloseable watch;
    private boolean missedChanges;

    LiveIndex(ContentDriver driver, ContentRules rules, Clock clock, EventDispatcher events) {
        this.driver = driver;
        this.rules = rules;
        this.clock = clock;
        this.events = events;
        this.catalog = new Catalog(driver, rules);
    }

    SiteIndex get() {
        SiteIndex index = current;
        return index != null && index.placement().holdsAt(clock) ? index : advance();
    }

    boolean isCurrent(SiteIndex index) {
        return index.equals(current) && index.placement().holdsAt(clock);
    }

    /** The page that a file holds, even if another page has its URL. */
    synchronized Optional<Page> page(String source) {
        get();
        return Optional.ofNullable(catalog.page(source)).map(file -> file.page(clock.millis()));
    }

    synchronized void watch() {
        if (watch == null) {
            watch = driver.watch(this::follow);
            if (current != null) {
                log(List.of(), get().placement().problems);
                follow(EVERYTHING);
            }
        }
    }

    void close() {
        AutoCloseable running = watch;
        watch = null;
        try {
            if (running != null) {
                running.close();
            }
        } catch (Exception e) {
            LOG.warn("Could not stop watching the content", e);
        }
    }

    void refresh() {
        update(EVERYTHING, true);
    }

    /** Reads these paths again. When it returns, the index shows them. */
    synchronized SiteIndex update(Set<String> paths, boolean reread) {
        SiteIndex before = current;
        Set<String> wanted = before == null || missedChanges ? EVERYTHING : paths;
        missedChanges = true;
        Catalog.Changes changes = catalog.update(wanted, reread);
        missedChanges = false;
        if (before != null && !changes.any) {
            return before;
        }
        SiteIndex index = swap(catalog.contents());
        if (before != null) {
            long now = index.placement().now;
            changes.deleted.forEach(file -> events.fire(PageEvents.DELETED, file.page(now)));
            changes.saved.forEach(file -> events.fire(PageEvents.SAVED, file.page(now)));
        }
        return index;
    }

    private synchronized SiteIndex advance() {
        SiteIndex index = current;
        if (index == null) {
            return update(EVERYTHING, false);
        }
        return index.placement().holdsAt(clock) ? index : swap(index.placement().contents);
    }

    private synchronized void follow(Set<String> paths) {
        try {
            if (current != null) {
                update(paths, false);
            }
        } catch (UnavailableException e) {
            LOG.warn("{} The pages stay as they were.", e.getMessage());
        }
    }

    private SiteIndex swap(Catalog.Contents contents) {
        long now = clock.millis();
        SiteIndex before = current;
        SiteIndex index =
                new SiteIndex(new Placement(contents, now, file -> shows(file, now)), rules.base(), path -> false);
        current = index;
        if (watch != null) {
            log(before == null ? List.of() : before.placement().problems, index.placement().problems);
        }
        events.fire(PageEvents.INDEXED, index);
        return index;
    }

    private boolean shows(PageFile file, long now) {
        return rules.drafts() || file.status(now) == PageStatus.PUBLISHED;
    }

    private static void log(List<Problem> before, List<Problem> after) {
        Set<Problem> known = new HashSet<>(before);
        List<Problem> fresh = after.stream()
                .filter(problem -> problem.severity() != Problem.Severity.NOTE && !known.contains(problem))
                .toList();
        fresh.stream().limit(MOST_LOGGED).forEach(problem -> LOG.warn("{}", problem));
        if (fresh.size() > MOST_LOGGED) {
            LOG.warn("There are {} more problems. The check command lists them all.", fresh.size() - MOST_LOGGED);
        }
    }
}
