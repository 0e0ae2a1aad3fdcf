package velour.app.jobs;

import com.github.kagkarlsson.scheduler.Scheduler;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.db.Database;
import velour.support.VelourException;

/**
 * Runs jobs while a server serves. One thread of ours does the polling, so that a start never waits for the database,
 * the table need not exist yet, and an outage is logged once.
 */
final class JobWorkers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

    private final JobTasks tasks;
    private final Database db;
    private final JobSettings settings;
    private final ScheduledExecutorService poller =
            Executors.newSingleThreadScheduledExecutor(JobTasks.threads("velour-jobs"));
    private final AtomicBoolean woken = new AtomicBoolean();
    private volatile @Nullable Scheduler scheduler;
    private String trouble = "";

    /** Being built after the database and the modules, this is closed before them. */
    JobWorkers(JobTasks tasks, Database db, JobSettings settings) {
        this.tasks = tasks;
        this.db = db;
        this.settings = settings;
    }

    void start() {
        if (settings.threads() > 0) {
            tasks.table().onQueued(this::wake);
            Future<?> unused =
                    poller.scheduleWithFixedDelay(this::poll, 0, settings.poll().toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void wake() {
        try {
            if (!woken.getAndSet(true)) {
                poller.execute(this::poll);
            }
        } catch (RejectedExecutionException stopped) {
            // The run is stored, and waits for the next server.
        }
    }

    private void poll() {
        woken.set(false);
        try {
            Scheduler running = scheduler;
            if (running != null) {
                db.query(Long.class, "SELECT 1");
                running.triggerCheckForDueExecutions();
            } else if (tasks.table().prepare()) {
                begin();
            }
            if (!trouble.isEmpty()) {
                LOG.info("Jobs run again.");
                trouble = "";
            }
        } catch (RuntimeException | Error e) {
            if (!JobTask.reason(e).equals(trouble)) {
                trouble = JobTask.reason(e);
                LOG.error("No job runs until this is mended: {}", trouble, e instanceof VelourException ? null : e);
            }
        }
    }

    private synchronized void begin() {
        if (poller.isShutdown()) {
            return;
        }
        List<JobTask> all = tasks.all();
        JobColumns columns = new JobColumns(all);
        Scheduler built = Scheduler.create(db.dataSource(), List.copyOf(all))
                .tableName(JobTable.NAME)
                .jdbcCustomization(columns)
                .serializer(columns)
                .schedulerName(JobTasks.process())
                .clock(tasks.clock()::instant)
                .threads(settings.threads())
                .executorService(Executors.newFixedThreadPool(settings.threads(), JobTasks.threads("velour-job")))
                .dueExecutor(Executors.newSingleThreadExecutor(JobTasks.threads("velour-jobs-due")))
                .housekeeperExecutor(Executors.newScheduledThreadPool(2, JobTasks.threads("velour-jobs-heartbeat")))
                .pollingInterval(Duration.ofDays(1))
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(JobSettings.MISSED_HEARTBEATS)
                .deleteUnresolvedAfter(ChronoUnit.MILLENNIA.getDuration())
                .shutdownMaxWait(settings.grace())
                .build();
        scheduler = built;
        built.start();
    }

    /** Running jobs get the grace to end. Then they are interrupted, and get as long again. */
    @Override
    public void close() {
        synchronized (this) {
            if (poller.isShutdown()) {
                return;
            }
            poller.shutdown();
        }
        Scheduler running = scheduler;
        if (running != null) {
            running.stop();
        }
        awaitPoller();
    }

    private void awaitPoller() {
        try {
            if (!poller.awaitTermination(settings.grace().toMillis(), TimeUnit.MILLISECONDS)) {
                poller.shutdownNow();
            }
        } catch (InterruptedException e) {
            poller.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
