package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Jar;

@Tag("slow")
class AccountsIT {
    @TempDir
    Path site;

    @BeforeEach
    void write() throws IOException {
        Cli.in(site).file("content/index.md", "# Tea").file("content/plan.md", "---\nreaders: signed-in\n---\n# Hush");
    }

    private static HttpResponse<String> post(Jar.Running server, String path, String form, String from)
            throws Exception {
        return server.send(HttpRequest.newBuilder(server.uri(path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("X-Forwarded-For", from)
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    @Test
    void theFlagPrintsALinkAndTheSignInSurvivesAKill() throws Exception {
        String cookie;
        try (Jar.Running server = Jar.in(site).serve("--admin")) {
            await().until(() -> server.out().contains("Serving"));
            HttpResponse<String> joined =
                    post(server, Guest.linkIn(server.out()), "name=ada&password=tea+for+two", "192.0.2.1");
            cookie = joined.headers().firstValue("Set-Cookie").orElseThrow().split(";", 2)[0];
            assertThat(server.err()).doesNotContain("WARN", "ERROR");
        }
        try (Jar.Running server = Jar.in(site).env("ADMIN_ENABLED", "true").serve()) {
            await().until(() -> server.out().contains("Serving"));
            assertThat(server.out()).contains("/login").doesNotContain("join");
            assertThat(server.send(HttpRequest.newBuilder(server.uri("/plan")).header("Cookie", cookie))
                            .body())
                    .contains("Hush");
        }
    }

    @Test
    void aBurstOfSignInsFitsASmallHeap() throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(60);
        try (Jar.Running server = Jar.in(site)
                .jvm("-Xmx96m")
                .env("SERVER_TRUSTED_PROXIES", "127.0.0.1")
                .serve("--admin")) {
            List<Future<Integer>> answers = IntStream.range(0, 60)
                    .mapToObj(i -> clients.submit(() -> post(server, "/login", "password=x&name=n" + i, "192.0.2." + i)
                            .statusCode()))
                    .toList();
            assertThat(server.get("/").body()).contains("Tea");
            for (Future<Integer> answer : answers) {
                assertThat(answer.get()).isIn(401, 503);
            }
            assertThat(post(server, "/login", "password=x&name=kim", "192.0.2.99")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(server.err()).doesNotContain("OutOfMemoryError");
        } finally {
            clients.shutdownNow();
        }
    }

    @Test
    void withoutTheFlagOnlyTheProviderAndTheCommandsLoad(@TempDir Path logs) throws Exception {
        Path log = logs.resolve("classes.log");
        try (Jar.Running server =
                Jar.in(site).jvm("-Xlog:class+init:file=" + log).serve()) {
            assertThat(server.get("/login").statusCode()).isEqualTo(404);
        }
        assertThat(Files.readAllLines(log))
                .filteredOn(line -> line.matches(".*Initializing '(velour/app/accounts|com/password4j)/.*"))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*/(AccountsProvider|AccountCommands)\\b.*"));
        assertThat(site.resolve("storage")).doesNotExist();
    }
}
