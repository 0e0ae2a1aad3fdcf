package velour.app.search;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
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
 * no longer visible. Adding is slow and can fail, so one background thread does it, and a query waits only a while.
 */
final class Search implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Search.class);
    private static final Duration WAIT_FOR_FIRST_BUILD = Duration.ofSeconds(60);
    private static final Duration WAIT_FOR_EDITS = Duration.ofSeconds(3);
    // Showing the changed page comes first. A query does not wait for this: it starts the work itself.
    private static final Duration AFTER_A_CHANGE = Duration.ofSeconds(2);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final Supplier<PageService> pages;
    private final int mostWaiting;
    private final ScheduledThreadPoolExecutor worker =
            new ScheduledThreadPoolExecutor(1, Search::thread, new ThreadPoolExecutor.DiscardPolicy());
    private volatile boolean begun;

    // The lock guards every field below. Each visible page is either indexed or pending, by its path.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition rested = lock.newCondition();
    private final Map<String, Page> indexed = new HashMap<>();
    private final Map<String, Page> pending = new LinkedHashMap<>();
    private @Nullable TextIndex index;
    private @Nullable SiteIndex site;
    private boolean working;
    private boolean failing;
    private boolean built;

    /** Only so many queries wait for the index at once, which leaves threads to serve pages. */
    Search(Supplier<PageService> pages, int mostWaiting) {
        this.mostWaiting = mostWaiting;
        this.pages = pages;
        worker.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Has the background thread catch up with the site after this long. Never blocks. */
    void catchUpIn(Duration delay) {
        var unused = worker.schedule(this::catchUp, delay.toMillis(), MILLISECONDS);
    }

    /** Tells of a change to the site, which matters only once the index is begun. Never blocks. */
    void changed() {
        if (begun && worker.getQueue().isEmpty()) {
            catchUpIn(AFTER_A_CHANGE);
        }
    }

    Results find(String text, Paging paging) throws IOException, InterruptedException {
        if (text.isBlank()) {
            return Results.NONE;
        }
        try (TextIndex.View view = view()) {
            return view.find(text, paging);
        }
    }

    @Override
    public void close() {
        worker.shutdown();
    }

    private TextIndex.View view() throws IOException, InterruptedException {
        lock.lock();
        try {
            align();
            if (!pending.isEmpty() && !working) {
                working = true;
                catchUpIn(Duration.ZERO);
            }
            Duration wait = built ? WAIT_FOR_EDITS : WAIT_FOR_FIRST_BUILD;
            long patience = lock.getWaitQueueLength(rested) < mostWaiting ? wait.toNanos() : 0;
            // In an outage, answering from what there is beats waiting for each attempt to time out.
            while (working && !(built && failing) && !pending.isEmpty() && patience > 0) {
                patience = rested.awaitNanos(patience);
            }
            if (!built && !pending.isEmpty()) {
                throw new UnavailableException("Search is not ready yet. Try again in a moment.", null);
            }
            SiteIndex now = align();
            return index().view(now);
        } finally {
            lock.unlock();
        }
    }

    /** Drops every page that has changed or gone, and notes those to add. */
    private SiteIndex align() throws IOException {
        begun = true;
        SiteIndex now = pages.get().index();
        if (now == site) {
            return now;
        }
        Map<String, Page> before = new HashMap<>(indexed);
        pending.clear();
        for (Page page : now.pages()) {
            // A page that has not changed is the same instance.
            if (!before.remove(page.path(), page)) {
                pending.put(page.path(), page);
            }
        }
        for (Page stale : before.values()) {
            index().remove(stale);
            indexed.remove(stale.path());
        }
        site = now;
        return now;
    }

    private void catchUp() {
        try {
            Page page = next(null);
            while (page != null) {
                page = next(read(page));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            fail(e);
        }
    }

    /** Adds the page that was just read, if it is still wanted, and gives the next one to read. */
    private @Nullable Page next(@Nullable PageText read) throws IOException {
        lock.lock();
        try {
            align();
            failing &= read == null;
            if (read != null && pending.remove(read.page().path(), read.page())) {
                index().add(read);
                indexed.put(read.page().path(), read.page());
            }
            working = !pending.isEmpty() && !worker.isShutdown();
            if (working) {
                return pending.values().iterator().next();
            }
            built |= pending.isEmpty();
            failing = false;
            rested.signalAll();
            return null;
        } finally {
            lock.unlock();
        }
    }

    private PageText read(Page page) {
        try {
            // In this order, one parse gives both.
            String text = pages.get().text(page);
            return new PageText(page, page.summary(), text);
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            LOG.warn("Search has only the title of {}: {}", page.source(), e.toString());
            return new PageText(page, "", "");
        }
    }

    private void fail(Throwable cause) {
        lock.lock();
        try {
            if (!failing && !worker.isShutdown()) {
                LOG.warn("Search cannot catch up with the pages, and keeps trying: {}", cause.toString());
            }
            failing = true;
            working = false;
            rested.signalAll();
            if (worker.getQueue().isEmpty()) {
                catchUpIn(RETRY);
            }
        } finally {
            lock.unlock();
        }
    }

    private TextIndex index() throws IOException {
        if (index == null) {
            index = new TextIndex();
        }
        return index;
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only a hint; nothing depends on it.
    private static Thread thread(Runnable task) {
        Thread thread = new Thread(task, "velour-search");
        thread.setDaemon(true);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    }
}
