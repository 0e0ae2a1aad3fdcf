package velour.app.jobs;

import com.github.kagkarlsson.scheduler.TaskRepository;
import com.github.kagkarlsson.scheduler.TaskResolver;
import com.github.kagkarlsson.scheduler.event.SchedulerListeners;
import com.github.kagkarlsson.scheduler.jdbc.JdbcTaskRepository;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import velour.db.Database;
import velour.support.VelourException;

/** Runs jobs on the caller's thread. It takes each run as a server does, so none of them runs it too. One use only. */
final class ManualRuns {
    /** Bounds a job that always queues itself again. */
    private static final int ROUNDS = 10;

    private final JobTasks tasks;
    private final JobSettings settings;
    private final Map<String, JobTask> byName = new HashMap<>();
    private final SchedulerListeners listeners = new SchedulerListeners(List.of());
    private final TaskRepository stored;
    private final Set<String> tried = new HashSet<>();
    private final Map<String, Throwable> failures = new LinkedHashMap<>();
    private int ran;

    ManualRuns(JobTasks tasks, Database db, JobSettings settings) {
        this.tasks = tasks;
        this.settings = settings;
        List<JobTask> all = tasks.all();
        all.forEach(task -> byName.put(task.getName(), task));
        JobColumns columns = new JobColumns(all);
        TaskResolver resolver = new TaskResolver(listeners, tasks.clock()::instant, List.copyOf(all));
        stored = new JdbcTaskRepository(
                db.dataSource(),
                true,
                columns,
                JobTable.NAME,
                resolver,
                JobTasks.process(),
                columns,
                false,
                tasks.clock()::instant);
    }

    int runDue() {
        if (tasks.table().prepare()) {
            reviveDead();
            int before = -1;
            for (int round = 0; round < ROUNDS && ran > before; round++) {
                before = ran;
                runAll(run -> run.state() == JobRun.State.DUE, false);
            }
        }
        return result();
    }

    /** Runs a recurring job, or what is queued for a one-off job, without waiting for its time. */
    int runNow(String name) {
        if (!byName.containsKey(name)) {
            throw new VelourException("There is no job " + name + ". "
                    + (byName.isEmpty()
                            ? "This site defines none."
                            : "Choose one of: " + String.join(", ", new TreeSet<>(byName.keySet())) + "."));
        }
        runAll(run -> run.job().equals(name) && run.state() != JobRun.State.FAILED, true);
        return result();
    }

    private void runAll(Predicate<JobRun> wanted, boolean early) {
        for (JobRun run : tasks.table().list()) {
            if (wanted.test(run) && tried.add(run.id())) {
                Instant now = tasks.clock().instant();
                // Since the list was made, a server may have run it and moved it to its next time.
                stored.getExecution(run.job(), run.id())
                        .filter(found -> early || !found.executionTime.isAfter(now))
                        .flatMap(found -> stored.pick(found, now))
                        .ifPresent(this::run);
            }
        }
    }

    private void run(Execution run) {
        JobTask task = Objects.requireNonNull(byName.get(run.getTaskName()));
        ScheduledExecutorService heart =
                Executors.newSingleThreadScheduledExecutor(JobTasks.threads("velour-jobs-heartbeat"));
        long beat = settings.heartbeat().toMillis();
        Future<?> unused = heart.scheduleWithFixedDelay(
                () -> stored.updateHeartbeatWithRetry(run, tasks.clock().instant(), 3),
                beat,
                beat,
                TimeUnit.MILLISECONDS);
        Throwable failure;
        try {
            failure = task.attempt(run);
        } finally {
            heart.shutdown();
        }
        task.settle(run, failure, new ExecutionOperations<>(stored, listeners, run));
        ran++;
        if (failure != null) {
            failures.put(run.getTaskName() + " (" + run.getId() + ")", failure);
        }
    }

    private void reviveDead() {
        Instant now = tasks.clock().instant();
        for (Execution run :
                stored.getDeadExecutions(now.minus(settings.heartbeat().multipliedBy(JobSettings.MISSED_HEARTBEATS)))) {
            Objects.requireNonNull(byName.get(run.getTaskName()))
                    .getDeadExecutionHandler()
                    .deadExecution(
                            ExecutionComplete.failure(run, now, now, null),
                            new ExecutionOperations<>(stored, listeners, run));
        }
    }

    private int result() {
        if (failures.isEmpty()) {
            return ran;
        }
        StringBuilder message = new StringBuilder("Ran " + ran + ", of which " + failures.size() + " failed:");
        failures.forEach((run, failure) ->
                message.append("\n  ").append(run).append(": ").append(JobTask.reason(failure)));
        throw new VelourException(
                message.toString(), failures.values().iterator().next());
    }
}
