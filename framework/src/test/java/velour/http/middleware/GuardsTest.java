package velour.http.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import velour.cache.Cache;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

class GuardsTest {
    @TempDir
    Path site;

    private TestApp.Builder behind(String... middleware) {
        return TestApp.in(site)
                .clock(Instant.EPOCH)
                .routes(router ->
                        router.get("/a", request -> Response.text("a")).middleware(middleware));
    }

    private static Response get(TestApp app, String header, String value) {
        return app.send(Request.builder("GET", "/a").header(header, value));
    }

    private static int from(TestApp app, String address) {
        return app.send(Request.builder("GET", "/a").from(address)).status();
    }

    @Test
    void securityHeadersAreDefaultsThatLeavePagesAlone() {
        try (TestApp app = behind().routes(
                        router -> router.use(Middleware.defaultHeaders(Map.of("x-frame-options", "DENY"))))
                .boot()) {
            assertThat(app.get("/missing").headers())
                    .containsEntry("X-Content-Type-Options", List.of("nosniff"))
                    .containsEntry("X-Frame-Options", List.of("DENY"))
                    .doesNotContainKey("Content-Security-Policy");
        }
        try (TestApp app = behind().setting("http.frame_options", "off")
                .setting("http.content_security_policy", "img-src *;\nfont-src *\n")
                .boot()) {
            assertThat(app.get("/a").headers())
                    .containsEntry("Content-Security-Policy", List.of("img-src *; font-src *"))
                    .doesNotContainKey("X-Frame-Options");
        }
    }

    @Test
    void theAccessLogHasOneLineARequestAndNoQuery() {
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        Logger log = (Logger) LoggerFactory.getLogger("velour.access");
        log.setLevel(Level.INFO);
        lines.start();
        log.addAppender(lines);
        try (TestApp quiet = behind().boot();
                TestApp logging = behind().setting("http.access_log", true).boot()) {
            quiet.get("/a");
            logging.get("/no%20page?token=1");
            assertThat(lines.list).singleElement().asString().containsPattern("127.0.0.1 GET /no%20page 404 \\d+ms$");
        } finally {
            log.detachAppender(lines);
        }
    }

    @Test
    void corsAnswersListedOriginsAheadOfGuards() {
        try (TestApp app = behind("bearer")
                .setting("cors.origins", "https://App.example.org/")
                .setting("cors.credentials", true)
                .boot()) {
            Response preflight = app.send(Request.builder("OPTIONS", "/a")
                    .header("Origin", "https://app.example.org")
                    .header("Access-Control-Request-Method", "PUT")
                    .header("Access-Control-Request-Headers", "authorization"));
            assertThat(preflight.status()).isEqualTo(204);
            assertThat(preflight.header("Access-Control-Allow-Headers")).contains("authorization");
            assertThat(get(app, "Origin", "https://app.example.org").headers())
                    .containsEntry("Access-Control-Allow-Origin", List.of("https://app.example.org"))
                    .containsEntry("Access-Control-Allow-Credentials", List.of("true"));
            Response other = get(app, "Origin", "https://app.example.org.example.net");
            assertThat(other.header("Access-Control-Allow-Origin")).isEmpty();
            assertThat(other.headers().get("Vary").toString()).contains("Origin");
        }
    }

    @Test
    void unsafeOrMalformedCorsSettingsFailTheBoot() {
        assertThatThrownBy(() -> behind().setting("cors.origins", "*")
                        .setting("cors.credentials", true)
                        .boot())
                .hasMessageContaining("List the origins");
        assertThatThrownBy(() -> behind().setting("cors.origins", "example.org").boot())
                .hasMessageContaining("https://example.org");
    }

    @Test
    void bearerLetsInOnlyTheTokenAndNobodyWithoutOne() {
        try (TestApp app =
                behind("bearer").setting("http.bearer_token", "open-sesame").boot()) {
            assertThat(get(app, "Authorization", "bearer open-sesame").text()).isEqualTo("a");
            assertThat(get(app, "Authorization", "Bearer open").status()).isEqualTo(401);
            assertThat(app.get("/a").header("WWW-Authenticate")).contains("Bearer");
        }
        try (TestApp app = behind("bearer").boot()) {
            assertThat(get(app, "Authorization", "Bearer ").status()).isEqualTo(401);
        }
        assertThatThrownBy(() -> behind("bearer:http.bearer_tokn").boot())
                .hasMessageContaining("Did you mean http.bearer_token?");
    }

    @Test
    void throttleCountsEachClientAndSaysWhenToReturn() {
        try (TestApp app = behind("throttle:slow")
                .file("config/throttle.yaml", "limits:\n  slow: 1/1m\n")
                .boot()) {
            assertThat(app.get("/a").status()).isEqualTo(200);
            app.advance(Duration.ofSeconds(20));
            app.app().get(Cache.class).clear();
            Response refused = get(app, "X-Forwarded-For", "192.0.2.9");
            assertThat(refused.status()).isEqualTo(429);
            assertThat(refused.header("Retry-After")).contains("40");
            assertThat(from(app, "192.0.2.1")).isEqualTo(200);
            assertThat(from(app, "2001:db8::1")).isEqualTo(200);
            assertThat(from(app, "2001:db8::2")).isEqualTo(429);
            app.advance(Duration.ofSeconds(40));
            assertThat(app.get("/a").status()).isEqualTo(200);
        }
    }

    @Test
    void serversOnOneDriverShareALimitUnderConcurrentRequests() {
        TestApp.Builder builder = behind("throttle:all")
                .setting("cache.driver", "file")
                .provider(app -> app.get(RateLimits.class).define("all", 10, Duration.ofHours(1), request -> ""));
        try (TestApp one = builder.boot();
                TestApp two = builder.boot()) {
            assertThat(IntStream.range(0, 40)
                            .parallel()
                            .map(i -> from(i % 2 == 0 ? one : two, "192.0.2." + i))
                            .filter(status -> status == 200))
                    .hasSize(10);
        }
    }

    @Test
    void anUnknownOrMalformedLimitFailsTheBoot() {
        assertThatThrownBy(() -> behind("throttle:slow").boot())
                .hasMessageContaining("No rate limit is named \"slow\"");
        assertThatThrownBy(() -> behind("throttle:slow")
                        .setting("throttle.limits.slow", "5")
                        .boot())
                .hasMessageContaining("5/10m");
    }
}
