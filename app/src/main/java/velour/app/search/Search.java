package velour.app.search;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import jakarta.inject.Provider;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.app.api.internal.Paging;
import velour.content.Page;
import velour.content.PageService;
import velour.content.access.Reader;
import velour.site.Site;
import velour.support.UnavailableException;

/**
 * Keeps the indexes in step with the site, and asks them. All readers share them, and each is shown only the matches
 * that are in their own {@link SearchScope}.
 *
 * <p>Removing a page needs no source, so each query first removes what has changed or gone: it can never find what is
 * no longer visible. Adding is slow and can fail, so one background thread does it. A query waits only for work that
 * is soon done, and otherwise finds the pages that are left by their titles.
 */
final class Search implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Search.class);
    private static final int MOST_PAGES_AWAITED = 200;
    // The first pages also pay for loading Lucene and the parser.
    private static final Duration WAIT_FOR_FIRST_BUILD = Duration.ofSeconds(10);
    private static final Duration WAIT_FOR_EDITS = Duration.ofSeconds(3);
    // Showing the changed page comes first. A query does not wait for this: it starts the work itself.
    private static final Duration AFTER_A_CHANGE = Duration.ofSeconds(2);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final int MOST_REBUILDS = 3;

    private final int mostWaiting;
    private final ScheduledThreadPoolExecutor worker =
            new ScheduledThreadPoolExecutor(1, Search::thread, new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicBoolean changed = new AtomicBoolean(true);
    private volatile boolean begun;

    // The lock guards every field below.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition rested = lock.newCondition();
    private final KnownPages known;
    private final SearchScopes scopes;
    private final Backlog backlog = new Backlog();
    private final Map<KnownPage.Group, TextIndex> indexes = new HashMap<>();
    private long waitUntil;
    private boolean working;
    private boolean failing;
    private int rebuilds;

    /** Only so many queries wait for the index at once, which leaves threads to serve pages. */
    Search(Provider<PageService> pages, Provider<Site> site, String language, int mostWaiting) {
        this.mostWaiting = mostWaiting;
        this.known = new KnownPages(language, this::await, this::drop);
        this.scopes = new SearchScopes(pages, site, known);
        worker.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Has the background thread catch up with the site after this long. Never blocks. */
    void catchUpIn(Duration delay) {
        var unused = worker.schedule(this::catchUp, delay.toMillis(), MILLISECONDS);
    }

    /** Tells of a change to the site. Never blocks. */
    void changed() {
        changed.set(true);
        if (begun && worker.getQueue().isEmpty()) {
            catchUpIn(AFTER_A_CHANGE);
        }
    }

    /** Searches what a reader, or with null a stranger, may see in the language of a path. */
    Results find(String text, Paging paging, @Nullable Reader reader, String path)
            throws IOException, InterruptedException {
        if (text.isBlank()) {
            return Results.NONE;
        }
        try (SearchView view = view(reader, path)) {
            return view.find(text, paging);
        }
    }

    @Override
    public void close() {
        worker.shutdown();
    }

    private SearchView view(@Nullable Reader reader, String path) throws IOException, InterruptedException {
        lock.lock();
        try {
            begin();
            scopes.of(reader, path);
            if (!backlog.isEmpty() && !working) {
                working = true;
                catchUpIn(Duration.ZERO);
            }
            long patience = lock.getWaitQueueLength(rested) < mostWaiting ? waitUntil - System.nanoTime() : 0;
            while (patience > 0 && isSoonDone()) {
                patience = rested.awaitNanos(patience);
            }
            begin();
            return view(scopes.of(reader, path));
        } finally {
            lock.unlock();
        }
    }

    private SearchView view(List<SearchScope> own) throws IOException {
        List<IntFunction<@Nullable Page>> tables =
                own.stream().map(SearchScope::pages).toList();
        IntFunction<@Nullable Page> visible = number -> {
            Page page = null;
            for (int i = 0; page == null && i < tables.size(); i++) {
                page = tables.get(i).apply(number);
            }
            return page;
        };
        List<TextIndex.View> views = new ArrayList<>();
        for (Map.Entry<KnownPage.Group, TextIndex> index : indexes.entrySet()) {
            if (own.stream().anyMatch(scope -> scope.groups().contains(index.getKey()))) {
                views.add(index.getValue().view());
            }
        }
        return new SearchView(views, visible, backlog.pages(visible));
    }

    // In an outage, answering from what there is beats waiting for each attempt to time out.
    private boolean isSoonDone() {
        return working && !failing && !backlog.isEmpty() && backlog.size() <= MOST_PAGES_AWAITED;
    }

    private void begin() {
        begun = true;
        if (!indexes.values().stream().allMatch(TextIndex::isOpen)) {
            startAgain();
        }
    }

    private void await(KnownPage page) {
        backlog.add(page);
        waitUntil = System.nanoTime() + (indexes.isEmpty() ? WAIT_FOR_FIRST_BUILD : WAIT_FOR_EDITS).toNanos();
    }

    private void drop(KnownPage page) {
        TextIndex index = indexes.get(page.group());
        if (!backlog.remove(page) && index != null) {
            index.remove(page.number());
        }
    }

    private void catchUp() {
        try {
            for (KnownPage version = next(); version != null; version = next()) {
                PageText read = read(version);
                if (read != null) {
                    add(version, read);
                }
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            lock.lock();
            try {
                if (!failing && !worker.isShutdown()) {
                    LOG.warn("Search cannot catch up with the pages, and keeps trying: {}", e.toString());
                }
                failing = true;
                rest();
            } finally {
                lock.unlock();
            }
        }
    }

    private @Nullable KnownPage next() {
        lock.lock();
        try {
            begin();
            // Cleared first, so that a change meanwhile brings another look.
            if (changed.getAndSet(false) || failing || backlog.isEmpty()) {
                scopes.alignAll();
            }
            KnownPage version = worker.isShutdown() || rebuilds >= MOST_REBUILDS ? null : backlog.next();
            working = true;
            if (version == null) {
                failing &= !backlog.isEmpty();
                rest();
            }
            return version;
        } finally {
            lock.unlock();
        }
    }

    private void rest() {
        working = false;
        rested.signalAll();
        if ((failing || !backlog.isEmpty())
                && rebuilds < MOST_REBUILDS
                && worker.getQueue().isEmpty()) {
            catchUpIn(RETRY);
        }
    }

    /** Null if the page is to be tried again later. */
    private @Nullable PageText read(KnownPage version) {
        Page page = version.page();
        try {
            // In this order, one parse gives both.
            String text = version.owner().text(page);
            return new PageText(page, page.summary(), text);
        } catch (UnavailableException e) {
            // This throws too if the whole store is down, which is no fault of the page.
            var unused = version.owner().revision(page.source());
            return postpone(version) ? null : withoutText(page, e);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
            return withoutText(page, e);
        }
    }

    private static PageText withoutText(Page page, Throwable cause) {
        LOG.warn("Search is without the text of {} until it is saved again: {}", page.source(), cause.toString());
        return new PageText(page, page.description(), "");
    }

    private boolean postpone(KnownPage version) {
        lock.lock();
        try {
            return backlog.postpone(version);
        } finally {
            lock.unlock();
        }
    }

    /** A page leaves the backlog before Lucene sees it, so one that Lucene refuses is not tried again. */
    private void add(KnownPage version, PageText read) throws IOException {
        lock.lock();
        try {
            failing = false;
            TextIndex index = indexes.get(version.group());
            if (index == null) {
                index = new TextIndex(version.group().stemmer());
                indexes.put(version.group(), index);
            }
            if (backlog.remove(version)) {
                index.add(version.number(), read);
            }
        } catch (IllegalArgumentException e) {
            LOG.warn("Search leaves out {}: {}", version.page().source(), e.toString());
        } finally {
            lock.unlock();
        }
    }

    /** Lucene closes an index that runs out of memory. */
    private void startAgain() {
        indexes.clear();
        rebuilds++;
        known.all().forEach(backlog::add);
        LOG.warn(
                "The search index was lost, {}. Give the JVM more memory.",
                rebuilds < MOST_REBUILDS ? "and is built again" : "so search has only titles until a restart");
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only a hint; nothing depends on it.
    private static Thread thread(Runnable task) {
        Thread thread = new Thread(task, "velour-search");
        thread.setDaemon(true);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    }
}
