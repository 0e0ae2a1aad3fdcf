package velour.app.jobs;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** A job as {@link Jobs} has defined it. */
public final class Job {
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    final String name;
    final @Nullable Timetable timetable;
    final @Nullable Class<?> payload;
    private final Class<?> owner;
    private final Jobs.PayloadWork<Object> work;
    private volatile int retries = 10;
    private volatile Duration firstWait = Duration.ofSeconds(30);

    Job(
            String name,
            @Nullable Timetable timetable,
            @Nullable Class<?> payload,
            Class<?> owner,
            Jobs.PayloadWork<Object> work) {
        if (!name.matches("[a-z0-9][a-z0-9._-]{0,99}")) {
            throw new VelourException("\"" + name + "\" cannot name a job. Use up to 100 lower-case letters, digits,"
                    + " dots, hyphens and underscores, such as shop.receipt.");
        }
        this.name = name;
        this.timetable = timetable;
        this.payload = payload;
        this.owner = owner;
        this.work = work;
    }

    /**
     * Sets how often a run that fails is tried again. Each wait is twice the one before, up to an hour or the first
     * wait, whichever is longer. By default there are 10 retries, and the first wait is 30 seconds.
     */
    public Job retries(int retries, Duration firstWait) {
        if (retries < 0 || firstWait.isNegative()) {
            throw new VelourException(
                    "The job " + name + " cannot have a negative number of retries, or a negative wait.");
        }
        this.retries = retries;
        this.firstWait = firstWait;
        return this;
    }

    /** The wait after this many failures in a row, or empty if the retries are used up. */
    Optional<Duration> waitAfter(int failures) {
        // A recurring job goes on after its last retry, and its next turn has all the retries again.
        long tries = timetable == null ? failures : (failures - 1) % (retries + 1L) + 1;
        if (tries > retries) {
            return Optional.empty();
        }
        Duration longest = Collections.max(List.of(firstWait, LONGEST_WAIT));
        return Optional.of(Collections.min(List.of(firstWait.multipliedBy(1L << Math.min(tries - 1, 24)), longest)));
    }

    void run(Object given) throws Exception {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        // As during its boot, a module's libraries look for their plug-ins there.
        thread.setContextClassLoader(owner.getClassLoader());
        try {
            work.run(given);
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
