package velour.app.jobs;

import com.github.kagkarlsson.scheduler.task.AbstractTask;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.DeadExecutionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.SchedulableInstance;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import jakarta.inject.Provider;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;

/** A job as db-scheduler runs it, and what becomes of a run that has ended, failed or lost its server. */
final class JobTask extends AbstractTask<String> {
    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

    private final Job job;
    private final JobTable table;
    private final Provider<PayloadJson> json;
    private final Clock clock;

    JobTask(Job job, JobTable table, Provider<PayloadJson> json, Clock clock) {
        super(job.name, String.class, null, null);
        this.job = job;
        this.table = table;
        this.json = json;
        this.clock = clock;
    }

    /** Does the work, and returns what it threw. */
    @Nullable
    Throwable attempt(Execution run) {
        try {
            String data = (String) run.taskInstance.getData();
            job.run(job.payload == null ? data : json.get().read(data, job.payload));
            return null;
        } catch (Throwable failure) {
            return failure;
        }
    }

    void settle(Execution run, @Nullable Throwable failure, ExecutionOperations<String> stored) {
        Instant now = clock.instant();
        Timetable timetable = run.getId().equals(job.name) ? job.timetable : null;
        Instant turn = timetable == null ? JobTable.NEVER : timetable.after().apply(now);
        if (failure == null) {
            if (timetable == null) {
                stored.remove();
            } else {
                stored.reschedule(ExecutionComplete.success(run, now, now), turn);
            }
            return;
        }
        Instant next = job.waitAfter(run.consecutiveFailures + 1)
                .filter(wait -> !(failure instanceof GiveUpException))
                .map(now::plus)
                .filter(turn::isAfter)
                .orElse(turn);
        Throwable trace = failure instanceof VelourException ? null : failure;
        if (next.equals(JobTable.NEVER)) {
            LOG.error(
                    "The job {} has failed for good: {}\nTo try it again, run: velour job:retry {}",
                    job.name,
                    reason(failure),
                    run.getId(),
                    trace);
        } else {
            LOG.warn(
                    "The job {} failed, and runs again at {}: {}",
                    job.name,
                    next.truncatedTo(ChronoUnit.SECONDS),
                    reason(failure),
                    trace);
        }
        table.noteError(job.name, run.getId(), reason(failure));
        stored.reschedule(ExecutionComplete.failure(run, now, now, failure), next);
    }

    static String reason(Throwable failure) {
        return failure instanceof VelourException ? String.valueOf(failure.getMessage()) : failure.toString();
    }

    @Override
    public CompletionHandler<String> execute(TaskInstance<String> instance, ExecutionContext context) {
        Throwable failure = attempt(context.getExecution());
        // A stopping server interrupts the job, and the pool lends nothing to an interrupted thread.
        Thread.interrupted();
        return (complete, stored) -> settle(complete.getExecution(), failure, stored);
    }

    @Override
    public FailureHandler<String> getFailureHandler() {
        return (complete, stored) ->
                settle(complete.getExecution(), complete.getCause().orElseThrow(), stored);
    }

    /** It counts as a failure, so that a job which kills its server does not do so for ever. */
    @Override
    public DeadExecutionHandler<String> getDeadExecutionHandler() {
        return (complete, stored) ->
                settle(complete.getExecution(), new VelourException("The process that ran it has gone."), stored);
    }

    @Override
    public SchedulableInstance<String> schedulableInstance(String id) {
        return SchedulableInstance.of(instance(id), clock.instant());
    }

    @Override
    public SchedulableInstance<String> schedulableInstance(String id, String data) {
        return SchedulableInstance.of(instance(id, data), clock.instant());
    }
}
