package velour.app.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.kernel.ServiceProvider;
import velour.testing.TestApp;

class JobCommandsTest {
    record Receipt(int order) {}

    record Unreadable(Runnable work) {}

    @TempDir
    Path site;

    private final List<String> ran = new ArrayList<>();
    private boolean broken = true;

    private final ServiceProvider shop = app -> app.afterBoot(() -> {
        Jobs jobs = app.get(Jobs.class);
        jobs.cron("shop.purge", "0 3 1 1 *", () -> ran.add("purge"));
        jobs.handle("shop.receipt", Receipt.class, receipt -> {
            if (broken) {
                throw new GiveUpException("No paper.");
            }
            ran.add("receipt " + receipt.order);
        });
    });

    private String enqueue(int order) {
        try (TestApp app = TestApp.in(site).cms().provider(shop).boot()) {
            return app.app().get(Jobs.class).enqueue(new Receipt(order));
        }
    }

    @Test
    void failedRunsAreListedRetriedAndDeleted() throws IOException {
        Cli cli = Cli.in(site).provider(shop);
        String first = enqueue(1);
        String second = enqueue(2);

        assertThat(cli.run("job:run").exit()).isEqualTo(1);
        assertThat(cli.run("job:list").out())
                .containsPattern("shop.receipt +" + first + " +failed +1 +No paper.")
                .containsPattern("shop.purge +cron 0 3 1 1 \\* in UTC +waiting");
        assertThat(cli.run("job:list", "--json").out()).contains("{\\\"order\\\":2}");
        assertThat(cli.run("job:delete", second, "nothing").err()).contains("nothing is neither");
        assertThat(cli.run("job:delete").err()).contains("--all");
        assertThat(cli.run("job:delete", second).out()).contains("Deleted 1 job.");

        broken = false;
        assertThat(cli.run("job:retry", "--all").out()).contains("Made 1 job due");
        assertThat(cli.run("job:run").out()).contains("Ran 1 job.");
        assertThat(cli.run("job:run", "shop.purge").out()).contains("Ran 1 job.");
        assertThat(cli.run("job:run", "purge").err()).contains("Choose one of: shop.purge, shop.receipt.");
        assertThat(ran).containsExactly("receipt 1", "purge");
    }

    @Test
    void noOtherCommandRunsAJob(@TempDir Path out) throws IOException {
        broken = false;
        enqueue(1);
        Cli cli = Cli.in(site).file("content/index.md", "Tea").provider(shop);

        assertThat(cli.run("export", out.resolve("copy").toString()).exit()).isZero();
        assertThat(cli.run("check").exit()).isZero();
        assertThat(cli.run("job:list").out()).containsPattern("shop.receipt +\\w+ +due");
        assertThat(ran).isEmpty();
    }

    @Test
    void aSiteWithNoJobWritesNothingWhateverItsOwnSettingsAre() throws IOException {
        Cli cli = Cli.in(site).file("config/jobs.yaml", "threads: many\nboard: careers");

        assertThat(cli.run("job:list").out()).contains("No job is waiting.");
        assertThat(cli.run("job:retry", "--all").exit()).isZero();
        assertThat(site.resolve("storage")).doesNotExist();
        assertThat(cli.provider(shop).run("job:list").err()).contains("config/jobs.yaml:1", "VELOUR_JOBS_THREADS");
    }

    @Test
    void mistakesSayWhatToDo() {
        try (TestApp app = TestApp.in(site).cms().provider(shop).boot()) {
            Jobs jobs = app.app().get(Jobs.class);
            for (String wrong : List.of("daily", "0 0 3 * * *", "61 * * * *", "0 0 30 2 *", "-", "")) {
                assertThatThrownBy(() -> jobs.cron("a", wrong, () -> {})).hasMessageContaining("Give minute, hour");
            }
            assertThatThrownBy(() -> jobs.every("a", Duration.ZERO, () -> {})).hasMessageContaining("above zero");
            assertThatThrownBy(() -> jobs.handle("It's", String.class, text -> {}))
                    .hasMessageContaining("cannot name a job");
            assertThatThrownBy(() -> jobs.handle("shop.purge", String.class, text -> {}))
                    .hasMessageContaining("Two jobs");
            assertThatThrownBy(() -> jobs.handle("a", Receipt.class, receipt -> {}))
                    .hasMessageContaining("record of its own");
            assertThatThrownBy(() -> jobs.enqueue("text")).hasMessageContaining("jobs.handle(");
            jobs.handle("unreadable", Unreadable.class, payload -> {});
            assertThatThrownBy(() -> jobs.enqueue(new Unreadable(() -> {})))
                    .hasMessageContaining("cannot be a job's payload");
            app.serve();
            assertThatThrownBy(() -> jobs.handle("late", String.class, text -> {}))
                    .hasMessageContaining("boot method");
        }
    }
}
