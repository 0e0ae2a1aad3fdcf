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
import velour.app.search.Backlog.Job;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.support.UnavailableException;

/**
 * Keeps a {@link TextIndex} in step with the site, and asks it.
 *
 * <p>Removing a page needs no source, so each query first removes what has changed or gone: it can never find what is
 * no longer visible. Adding is slow and can fail, so one background thread does it. A query waits only for work that
 * is soon done, and otherwise answers from what there is.
 */
final class Search implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Search.class);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);
    private static final int MOST_TEXTS_AWAITED = 200;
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
    private final Condition progressed = lock.newCondition();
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
            if (!backlog.isEmpty() && !working) {
                working = true;
                catchUpIn(Duration.ZERO);
            }
            long patience = lock.getWaitQueueLength(progressed) < mostWaiting ? waitUntil - System.nanoTime() : 0;
            while (patience > 0 && isSoonDone()) {
                patience = progressed.awaitNanos(patience);
            }
            SiteIndex now = align();
            return index().view(now, backlog.isEmpty() && rebuilds < MOST_REBUILDS);
        } finally {
            lock.unlock();
        }
    }

    // In an outage, answering from what there is beats waiting for each attempt to time out.
    private boolean isSoonDone() {
        return working
                && (backlog.hasTitles() || (!failing && !backlog.isEmpty() && backlog.texts() <= MOST_TEXTS_AWAITED));
    }

    /** Drops every page that has changed or gone, and notes those to add. */
    private SiteIndex align() throws IOException {
        begun = true;
        TextIndex words = index();
        // Cleared first, so that a change during the comparison brings another.
        boolean told = changed.getAndSet(false);
        SiteIndex before = site;
        site = null;
        SiteIndex now = pages.get().index();
        if (told || now != before) {
            KnownPages.Difference difference = known.update(now.pages());
            for (PageVersion stale : difference.gone()) {
                backlog.remove(stale);
                words.remove(stale.page());
            }
            for (PageVersion fresh : difference.added()) {
                backlog.add(fresh, rebuilds < MOST_REBUILDS);
            }
            if (!difference.added().isEmpty()) {
                waitUntil = System.nanoTime() + LONGEST_WAIT.toNanos();
            }
        }
        site = now;
        return now;
    }

    private void catchUp() {
        try {
            for (Job job = next(); job != null; job = next()) {
                run(job);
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

    private @Nullable Job next() throws IOException {
        lock.lock();
        try {
            align();
            Job job = worker.isShutdown() ? null : backlog.next();
            working = true;
            if (job == null) {
                failing &= !backlog.isEmpty();
                rest();
            } else if (!isSoonDone()) {
                progressed.signalAll();
            }
            return job;
        } finally {
            lock.unlock();
        }
    }

    private void rest() {
        working = false;
        progressed.signalAll();
        if ((failing || !backlog.isEmpty()) && worker.getQueue().isEmpty()) {
            catchUpIn(RETRY);
        }
    }

    private void run(Job job) {
        Page page = job.version().page();
        try {
            // In this order, one parse gives both.
            String text = job.withText() ? pages.get().text(page) : "";
            finish(job, new PageText(page, job.withText() ? page.summary() : page.description(), text));
        } catch (UnavailableException e) {
            // This throws too if the whole store is down, which is no fault of the page.
            var unused = pages.get().revision(page.source());
            if (!postpone(job)) {
                giveUp(job, e);
            }
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
            giveUp(job, e);
        }
    }

    private void finish(Job job, PageText read) throws IOException {
        lock.lock();
        try {
            if (backlog.finish(job)) {
                index().put(read);
                failing &= !job.withText();
            }
        } finally {
            lock.unlock();
        }
    }

    private boolean postpone(Job job) {
        lock.lock();
        try {
            return backlog.postpone(job.version());
        } finally {
            lock.unlock();
        }
    }

    private void giveUp(Job job, Throwable cause) {
        LOG.warn(
                "Search is without the text of {} until it is saved again: {}",
                job.version().page().source(),
                cause.toString());
        lock.lock();
        try {
            backlog.finish(job);
        } finally {
            lock.unlock();
        }
    }

    /** Lucene closes an index that runs out of memory. A new one is filled then; in the end, only with titles. */
    private TextIndex index() throws IOException {
        if (index != null && !index.isOpen()) {
            index = null;
            rebuilds++;
            boolean withText = rebuilds < MOST_REBUILDS;
            LOG.warn(
                    "The search index was lost, and is built again{}. Give the JVM more memory.",
                    withText ? "" : " from titles only");
            for (PageVersion version : known.all()) {
                backlog.remove(version);
                if (rebuilds <= MOST_REBUILDS) {
                    backlog.add(version, withText);
                }
            }
        }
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
