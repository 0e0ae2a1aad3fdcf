package velour.app.search;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import jakarta.inject.Provider;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.app.api.internal.Paging;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.support.UnavailableException;

/**
 * Keeps a {@link TextIndex} in step with the site, and asks it.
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

    private final Provider<PageService> pages;
    private final int mostWaiting;
    private final ScheduledThreadPoolExecutor worker =
            new ScheduledThreadPoolExecutor(1, Search::thread, new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicBoolean changed = new AtomicBoolean();
    private volatile boolean begun;

    // The lock guards every field below.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition rested = lock.newCondition();
    private final KnownPages known = new KnownPages();
    private final Backlog backlog = new Backlog();
    private @Nullable TextIndex index;
    private @Nullable SiteIndex site;
    private long waitUntil;
    private boolean working;
    private boolean failing;
    private int rebuilds;

    /** Only so many queries wait for the index at once, which leaves threads to serve pages. */
    Search(Provider<PageService> pages, int mostWaiting) {
        this.mostWaiting = mostWaiting;
        this.pages = pages;
        worker.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Has the background thread catch up with the site after this long. Never blocks. */
    void catchUpIn(Duration delay) {
        var unused = worker.schedule(this::catchUp, delay.toMillis(), MILLISECONDS);
    }

    /** Tells of a change to the site, which need not have brought a new index. Never blocks. */
    void changed() {
        changed.set(true);
        if (begun && worker.getQueue().isEmpty()) {
            catchUpIn(AFTER_A_CHANGE);
        }
    }

    Results find(String text, Paging paging) throws IOException, InterruptedException {
        if (text.isBlank()) {
            return Results.NONE;
        }
        try (SearchView view = view()) {
            return view.find(text, paging);
        }
    }

    @Override
    public void close() {
        worker.shutdown();
    }

    private SearchView view() throws IOException, InterruptedException {
        lock.lock();
        try {
            align();
            if (!backlog.isEmpty() && !working) {
                working = true;
                catchUpIn(Duration.ZERO);
            }
            long patience = lock.getWaitQueueLength(rested) < mostWaiting ? waitUntil - System.nanoTime() : 0;
            while (patience > 0 && isSoonDone()) {
                patience = rested.awaitNanos(patience);
            }
            SiteIndex now = align();
            return new SearchView(index == null ? null : index.view(now), backlog.pages());
        } finally {
            lock.unlock();
        }
    }

    // In an outage, answering from what there is beats waiting for each attempt to time out.
    private boolean isSoonDone() {
        return working && !failing && !backlog.isEmpty() && backlog.size() <= MOST_PAGES_AWAITED;
    }

    /** Drops every page that has changed or gone, and notes those to add. */
    private SiteIndex align() throws IOException {
        begun = true;
        if (index != null && !index.isOpen()) {
            startAgain();
        }
        // Cleared first, so that a change during the comparison brings another.
        boolean told = changed.getAndSet(false);
        SiteIndex before = site;
        site = null;
        SiteIndex now = pages.get().index();
        if (told || now != before) {
            KnownPages.Difference difference = known.update(now.pages());
            for (SeenPage stale : difference.gone()) {
                if (!backlog.remove(stale) && index != null) {
                    index.remove(stale.page());
                }
            }
            backlog.addAll(difference.added());
            if (!difference.added().isEmpty()) {
                waitUntil = System.nanoTime() + (index == null ? WAIT_FOR_FIRST_BUILD : WAIT_FOR_EDITS).toNanos();
            }
        }
        site = now;
        return now;
    }

    private void catchUp() {
        try {
            for (SeenPage version = next(); version != null; version = next()) {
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

    private @Nullable SeenPage next() throws IOException {
        lock.lock();
        try {
            align();
            SeenPage version = worker.isShutdown() || rebuilds >= MOST_REBUILDS ? null : backlog.next();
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
    private @Nullable PageText read(SeenPage version) {
        Page page = version.page();
        try {
            // In this order, one parse gives both.
            String text = pages.get().text(page);
            return new PageText(page, page.summary(), text);
        } catch (UnavailableException e) {
            // This throws too if the whole store is down, which is no fault of the page.
            var unused = pages.get().revision(page.source());
            return postpone(version) ? null : withoutText(page, e);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
            return withoutText(page, e);
        }
    }

    private static PageText withoutText(Page page, Throwable cause) {
        LOG.warn("Search is without the text of {} until it is saved again: {}", page.source(), cause.toString());
        return new PageText(page, page.description(), "");
    }

    private boolean postpone(SeenPage version) {
        lock.lock();
        try {
            return backlog.postpone(version);
        } finally {
            lock.unlock();
        }
    }

    /** A page leaves the backlog before Lucene sees it, so one that Lucene refuses is not tried again. */
    private void add(SeenPage version, PageText read) throws IOException {
        lock.lock();
        try {
            failing = false;
            if (index == null) {
                index = new TextIndex();
            }
            if (backlog.remove(version)) {
                index.add(read);
            }
        } catch (IllegalArgumentException e) {
            LOG.warn("Search leaves out {}: {}", version.page().source(), e.toString());
        } finally {
            lock.unlock();
        }
    }

    /** Lucene closes an index that runs out of memory. */
    private void startAgain() {
        index = null;
        rebuilds++;
        backlog.addAll(known.all());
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
