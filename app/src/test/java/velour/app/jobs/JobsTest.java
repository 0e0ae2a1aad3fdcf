package velour.app.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import velour.app.EmptyDatabase;
import velour.db.Database;
import velour.support.VelourException;
import velour.testing.TestApp;

@ParameterizedClass
@EnumSource(EmptyDatabase.class)
class JobsTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");

    record Receipt(String text, Instant at) {}

    @Parameter
    EmptyDatabase kind;

    @TempDir
    Path site;

    private String url;
    private final List<Object> ran = new CopyOnWriteArrayList<>();

    @BeforeEach
    void createDatabase() throws SQLException {
        url = kind.create(site);
    }

    private TestApp.Builder site(Consumer<Jobs> definitions) {
        return TestApp.in(site)
                .cms()
                .setting("db.url", url)
                .provider(app -> app.afterBoot(() -> definitions.accept(app.get(Jobs.class))));
    }

    private static Jobs jobs(TestApp app) {
        return app.app().get(Jobs.class);
    }

    private void receipts(Jobs jobs) {
        jobs.handle("receipt", Receipt.class, ran::add);
    }

    @Test
    void aPayloadOutlivesARestartAndATimeWithoutItsJob() {
        Receipt receipt = new Receipt("Tea 🍵 \0 'x'" + "long".repeat(20_000), NOON);
        try (TestApp app = site(this::receipts).clock(NOON).boot()) {
            jobs(app).enqueue(receipt, NOON.plusSeconds(60));
            assertThat(jobs(app).runDue()).isZero();
        }
        try (TestApp app = site(jobs -> {}).boot()) {
            assertThat(jobs(app).runDue()).isZero();
            assertThat(jobs(app).list()).extracting(JobRun::state).containsExactly(JobRun.State.UNDEFINED);
        }
        try (TestApp app = site(this::receipts).clock(NOON.plusSeconds(60)).boot()) {
            assertThat(jobs(app).due()).extracting(JobRun::job).containsExactly("receipt");
            assertThat(jobs(app).runDue()).isEqualTo(1);
            assertThat(jobs(app).list()).isEmpty();
        }
        assertThat(ran).containsExactly(receipt);
    }

    @Test
    void aRunIsPartOfTheTransactionThatQueuesIt() {
        try (TestApp app = site(this::receipts).boot()) {
            Database db = app.app().get(Database.class);
            assertThatThrownBy(() -> db.transaction((Runnable) () -> {
                        jobs(app).enqueue(new Receipt("undone", NOON));
                        throw new IllegalStateException("undo");
                    }))
                    .hasMessage("undo");
            db.transaction(() -> jobs(app).enqueue(new Receipt("kept", NOON)));
            jobs(app).runDue();
        }
        assertThat(ran).containsExactly(new Receipt("kept", NOON));
    }

    @Test
    void aFailureIsRetriedEverLaterAndThenKept() {
        Consumer<Jobs> failing = jobs -> jobs.handle("receipt", Receipt.class, receipt -> {
                    throw new IOException("no paper");
                })
                .retries(3, Duration.ofMinutes(20));
        try (TestApp app = site(failing).clock(NOON).boot()) {
            jobs(app).enqueue(new Receipt("", NOON));
            for (int minutes : new int[] {20, 40, 60}) {
                assertThatThrownBy(jobs(app)::runDue)
                        .hasMessageContaining("no paper")
                        .hasCauseInstanceOf(IOException.class);
                app.advance(Duration.ofMinutes(minutes));
                assertThat(jobs(app).due().get(0).due())
                        .contains(app.app().clock().instant());
            }
            assertThatThrownBy(jobs(app)::runDue).hasMessageContaining("no paper");
            app.advance(Duration.ofDays(400));

            assertThat(jobs(app).runDue()).isZero();
            assertThat(jobs(app).list())
                    .extracting(JobRun::state, JobRun::failures, JobRun::error)
                    .containsExactly(tuple(JobRun.State.FAILED, 4, "java.io.IOException: no paper"));
        }
    }

    @Test
    void recurringJobsKeepTheirTimesInTheSitesZoneAndCatchUpOnce() {
        Consumer<Jobs> both = jobs -> {
            jobs.cron("nightly", "0 3 * * *", () -> ran.add("nightly"));
            jobs.every("often", Duration.ofHours(1), () -> ran.add("often"));
        };
        try (TestApp app =
                site(both).setting("app.timezone", "Asia/Tokyo").clock(NOON).boot()) {
            assertThat(jobs(app).list())
                    .extracting(run -> run.due().orElseThrow().toString())
                    .containsExactly("2025-03-01T13:00:00Z", "2025-03-01T18:00:00Z");
        }
        Instant later = NOON.plus(Duration.ofDays(5));
        try (TestApp app =
                site(both).setting("app.timezone", "Asia/Tokyo").clock(later).boot()) {
            assertThat(jobs(app).runDue()).isEqualTo(2);
            assertThat(jobs(app).runDue()).isZero();
            assertThat(ran).containsExactly("often", "nightly");
        }
        try (TestApp app = site(both).clock(later).boot()) {
            assertThat(jobs(app).list())
                    .extracting(run -> run.due().orElseThrow().toString())
                    .containsExactly("2025-03-06T13:00:00Z", "2025-03-07T03:00:00Z");
        }
    }

    @Test
    void aRecurringJobThatKeepsFailingGoesOnWithItsTimetable() {
        Consumer<Jobs> failing = jobs -> jobs.cron("hourly", "0 * * * *", () -> {
                    throw new VelourException("down");
                })
                .retries(1, Duration.ofMinutes(5));
        try (TestApp app = site(failing).clock(NOON).boot()) {
            for (int minutes : new int[] {60, 5, 55, 5, 55}) {
                app.advance(Duration.ofMinutes(minutes));
                assertThat(jobs(app).due().get(0).due())
                        .contains(app.app().clock().instant());
                assertThatThrownBy(jobs(app)::runDue).hasMessageContaining("down");
            }
        }
    }

    @Test
    void aServerInterruptsAJobThatWillNotEndAndLeavesNoThread() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        Consumer<Jobs> endless = jobs -> jobs.handle("receipt", Receipt.class, receipt -> {
            started.countDown();
            new CountDownLatch(1).await();
        });
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (TestApp app =
                site(endless).setting("server.shutdown_timeout", "1s").boot()) {
            app.serve();
            jobs(app).enqueue(new Receipt("", NOON));
            assertThat(started.await(1, TimeUnit.MINUTES)).isTrue();
            assertThat(jobs(app).runDue()).isZero();
        }
        await().untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .extracting(Thread::getName)
                .noneMatch(name -> name.matches("(velour-job|velour-db|db-scheduler).*")));
        try (TestApp app = site(this::receipts).boot()) {
            app.advance(Duration.ofMinutes(2));
            jobs(app).runDue();
            app.advance(Duration.ofMinutes(1));
            jobs(app).runDue();
        }
        assertThat(ran).hasSize(1);
    }

    @Test
    void tablesOfANewerVelourAreRefusedUntouched() {
        try (TestApp app = site(this::receipts).boot()) {
            jobs(app).enqueue(new Receipt("", NOON));
            app.app().get(Database.class).execute("UPDATE velour_schema_jobs SET version = '99' WHERE version = '1'");
        }
        try (TestApp app = site(this::receipts).boot()) {
            assertThatThrownBy(jobs(app)::runDue).hasMessageContaining("newer Velour");
            assertThatThrownBy(() -> jobs(app).enqueue(new Receipt("", NOON))).hasMessageContaining("newer Velour");
            assertThat(app.app().get(Database.class).query(Long.class, "SELECT version FROM velour_jobs"))
                    .containsExactly(1L);
        }
    }
}
