package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.Velour;
import velour.app.jobs.Jobs;
import velour.db.Database;
import velour.kernel.Application;
import velour.support.UnavailableException;
import velour.testing.TestApp;

class JobsOutageTest {
    @Test
    void aServerStartsWithItsDatabaseDownRunsJobsWheneverItIsUpAndLeavesNoConnection(@TempDir Path site)
            throws Exception {
        String name = "jobs" + System.nanoTime();
        String url = EmptyDatabase.POSTGRESQL.create(site);
        Semaphore runs = new Semaphore(0);
        try (Relay line = new Relay(url + "&ApplicationName=" + name);
                Application direct = Velour.bootstrap(site, Map.of("DB_URL", url))) {
            line.cut();
            try (TestApp app = TestApp.in(site)
                    .cms()
                    .file("content/index.md", "Tea")
                    .setting("db.url", line.url())
                    .setting("jobs.poll", "50ms")
                    .setting("jobs.heartbeat", "200ms")
                    .boot()) {
                app.app()
                        .get(Jobs.class)
                        .every("tick", Duration.ofMillis(50), runs::release)
                        .retries(1, Duration.ZERO);
                app.serve();
                assertThat(app.get("/").status()).isEqualTo(200);
                line.mend();
                await().until(runs::tryAcquire);

                line.cut();
                assertThatThrownBy(app.app().get(Jobs.class)::list).isInstanceOf(UnavailableException.class);
                runs.drainPermits();
                line.mend();
                await().until(() -> runs.availablePermits() >= 2);
            }
            Database db = direct.get(Database.class);
            await().until(() -> db.query(
                            Long.class, "SELECT pid FROM pg_stat_activity WHERE application_name = ?", name)
                    .isEmpty());
        }
    }
}
