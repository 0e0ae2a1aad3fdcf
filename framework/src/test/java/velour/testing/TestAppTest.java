package velour.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import velour.LoggedWarnings;
import velour.events.Event;
import velour.http.Cookie;
import velour.http.HttpServer;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.kernel.AppEvents;
import velour.kernel.Application;

class TestAppTest {
    @Test
    void aPathOfTheCmsSaysWhyItIsMissing() {
        try (TestApp app = TestApp.inTemporarySite().boot()) {
            assertThat(LoggedWarnings.of(TestApp.class, () -> app.get("/search?q=tea")))
                    .singleElement()
                    .asString()
                    .contains("cms()");
            assertThat(app.get("/feed.xml").header("Velour-Hint")).isPresent();
            assertThat(app.get("/other").header("Velour-Hint")).isEmpty();
        }
        assertThatThrownBy(() -> TestApp.inTemporarySite().cms().boot()).hasMessageContaining("Add velour.jar");
    }

    @Test
    void theServersEventsFireWhileItAnswers() {
        List<String> seen = new ArrayList<>();
        try (TestApp app = TestApp.inTemporarySite().boot()) {
            for (Event<Application> event : List.of(AppEvents.SERVING, AppEvents.STOPPING)) {
                app.app()
                        .events()
                        .listen(
                                event,
                                live -> seen.add(event.name() + " "
                                        + live.get(HttpServer.class).address().getScheme()));
            }
            assertThat(seen).isEmpty();
            app.serve();
        }
        assertThat(seen).containsExactly("app.serving http", "app.stopping http");
    }

    @Test
    void anOverrideBeatsAProvidersBindingAndASettingBeatsAFile() {
        try (TestApp app = TestApp.inTemporarySite()
                .file("config/app.yaml", "name: File")
                .setting("app.name", "Test")
                .instance(Locale.class, Locale.FRENCH)
                .provider(site -> site.instance(Locale.class, Locale.GERMAN))
                .boot()) {
            assertThat(app.app().get(Locale.class)).isEqualTo(Locale.FRENCH);
            assertThat(app.app().config().getString("app.name")).isEqualTo("Test");
        }
    }

    @Test
    void theClockIsInTheSitesZoneAndMovesWhenTold() {
        try (TestApp app = TestApp.inTemporarySite()
                .variable("APP_TIMEZONE", "Asia/Tokyo")
                .clock(Instant.EPOCH)
                .boot()) {
            app.advance(Duration.ofHours(1));
            assertThat(LocalTime.now(app.app().clock())).isEqualTo(LocalTime.of(10, 0));
        }
    }

    @Test
    void theJarKeepsCookiesByPathUntilTheyExpire() {
        try (TestApp app = TestApp.inTemporarySite()
                .routes(router -> {
                    router.get(
                            "/set",
                            request -> Response.empty(204)
                                    .withCookie("a", "1")
                                    .withCookie(
                                            Cookie.of("b", "2").withPath("/in").withMaxAge(Duration.ofMinutes(1))));
                    router.get(
                            "/{any}",
                            request -> Response.text(request.header("Cookie").orElse("")));
                })
                .boot()) {
            RequestBuilder inside = Request.builder("GET", "/in");
            app.get("/set");
            assertThat(app.send(inside).text()).isEqualTo("a=1; b=2");
            assertThat(app.get("/inn").text()).isEqualTo("a=1");
            app.advance(Duration.ofMinutes(2));
            assertThat(app.send(inside).text()).isEqualTo("a=1");
        }
    }

    @Test
    void aTemporarySiteIsDeleted() {
        TestApp app = TestApp.inTemporarySite().file("content/a.md", "A").boot();
        assertThat(app.app().basePath("content/a.md")).exists();
        app.close();
        assertThat(app.app().basePath()).doesNotExist();
    }

    @Test
    void oneMiddlewareRunsAlone() throws Exception {
        Middleware loud = (request, next) -> Response.text(next.handle(request).text() + "!");
        assertThat(TestApp.run(loud, Request.builder("GET", "/a"), request -> Response.text(request.path()))
                        .text())
                .isEqualTo("/a!");
    }
}
