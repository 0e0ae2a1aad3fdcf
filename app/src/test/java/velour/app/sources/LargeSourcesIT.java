package velour.app.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Jar;

@Tag("slow")
class LargeSourcesIT {
    private static final int CLIENTS = 40;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @ParameterizedTest
    @ValueSource(strings = {"file", "db"})
    void fortyAreWrittenAndReadAtOnceInASmallHeap(String driver, @TempDir Path site) throws Exception {
        byte[] content = new byte[10_000_000];
        new Random(1).nextBytes(content);
        Jar jar = Jar.in(site).jvm("-Xmx256m").env("API_TOKEN", "open-sesame").env("CONTENT_DRIVER", driver);
        try (Jar.Running server = jar.serve()) {
            HttpRequest.Builder source = HttpRequest.newBuilder(server.uri("/api/sources/talk.mp3"))
                    .header("Authorization", "Bearer open-sesame")
                    .timeout(Duration.ofMinutes(2));
            HttpRequest put = source.copy()
                    .PUT(BodyPublishers.ofByteArrays(List.of(content)))
                    .build();
            assertThat(atOnce(() -> client.send(put, BodyHandlers.discarding()).statusCode()))
                    .containsOnly(200, 201);

            HttpRequest get = source.copy().build();
            assertThat(atOnce(() -> matches(client.send(get, BodyHandlers.ofInputStream()), content)))
                    .containsOnly(true);
            HttpRequest tail = source.header("Range", "bytes=-5").build();
            assertThat(client.send(tail, BodyHandlers.ofByteArray()).body().length)
                    .isEqualTo(5);
            assertThat(server.err()).doesNotContain("OutOfMemoryError");
        }
    }

    private static boolean matches(HttpResponse<InputStream> response, byte[] content) throws Exception {
        try (InputStream in = response.body()) {
            for (int at = 0; at < content.length; at += 100_000) {
                if (!Arrays.equals(in.readNBytes(100_000), Arrays.copyOfRange(content, at, at + 100_000))) {
                    return false;
                }
            }
            return in.read() < 0;
        }
    }

    private static <T> List<T> atOnce(Callable<T> call) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(Collections.nCopies(CLIENTS, call))) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
