package velour.http.undertow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import velour.http.Handler;
import velour.http.Response;
import velour.testing.TestApp;

@Timeout(60)
class WorkersTest {
    @Test
    void asManyHandlersBlockAtOnceAsTheSettingSaysAndNoMore(@TempDir Path site) {
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        BlockingQueue<String> answers = new LinkedBlockingQueue<>();
        Handler blocking = request -> {
            most.accumulateAndGet(inside.incrementAndGet(), Math::max);
            String answer = answers.take();
            inside.decrementAndGet();
            return Response.text(answer);
        };
        try (TestApp app = TestApp.in(site)
                .setting("server.workers", 20)
                .routes(router -> router.get("/wait", blocking))
                .boot()) {
            HttpRequest request = HttpRequest.newBuilder(app.serve().address().resolve("/wait"))
                    .build();
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            List<CompletableFuture<HttpResponse<String>>> sent = Stream.generate(
                            () -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                    .limit(60)
                    .toList();
            await().until(() -> inside.get() >= 20);
            sent.forEach(each -> answers.add("done"));
            assertThat(sent).allSatisfy(each -> assertThat(each.join().body()).isEqualTo("done"));
            assertThat(most).hasValue(20);
        }
    }
}
