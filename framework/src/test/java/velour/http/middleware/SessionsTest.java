package velour.http.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.cache.Cache;
import velour.http.Handler;
import velour.http.Request;
import velour.http.Response;
import velour.http.Session;
import velour.testing.TestApp;

class SessionsTest {
    @TempDir
    Path site;

    private static Handler doing(Consumer<Session> action) {
        return request -> {
            action.accept(request.session());
            return Response.empty(204);
        };
    }

    private TestApp.Builder builder() {
        return TestApp.in(site)
                .routes(router -> router.group("", group -> {
                            group.get("/idle", request -> Response.text("idle"));
                            group.get(
                                    "/who",
                                    request -> Response.text(
                                            request.session().get("user").orElse("nobody")));
                            group.get("/in", doing(session -> session.put("user", "é&a=b")));
                            group.get("/flash", doing(session -> session.flash("user", "guest")));
                            group.get("/renew", doing(Session::renew));
                            group.get("/out", doing(Session::invalidate));
                            group.get(
                                    "/token",
                                    request -> Response.text(request.session().csrfToken()));
                            group.post("/save", request -> Response.text("saved"))
                                    .middleware("csrf");
                        })
                        .use("session"));
    }

    private static String cookie(Response response) {
        return response.header("Set-Cookie").orElseThrow().split(";", 2)[0];
    }

    private static String who(TestApp app, String cookie) {
        return app.send(Request.builder("GET", "/who").header("Cookie", cookie)).text();
    }

    @Test
    void aSessionStartsOnlyWhenWritten() {
        try (TestApp app = builder().boot()) {
            assertThat(app.get("/idle").headers()).doesNotContainKeys("Set-Cookie", "Cache-Control");
            assertThat(app.get("/who").header("Set-Cookie")).isEmpty();
            assertThat(app.get("/in").header("Set-Cookie").orElseThrow())
                    .matches("velour_session=[\\w-]{43}; Path=/; HttpOnly; SameSite=Lax");
            Response known = app.get("/who");
            assertThat(known.text()).isEqualTo("é&a=b");
            assertThat(known.header("Cache-Control")).contains("private, no-store");
        }
    }

    @Test
    void theCookieIsSecureOverHttpsAndKeepsToTheMountPath() {
        try (TestApp app = builder().boot()) {
            assertThat(app.send(Request.builder("GET", "/in").secure())
                            .header("Set-Cookie")
                            .orElseThrow())
                    .contains("; Secure");
        }
        try (TestApp app =
                builder().setting("app.url", "https://example.org/kb").boot()) {
            assertThat(app.get("/kb/in").header("Set-Cookie").orElseThrow()).contains("; Path=/kb; Secure");
            assertThat(app.get("/kb/who").text()).isEqualTo("é&a=b");
        }
    }

    @Test
    void onlyTheCurrentIssuedIdWorks() {
        try (TestApp app = builder().boot()) {
            String first = cookie(app.send(Request.builder("GET", "/in").header("Cookie", "velour_session=planted")));
            assertThat(who(app, "velour_session=planted")).isEqualTo("nobody");
            String second = cookie(app.get("/renew"));
            assertThat(who(app, first)).isEqualTo("nobody");
            assertThat(who(app, second)).isEqualTo("é&a=b");
            assertThat(app.get("/out").header("Set-Cookie").orElseThrow()).contains("Max-Age=0");
            assertThat(who(app, second)).isEqualTo("nobody");
        }
    }

    @Test
    void aFlashValueLastsForOneUse() {
        try (TestApp app = builder().boot()) {
            app.get("/flash");
            app.get("/idle");
            assertThat(app.get("/who").text()).isEqualTo("guest");
            assertThat(app.get("/who").text()).isEqualTo("nobody");
        }
    }

    @Test
    void aSessionEndsWhenUnusedForItsLifetime() {
        try (TestApp app = builder().boot()) {
            app.get("/in");
            for (int i = 0; i < 3; i++) {
                app.advance(Duration.ofMinutes(110));
                assertThat(app.get("/who").text()).isEqualTo("é&a=b");
            }
            app.advance(Duration.ofMinutes(121));
            assertThat(app.get("/who").text()).isEqualTo("nobody");
        }
    }

    @Test
    void serversOnOneDriverShareSessionsThatOutliveAClearedCache() {
        try (TestApp one = builder().setting("cache.driver", "file").boot();
                TestApp two = builder().setting("cache.driver", "file").boot()) {
            String cookie = cookie(one.get("/in"));
            one.app().get(Cache.class).clear();
            assertThat(who(two, cookie)).isEqualTo("é&a=b");
        }
    }

    @Test
    void csrfTakesOnlyThisSessionsToken() {
        try (TestApp app = builder().boot()) {
            Response forged = app.post("/save", Map.of("_token", ""));
            assertThat(forged.status()).isEqualTo(403);
            assertThat(forged.header("Set-Cookie")).isEmpty();
            String others = app.get("/token").text();
            app.clearCookies();
            String own = app.get("/token").text();
            assertThat(app.post("/save", Map.of("_token", others)).status()).isEqualTo(403);
            assertThat(app.post("/save", Map.of("_token", own)).text()).isEqualTo("saved");
            assertThat(app.send(Request.builder("POST", "/save").header("X-CSRF-Token", own))
                            .text())
                    .isEqualTo("saved");
            app.get("/renew");
            assertThat(app.post("/save", Map.of("_token", own)).status()).isEqualTo(403);
        }
    }

    @Test
    void askingForASessionWithoutTheMiddlewareSaysWhatToAdd() {
        assertThatThrownBy(() -> Request.builder("GET", "/a").build().session())
                .hasMessageContaining(".middleware(\"session\")");
    }
}
