package velour.content;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.content.access.Reader;
import velour.content.internal.index.Indexer;
import velour.content.internal.read.Audience;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.read.SideFiles;
import velour.events.EventDispatcher;
import velour.support.UnavailableException;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Table;

/**
 * Holds the current snapshot of a driver's files, and replaces it as files change and time passes. Readers take no
 * lock. Events are fired with the lock held, so listeners see changes in order.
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
    private final Members members;
    private @Nullable Indexer indexer;
    private long time;
    private Table<PageVersion> versions = Table.empty();
    private Set<Problem> logged = Set.of();
    private volatile @Nullable Snapshot current;
    private volatile @Nullable AutoCloseable watch;
    private volatile boolean missedChanges;
    private volatile boolean outage;

    LiveIndex(ContentDriver driver, ContentRules rules, Clock clock, EventDispatcher events) {
        this.driver = driver;
        this.rules = rules;
        this.clock = clock;
        this.events = events;
        this.catalog = new Catalog(DriverStore.of(driver), rules);
        this.members = new Members(catalog, rules);
    }

    Snapshot get() {
        Snapshot known = current;
        return known != null && known.span().holdsAt(clock) ? known : advance();
    }

    SiteIndex index(Reader reader) {
        Snapshot now = get();
        Audience audience = now.roles().of(reader);
        SiteIndex known =
                audience.equals(Audience.STRANGER) ? now.index() : now.members().get(audience);
        return known != null ? known : firstFor(reader);
    }

    /** Of any language and audience. */
    boolean isCurrent(SiteIndex index) {
        Snapshot known = current;
        return known != null && known.has(index) && known.span().holdsAt(clock);
    }

    SideFiles sideFiles() {
        return catalog.sideFiles();
    }

    /** False from when a change could not be read until one can. */
    boolean isInStep() {
        return !outage;
    }

    /** The page that a file holds, even if another page has its URL. */
    synchronized Optional<Page> page(String source) {
        get();
        return Optional.ofNullable(versions.get(source)).map(this::placed);
    }

    synchronized void watch() {
        if (watch == null) {
            watch = driver.watch(this::follow);
            if (current != null) {
                logProblems(get());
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
    synchronized Snapshot update(Set<String> paths, boolean reread) {
        Set<String> wanted = current == null || missedChanges ? EVERYTHING : paths;
        long now = clock.millis();
        missedChanges = true;
        ProjectDialect dialect = rules.dialect();
        if (dialect != null) {
            wanted = dialect.catchUp(wanted);
        }
        Catalog.Changes changes = catalog.update(wanted, reread, now);
        missedChanges = false;
        if (outage) {
            outage = false;
            LOG.info("The content can be read again.");
        }
        Snapshot next = apply(changes, now);
        if (dialect != null && !changes.any()) {
            // A configuration that has broken changes no page.
            logProblems(next);
        }
        return next;
    }

    List<Problem> problems(Snapshot snapshot) {
        return problems(snapshot, true);
    }

    /** A project's own notes always come too. */
    private List<Problem> problems(Snapshot snapshot, boolean withNotes) {
        List<Problem> problems = snapshot.problems(clock.instant(), rules.zone(), withNotes);
        ProjectDialect dialect = rules.dialect();
        return dialect == null
                ? problems
                : dialect.faults(problems.stream().map(Problem::fault).toList()).stream()
                        .map(Problem::of)
                        .toList();
    }

    private synchronized SiteIndex firstFor(Reader reader) {
        Snapshot now = get();
        Audience audience = now.roles().of(reader);
        return now.members().computeIfAbsent(audience, any -> SiteIndex.of(members.views(audience, time), versions));
    }

    private synchronized Snapshot advance() {
        return current == null ? update(EVERYTHING, false) : apply(Catalog.Changes.NONE, clock.millis());
    }

    private synchronized void follow(Set<String> paths) {
        try {
            if (current != null) {
                update(paths, false);
            }
        } catch (UnavailableException e) {
            outage = true;
            LOG.warn("{} The pages stay as they were.", e.getMessage());
        }
    }

    private Snapshot apply(Catalog.Changes changes, long now) {
        Snapshot before = current;
        if (before != null && !changes.any() && before.span().holdsAt(clock)) {
            return before;
        }
        List<Page> deleted = new ArrayList<>();
        List<Indexer.Update> updates = new ArrayList<>();
        Map<String, @Nullable PageVersion> changed = new HashMap<>();
        for (Catalog.Change change : changes.pages()) {
            PageFile old = change.before();
            PageFile file = change.after();
            if (file == null) {
                deleted.add(placed(Objects.requireNonNull(versions.get(change.source()))));
            }
            changed.put(change.source(), file == null ? null : new PageVersion(file));
            if (old == null || file == null || !old.facts().saysTheSameAs(file.facts())) {
                updates.add(new Indexer.Update(old == null ? null : old.facts(), file == null ? null : file.facts()));
            }
        }
        versions = versions.with(changed);
        Snapshot next = reindex(updates, changes.assetNames(), now);
        // The flags go up first, so that nobody sees the new index beside a response made from the old.
        changes.retire();
        if (before != null) {
            before.replaced().raise();
        }
        current = next;
        logProblems(next);
        events.fire(PageEvents.INDEXED, next.index());
        deleted.forEach(page -> events.fire(PageEvents.DELETED, page));
        for (Catalog.Change change : before == null ? List.<Catalog.Change>of() : changes.pages()) {
            PageVersion saved = changed.get(change.source());
            if (saved != null && change.isEdit()) {
                events.fire(PageEvents.SAVED, placed(saved));
            }
        }
        return next;
    }

    private Snapshot reindex(List<Indexer.Update> updates, boolean assetNames, long now) {
        Indexer stranger = indexer;
        if (stranger != null && stranger.languages().equals(catalog.siteFiles().languages())) {
            stranger.update(updates, assetNames, now);
        } else {
            Optional.ofNullable(stranger).ifPresent(Indexer::retire);
            stranger = new Indexer(catalog, rules, Audience.STRANGER, now);
            indexer = stranger;
        }
        time = now;
        members.update(stranger, updates, assetNames, now);
        Map<Audience, SiteIndex> others = new ConcurrentHashMap<>();
        List.copyOf(members.audiences())
                .forEach(audience -> others.put(audience, SiteIndex.of(members.views(audience, now), versions)));
        return new Snapshot(
                SiteIndex.of(stranger.views(), versions),
                others,
                members.roles(),
                stranger.hidden(),
                catalog.faults(),
                stranger.span(),
                new ChangeFlag());
    }

    private Page placed(PageVersion version) {
        return version.at(Objects.requireNonNull(indexer).placeOf(version.file().facts()));
    }

    private void logProblems(Snapshot snapshot) {
        if (watch == null) {
            return;
        }
        List<Problem> problems = problems(snapshot, false);
        List<Problem> fresh = problems.stream()
                .filter(problem -> problem.severity() != Problem.Severity.NOTE && !logged.contains(problem))
                .toList();
        logged = new HashSet<>(problems);
        fresh.stream().limit(MOST_LOGGED).forEach(problem -> LOG.warn("{}", problem));
        if (fresh.size() > MOST_LOGGED) {
            LOG.warn("There are {} more problems. The check command lists them all.", fresh.size() - MOST_LOGGED);
        }
    }
}
