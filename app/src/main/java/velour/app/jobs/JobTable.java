package velour.app.jobs;

import jakarta.inject.Provider;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import velour.db.Database;
import velour.db.DatabaseException;
import velour.db.Migrations;

/** All that is done to the stored runs, except taking and ending them, which is db-scheduler's part. */
final class JobTable {
    static final String NAME = "velour_jobs";

    /** When a run that has failed for good is due. */
    static final Instant NEVER = Instant.parse("2500-01-01T00:00:00Z");

    private static final String SCHEMA = "jobs";

    record StoredRun(
            String taskName,
            String taskInstance,
            String taskData,
            long executionTime,
            boolean picked,
            int consecutiveFailures,
            @Nullable String lastError) {}

    private final JobCatalog catalog;
    private final Provider<Database> db;
    private final Migrations migrations;
    private final Provider<PayloadJson> json;
    private final Clock clock;
    private volatile Runnable onQueued = () -> {};

    JobTable(
            JobCatalog catalog, Provider<Database> db, Migrations migrations, Provider<PayloadJson> json, Clock clock) {
        this.catalog = catalog;
        this.db = db;
        this.migrations = migrations;
        this.json = json;
        this.clock = clock;
    }

    void onQueued(Runnable listener) {
        onQueued = listener;
    }

    /** Gives each recurring job its row. Returns false, having made nothing, if no run was ever stored or is to be. */
    boolean prepare() {
        List<Job> jobs = catalog.all();
        if (jobs.stream().allMatch(job -> job.timetable == null) && !migrations.hasTables(SCHEMA)) {
            return false;
        }
        require();
        for (Job job : jobs) {
            if (job.timetable != null) {
                keepTimetable(job.name, job.timetable);
            }
        }
        return true;
    }

    String insert(Job job, Object payload, Instant due) {
        String id = HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        String data = json.get().write(payload);
        require();
        insert(job.name, id, data, due);
        onQueued.run();
        return id;
    }

    List<JobRun> list() {
        return !prepare()
                ? List.of()
                : db
                        .get()
                        .query(StoredRun.class, "SELECT * FROM " + NAME + " ORDER BY execution_time, task_instance")
                        .stream()
                        .map(this::describe)
                        .toList();
    }

    /** Makes a run due now, with all its retries. Returns false if it is running or gone. */
    boolean retry(JobRun run) {
        return db.get()
                        .execute(
                                "UPDATE " + NAME
                                        + " SET execution_time = ?, consecutive_failures = 0, version = version + 1"
                                        + " WHERE task_name = ? AND task_instance = ? AND picked = ?",
                                clock.millis(),
                                run.job(),
                                run.id(),
                                false)
                == 1;
    }

    /** Returns false if it is running or gone. One whose job is undefined cannot be running here. */
    boolean delete(JobRun run) {
        return db.get()
                        .execute(
                                "DELETE FROM " + NAME
                                        + " WHERE task_name = ? AND task_instance = ? AND picked IN (?, ?)",
                                run.job(),
                                run.id(),
                                false,
                                run.state() == JobRun.State.UNDEFINED)
                == 1;
    }

    void noteError(String job, String id, String error) {
        String text = error.replace('\0', ' ');
        db.get()
                .execute(
                        "UPDATE " + NAME + " SET last_error = ? WHERE task_name = ? AND task_instance = ?",
                        text.substring(0, Math.min(text.length(), 2000)),
                        job,
                        id);
    }

    private void require() {
        migrations.require(SCHEMA, JobTable.class, "V1__jobs.sql");
    }

    private void keepTimetable(String job, Timetable timetable) {
        String row = " WHERE task_name = ? AND task_instance = ?";
        Optional<String> stored = db.get().queryOne(String.class, "SELECT task_data FROM " + NAME + row, job, job);
        if (stored.isEmpty()) {
            try {
                insert(job, job, timetable.words(), timetable.first());
            } catch (DatabaseException e) {
                // Otherwise another server was first.
                if (!e.isConstraintViolation()) {
                    throw e;
                }
            }
        } else if (!stored.get().equals(timetable.words())) {
            db.get()
                    .execute(
                            "UPDATE " + NAME + " SET task_data = ?, execution_time = ?" + row,
                            timetable.words(),
                            timetable.first().toEpochMilli(),
                            job,
                            job);
        }
    }

    private void insert(String job, String id, String data, Instant due) {
        db.get()
                .execute(
                        "INSERT INTO " + NAME
                                + " (task_name, task_instance, task_data, execution_time, picked, version)"
                                + " VALUES (?, ?, ?, ?, ?, 1)",
                        job,
                        id,
                        data,
                        due.toEpochMilli(),
                        false);
    }

    private JobRun describe(StoredRun row) {
        Optional<Instant> due =
                Optional.of(Instant.ofEpochMilli(row.executionTime)).filter(NEVER::isAfter);
        JobRun.State state;
        if (catalog.named(row.taskName).isEmpty()) {
            state = JobRun.State.UNDEFINED;
        } else if (row.picked) {
            state = JobRun.State.RUNNING;
        } else if (due.isEmpty()) {
            state = JobRun.State.FAILED;
        } else {
            state = row.executionTime > clock.millis() ? JobRun.State.WAITING : JobRun.State.DUE;
        }
        String error = row.consecutiveFailures == 0 || row.lastError == null ? "" : row.lastError;
        return new JobRun(row.taskInstance, row.taskName, state, due, row.consecutiveFailures, error, row.taskData);
    }
}
