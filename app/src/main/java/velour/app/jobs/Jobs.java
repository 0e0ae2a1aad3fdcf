package velour.app.jobs;

import jakarta.inject.Provider;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import velour.support.VelourException;

/**
 * Defines jobs, and queues runs of them. Define them as a provider boots; the rest is thread-safe.
 *
 * <p>One server takes each run. If that server dies meanwhile the run is made again, so write a job such that running
 * it twice does no harm. A job's name is stored, so keep it for good: up to 100 lower-case letters, digits, dots,
 * {@code -} and {@code _}, such as {@code shop.receipt}.
 */
public final class Jobs {
    /** What a recurring job does. It fails by throwing. */
    @FunctionalInterface
    public interface Work {
        void run() throws Exception;
    }

    /** What a one-off job does with its payload. It fails by throwing. */
    @FunctionalInterface
    public interface PayloadWork<T> {
        void run(T payload) throws Exception;
    }

    private final JobCatalog catalog;
    private final JobTable table;
    private final Provider<ManualRuns> runs;
    private final Clock clock;

    Jobs(JobCatalog catalog, JobTable table, Provider<ManualRuns> runs, Clock clock) {
        this.catalog = catalog;
        this.table = table;
        this.runs = runs;
        this.clock = clock;
    }

    /** Defines a job that runs when five cron fields say, such as {@code 0 3 * * *}, in the site's time zone. */
    public Job cron(String name, String expression, Work work) {
        return recurring(name, Timetable.cron(name, expression, clock), work);
    }

    /** Defines a job that runs each time that this long has passed since it was first defined or last ended. */
    public Job every(String name, Duration interval, Work work) {
        return recurring(name, Timetable.every(name, interval, clock), work);
    }

    /** Defines the job that takes payloads of this class, usually a record. They are stored as JSON. */
    public <T> Job handle(String name, Class<T> payload, PayloadWork<? super T> work) {
        return catalog.add(new Job(name, null, payload, work.getClass(), given -> work.run(payload.cast(given))));
    }

    /**
     * Queues a run of the job that handles the payload's class, and returns the run's id. Inside a database
     * transaction it is part of that transaction.
     */
    public String enqueue(Object payload) {
        return enqueue(payload, clock.instant());
    }

    /** Like {@link #enqueue(Object)}, for a run that starts no earlier than this. */
    public String enqueue(Object payload, Instant due) {
        return table.insert(catalog.handling(payload.getClass()), payload, due);
    }

    /** Every run that is waiting or running, or has failed for good, the earliest first. One that has ended is gone. */
    public List<JobRun> list() {
        return table.list();
    }

    /** The runs that could start now. */
    public List<JobRun> due() {
        return list().stream().filter(run -> run.state() == JobRun.State.DUE).toList();
    }

    /**
     * Runs what is due on this thread, with what that queues in turn, and returns how many ran. Tests use it in place
     * of a server.
     *
     * @throws VelourException after all have run, if any failed. It is tried again as if a server had run it
     */
    public int runDue() {
        return runs.get().runDue();
    }

    private Job recurring(String name, Timetable timetable, Work work) {
        return catalog.add(new Job(name, timetable, null, work.getClass(), none -> work.run()));
    }
}
