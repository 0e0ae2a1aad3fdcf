package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Two jars on one PostgreSQL and one Redis. The second reaches both through relays that the tests cut. */
@EnabledIfEnvironmentVariable(
        named = "VELOUR_TEST_POSTGRESQL",
        matches = ".+",
        disabledReason = "Run under .ci/services")
@EnabledIfEnvironmentVariable(named = "VELOUR_TEST_REDIS", matches = ".+", disabledReason = "Run under .ci/services")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class SeveralServersIT {
    private static final String MODULE = """
            package visits;

            import java.time.Duration;
            import velour.http.Response;
            import velour.http.Router;
            import velour.http.middleware.RateLimits;
            import velour.kernel.Application;
            import velour.module.BaseModule;

            public class Visits extends BaseModule {
                @Override
                public void boot(Application app) {
                    app.get(RateLimits.class).define("three", 3, Duration.ofHours(1));
                    Router router = app.get(Router.class);
                    router.get("/limited", request -> Response.text("ok")).middleware("throttle:three");
                    router.get("/visits", request -> {
                        String marks = request.session().get("marks").orElse("") + "x";
                        request.session().put("marks", marks);
                        return Response.text(marks);
                    }).middleware("session");
                }
            }
            """;

    private final List<AutoCloseable> started = new ArrayList<>();
    private Relay database;
    private Relay redis;
    private Jar.Running one;
    private Jar.Running two;

    @BeforeAll
    void startBothAtOnceOnAnEmptyDatabase(@TempDir Path folder) throws Exception {
        String url = Editor.emptyPostgresql();
        String prefix = UUID.randomUUID().toString();
        database = closeLater(new Relay(url));
        redis = closeLater(new Relay(System.getenv("VELOUR_TEST_REDIS")));
        FutureTask<Jar.Running> first =
                new FutureTask<>(() -> serve(folder.resolve("one"), url, System.getenv("VELOUR_TEST_REDIS"), prefix));
        new Thread(first).start();
        try {
            two = serve(folder.resolve("two"), database.url(), redis.url(), prefix);
        } finally {
            one = first.get();
        }
    }

    @AfterEach
    void mendTheLines() {
        database.mend();
        redis.mend();
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable each : started) {
            each.close();
        }
    }

    @Test
    void anEditThroughOneShowsOnTheOther() throws Exception {
        assertThat(new Editor(one).put("tea.md", "Green")).isEqualTo(201);
        assertThat(one.get("/tea").body()).contains("Green");
        awaitText(two, "/tea", "Green");

        assertThat(new Editor(two).put("tea.md", "Black")).isEqualTo(200);
        awaitText(one, "/tea", "Black");

        assertThat(new Editor(one).delete("tea.md")).isEqualTo(200);
        await().until(() -> two.get("/tea").statusCode() == 404);
    }

    @Test
    void ofTwoEditsOfOneRevisionExactlyOneIsKept() throws Exception {
        new Editor(one).put("race.md", "Start");
        for (int round = 0; round < 10; round++) {
            String etag =
                    new Editor(one).get("race.md").headers().firstValue("ETag").orElseThrow();
            String first = "First " + round;
            FutureTask<Integer> throughOne = new FutureTask<>(() -> new Editor(one).put("race.md", first, etag));
            new Thread(throughOne).start();
            int throughTwo = new Editor(two).put("race.md", "Second " + round, etag);

            assertThat(List.of(throughOne.get(), throughTwo)).containsExactlyInAnyOrder(200, 412);
            assertThat(new Editor(two).get("race.md").body()).isEqualTo(throughTwo == 200 ? "Second " + round : first);
        }
    }

    @Test
    void sessionsAndRateLimitsAreShared() throws Exception {
        assertThat(visit(two, newSession()).body()).isEqualTo("xx");

        List<Integer> statuses = new ArrayList<>();
        for (Jar.Running server : List.of(one, two, one, two)) {
            statuses.add(server.get("/limited").statusCode());
        }
        assertThat(statuses).containsExactly(200, 200, 200, 429);
    }

    @Test
    void aDatabaseOutageKeepsCachedPagesAndLosesNoEdit() throws Exception {
        new Editor(one).put("gone.md", "Soon deleted");
        new Editor(one).put("menu.md", "Before");
        awaitText(two, "/menu", "Before");

        database.cut();
        assertThat(new Editor(two).put("menu.md", "Refused")).isEqualTo(503);
        assertThat(new Editor(two).delete("menu.md")).isEqualTo(503);
        assertThat(new Editor(one).put("menu.md", "During")).isEqualTo(200);
        assertThat(new Editor(one).delete("gone.md")).isEqualTo(200);
        await().during(Duration.ofSeconds(1))
                .until(() -> two.get("/menu").body().contains("Before"));

        database.mend();
        awaitText(two, "/menu", "During");
        assertThat(two.get("/gone").statusCode()).isEqualTo(404);
        assertThat(new Editor(two).put("menu.md", "After")).isEqualTo(200);
        awaitText(one, "/menu", "After");
    }

    @Test
    void connectionsThatGoSilentAreReplaced() throws Exception {
        new Editor(two).put("news.md", "Before");
        awaitText(two, "/news", "Before");

        database.forget();
        redis.forget();
        new Editor(one).put("news.md", "During");

        awaitText(two, "/news", "During");
        assertThat(new Editor(two).put("news.md", "After")).isEqualTo(200);
    }

    @Test
    void aRedisOutageKeepsCachedPagesAndSessions() throws Exception {
        new Editor(two).put("hours.md", "Before");
        awaitText(two, "/hours", "Before");
        String session = newSession();

        redis.cut();
        assertThat(two.get("/hours").body()).contains("Before");
        assertThat(new Editor(two).put("hours.md", "Refused")).isEqualTo(503);
        assertThat(visit(two, session).statusCode()).isEqualTo(503);

        redis.mend();
        assertThat(visit(two, session).body()).isEqualTo("xx");
        assertThat(new Editor(two).put("hours.md", "After")).isEqualTo(200);
        awaitText(one, "/hours", "After");
    }

    private String newSession() throws Exception {
        return one.get("/visits")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .replaceFirst(";.*", "");
    }

    private static HttpResponse<String> visit(Jar.Running server, String cookie) throws Exception {
        return server.send(HttpRequest.newBuilder(server.uri("/visits")).header("Cookie", cookie));
    }

    private static void awaitText(Jar.Running server, String path, String text) {
        await().untilAsserted(() -> assertThat(server.get(path).body()).contains(text));
    }

    private Jar.Running serve(Path site, String databaseUrl, String redisUrl, String prefix) throws IOException {
        Path module = site.resolve("modules/visits");
        Files.writeString(Files.createDirectories(module.resolve("src/visits")).resolve("Visits.java"), MODULE);
        Files.writeString(
                module.resolve("module.json"),
                "{\"name\": \"visits\", \"version\": \"1.0.0\", \"entry\": \"visits.Visits\"}");
        Files.writeString(
                Files.createDirectories(site.resolve("storage")).resolve("modules.json"),
                "{\"enabled\": [\"visits\"]}");
        return closeLater(Jar.in(site)
                .env("CONTENT_DRIVER", "db")
                .env("DB_URL", databaseUrl)
                .env("CACHE_DRIVER", "redis")
                .env("CACHE_PREFIX", prefix)
                .env("REDIS_URL", redisUrl)
                .env("APP_KEY", "one-key-for-both-servers")
                .env("API_TOKEN", Editor.TOKEN)
                .serve());
    }

    private synchronized <T extends AutoCloseable> T closeLater(T resource) {
        started.add(resource);
        return resource;
    }
}
