package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** A server that is killed in a stream of writes has lost none that it acknowledged, and torn no page. */
@Tag("slow")
class DurabilityIT {
    private static final int WRITERS = 4;
    private static final int WRITES = 60;
    private static final String ABSENT = "(absent)";

    @TempDir
    Path site;

    @Test
    void inFiles() throws Exception {
        killWhileWriting(Jar.in(site));
    }

    @Test
    void inSqlite() throws Exception {
        killWhileWriting(Jar.in(site).env("CONTENT_DRIVER", "db"));
    }

    @Test
    @EnabledIfEnvironmentVariable(
            named = "VELOUR_TEST_POSTGRESQL",
            matches = ".+",
            disabledReason = "Run under .ci/services")
    void inPostgresql() throws Exception {
        killWhileWriting(Jar.in(site).env("CONTENT_DRIVER", "db").env("DB_URL", Editor.emptyPostgresql()));
    }

    private static void killWhileWriting(Jar jar) throws Exception {
        jar.env("API_TOKEN", Editor.TOKEN);
        List<FutureTask<Integer>> writers;
        try (Jar.Running server = jar.serve()) {
            AtomicInteger total = new AtomicInteger();
            writers = IntStream.range(0, WRITERS)
                    .mapToObj(writer -> new FutureTask<>(() -> writeUntilCutOff(new Editor(server), writer, total)))
                    .toList();
            writers.forEach(writer -> new Thread(writer).start());
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> total.get() >= WRITES || writers.stream().anyMatch(FutureTask::isDone));
            assertThat(server.process().destroyForcibly().waitFor())
                    .as("ended by SIGKILL")
                    .isEqualTo(128 + 9);
            for (FutureTask<Integer> writer : writers) {
                writer.get();
            }
            assertThat(total.get()).isGreaterThanOrEqualTo(WRITES);
        }

        try (Jar.Running server = jar.serve()) {
            for (int writer = 0; writer < WRITERS; writer++) {
                int cutOff = writers.get(writer).get();
                for (int created = 0; created <= cutOff; created += 2) {
                    HttpResponse<String> kept = new Editor(server).get(source(writer, created));
                    String found = kept.statusCode() == 404 ? ABSENT : kept.body();
                    if (created + 1 < cutOff) {
                        assertThat(found).isEqualTo(text(created + 1));
                    } else {
                        // The write that was cut off may or may not have been kept, but only whole.
                        assertThat(found).isIn(created == cutOff ? ABSENT : text(created), text(cutOff));
                    }
                }
                if (cutOff > 0) {
                    assertThat(server.get("/writer" + writer + "/page0").body()).contains("The end");
                }
            }
        }
    }

    /** Returns how many writes were acknowledged. */
    private static int writeUntilCutOff(Editor editor, int writer, AtomicInteger total) throws InterruptedException {
        int write = 0;
        try {
            for (; write < 1000; write++) {
                assertThat(editor.put(source(writer, write), text(write))).isEqualTo(write % 2 == 0 ? 201 : 200);
                total.incrementAndGet();
            }
        } catch (IOException e) {
            return write;
        }
        throw new AssertionError("The server outlived the writes");
    }

    /** Each page is first created and then replaced. */
    private static String source(int writer, int write) {
        return "writer" + writer + "/page" + write / 2 + ".md";
    }

    private static String text(int write) {
        return ("Write number " + write + ".\n").repeat(2000) + "The end\n";
    }
}
