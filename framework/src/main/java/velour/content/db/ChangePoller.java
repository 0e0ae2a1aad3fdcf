package velour.content.db;

import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;
import velour.support.internal.VitalThreads;

/**
 * Asks the database what has changed, five times a second. Unlike a notification, the answer cannot be lost with a
 * connection, and every database can give it.
 */
final class ChangePoller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChangePoller.class);
    private static final int INTERVAL_MILLIS = 200;
    private static final int MOST_NAMED = 200;
    private static final long UNKNOWN = -1;
    private static final Set<String> EVERYTHING = Set.of("");

    private final CountDownLatch closed = new CountDownLatch(1);
    private final DatabaseDriver driver;
    private final Consumer<Set<String>> changed;
    private long seen = UNKNOWN;
    private long outagesSeen;
    private boolean failing;

    private ChangePoller(DatabaseDriver driver, Consumer<Set<String>> changed) {
        this.driver = driver;
        this.changed = changed;
        this.outagesSeen = driver.outages();
    }

    /** Every change that is committed after this returns is reported. */
    static ChangePoller start(DatabaseDriver driver, Consumer<Set<String>> changed) {
        ChangePoller poller = new ChangePoller(driver, changed);
        poller.attempt(() -> poller.seen = driver.latestChange());
        VitalThreads.start("velour-content-poll", poller::run);
        return poller;
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void run() {
        try {
            while (!closed.await(INTERVAL_MILLIS, TimeUnit.MILLISECONDS)) {
                attempt(this::poll);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() {
        long outages = driver.outages();
        long latest = driver.latestChange();
        // An outage may have kept the listener from reading what it was told of. A lower number is a restored backup.
        if (seen == UNKNOWN || outages != outagesSeen || latest < seen || latest - seen > MOST_NAMED) {
            changed.accept(EVERYTHING);
        } else if (latest > seen) {
            changed.accept(driver.changedAfter(seen));
        }
        seen = latest;
        outagesSeen = outages;
    }

    private void attempt(Runnable step) {
        try {
            step.run();
            if (failing) {
                LOG.info("The content is being followed again.");
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing && closed.getCount() > 0) {
                LOG.warn(
                        "Cannot follow the content, so the pages stay as they are. {}",
                        e instanceof VelourException ? e.getMessage() : e.toString());
            }
            failing = true;
        }
    }
}
