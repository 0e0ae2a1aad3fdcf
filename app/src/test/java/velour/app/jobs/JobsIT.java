package velour.app.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.Velour;
import velour.app.Cli;
import velour.app.EmptyDatabase;
import velour.app.Jar;
import velour.db.Database;
import velour.kernel.Application;

@Tag("slow")
class JobsIT {
    /** Each run adds a line to a file, with its process. The run numbered 0 hangs the first time. */
    private static final String MODULE = """
            package work;

            import java.nio.file.*;
            import java.time.Duration;
            import velour.app.jobs.Jobs;
            import velour.http.*;

            public class Work extends velour.module.BaseModule {
                record Step(int number) {}

                public void boot(velour.kernel.Application app) {
                    Jobs jobs = app.get(Jobs.class);
                    jobs.handle("step", Step.class, step -> {
                        Path log = app.basePath("ran");
                        boolean again = Files.readString(log).startsWith("0 ");
                        Files.writeString(log, step.number + " " + ProcessHandle.current().pid() + "\\n", StandardOpenOption.APPEND);
                        Thread.sleep(step.number == 0 && !again ? 600_000 : 5);
                    }).retries(3, Duration.ZERO);
                    app.get(Router.class).get("/queue/{n}", request ->
                            Response.text(jobs.enqueue(new Step(Integer.parseInt(request.param("n"))))));
                    app.events().listen(velour.kernel.AppEvents.STOPPING, stopping -> System.out.println("stopping"));
                }
            }
            """;

    @ParameterizedTest
    @EnumSource(EmptyDatabase.class)
    void twoServersRunEachJobOnceAndOneTakesOverFromTheOtherWhenItIsKilled(EmptyDatabase kind, @TempDir Path site)
            throws Exception {
        String url = kind.create(site);
        Jar jar = Jar.in(site).env("DB_URL", url).env("JOBS_POLL", "100ms").env("JOBS_HEARTBEAT", "1s");
        Cli files = Cli.in(site)
                .file("ran", "")
                .file("content/index.md", "Tea")
                .file(
                        "modules/work/module.json",
                        "{\"name\": \"work\", \"version\": \"1.0.0\", \"entry\": \"work.Work\"}")
                .file("modules/work/src/work/Work.java", MODULE);
        assertThat(files.run("module:enable", "work").err()).isEmpty();

        try (Jar.Running one = jar.serve();
                Jar.Running two = jar.serve()) {
            one.get("/queue/0");
            await().until(() -> files.read("ran").endsWith("\n"));
            boolean first = files.read("ran").equals("0 " + one.process().pid() + "\n");
            Jar.Running killed = first ? one : two;
            Jar.Running survivor = first ? two : one;
            for (int i = 1; i <= 40; i++) {
                assertThat((i % 2 == 0 ? one : two).get("/queue/" + i).statusCode())
                        .isEqualTo(200);
            }
            await().until(() -> files.read("ran").lines().count() >= 41);
            try (Application app = Velour.bootstrap(site, Map.of("DB_URL", url))) {
                Database db = app.get(Database.class);
                await().until(() -> db.query(String.class, "SELECT task_instance FROM velour_jobs")
                                .size()
                        == 1);
                killed.process().destroyForcibly().waitFor();
                if (kind != EmptyDatabase.SQLITE) {
                    // Waiting out the missed heartbeats once is enough.
                    db.execute("UPDATE velour_jobs SET last_heartbeat = 0");
                }
            }
            await().until(() ->
                    files.read("ran").endsWith("\n0 " + survivor.process().pid() + "\n"));
            survivor.process().destroy();
            survivor.process().waitFor();

            assertThat(files.read("ran").lines().map(line -> Integer.valueOf(line.split(" ", 2)[0])))
                    .containsExactlyInAnyOrderElementsOf(IntStream.concat(IntStream.of(0), IntStream.rangeClosed(0, 40))
                            .boxed()
                            .toList());
            assertThat(survivor.out()).contains("stopping");
            // On a busy machine a first connection can time out, and the server then tries again.
            assertThat(survivor.err().replaceAll("ERROR No job runs .* timed out", ""))
                    .contains("The process that ran it has gone.")
                    .doesNotContain("ERROR");
        }
    }
}
