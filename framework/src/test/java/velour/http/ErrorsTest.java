package velour.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import velour.support.UnavailableException;
import velour.testing.TestApp;

class ErrorsTest {
    private static TestApp.Builder failingWith(Exception fault) {
        return TestApp.inTemporarySite()
                .routes(router -> router.get("/fail", request -> {
                    throw fault;
                }));
    }

    record OneView(Function<Map<String, ?>, String> template) implements Views {
        @Override
        public Response render(String view, Map<String, ?> model, Request request) {
            return Response.html(template.apply(model));
        }

        @Override
        public boolean exists(String view) {
            return !view.equals("missing");
        }
    }

    @Test
    void visitorsSeeNoCauseInHtmlOrJson() {
        try (TestApp app = failingWith(new IOException("/srv/site/key")).boot()) {
            Response html = app.get("/fail");
            assertThat(html.status()).isEqualTo(500);
            assertThat(html.text()).contains("<html", "Something went wrong").doesNotContain("/srv", "IOException");
            assertThat(app.send(Request.builder("GET", "/fail").header("Accept", "text/html;q=0.5, application/json"))
                            .text())
                    .isEqualTo(
                            "{\"status\":500,\"title\":\"Server error\",\"message\":\"Something went wrong on our side.\"}");
        }
    }

    @Test
    void debugShowsTheCauseEscapedAndWithoutSecrets() {
        try (TestApp app = failingWith(new IOException("<b> s3cret-value at redis://me:hunter2@cache"))
                .setting("app.debug", true)
                .setting("http.bearer_token", "s3cret-value")
                .boot()) {
            assertThat(app.send(Request.builder("GET", "/fail?key=in-query").header("Cookie", "a=in-cookie"))
                            .text())
                    .contains("IOException: &lt;b&gt;", "routed at ErrorsTest.java:")
                    .doesNotContain("s3cret-value", "hunter2", "in-query", "in-cookie");
        }
    }

    @Test
    void anOutageIsA503() {
        try (TestApp app =
                failingWith(new UnavailableException("Redis is down", null)).boot()) {
            assertThat(app.get("/fail").status()).isEqualTo(503);
        }
    }

    @Test
    void theErrorViewIsUsedUnlessItFails() {
        Views views = new OneView(model -> model.get("status").equals(410) ? "themed " + model.get("message") : null);
        try (TestApp app = failingWith(new HttpException(410, "Sold."))
                .instance(Views.class, views)
                .boot()) {
            assertThat(app.get("/fail").text()).isEqualTo("themed Sold.");
            assertThat(app.get("/fail").status()).isEqualTo(410);
            assertThat(app.get("/%00").text()).contains("<h1>400 Bad request</h1>");
        }
    }

    @Test
    void eventsReportFaultsAndReplacePages() {
        IOException fault = new IOException("disk");
        try (TestApp app = failingWith(fault).boot()) {
            List<Throwable> reported = new ArrayList<>();
            app.app().events().listen(HttpEvents.EXCEPTION_REPORTING, report -> reported.add(report.error()));
            app.app()
                    .events()
                    .filter(
                            HttpEvents.EXCEPTION_RENDERING,
                            each -> each.withResponse(each.response().withBody("Sorry")));
            assertThat(app.get("/fail").text()).isEqualTo("Sorry");
            assertThat(app.get("/missing").text()).isEqualTo("Sorry");
            assertThat(reported).containsExactly(fault);
        }
    }

    @Test
    void theHandlerCanBeReplacedAndMayItselfFail() {
        ExceptionHandler own = new ExceptionHandler() {
            @Override
            public void report(Throwable error, Request request) {
                throw new IllegalStateException("report");
            }

            @Override
            public Response render(Throwable error, Request request) {
                return Response.text("mine").withStatus(((HttpException) error).status());
            }
        };
        try (TestApp app = failingWith(new IOException())
                .instance(ExceptionHandler.class, own)
                .boot()) {
            assertThat(app.post("/fail", Map.of()).text()).isEqualTo("mine");
            assertThat(app.post("/fail", Map.of()).header("Allow")).isPresent();
            assertThat(app.get("/fail").status()).isEqualTo(500);
        }
    }

    @Test
    void healthFailsWithACheckAndKeepsTheReasonPrivate() {
        try (TestApp app = TestApp.inTemporarySite().boot()) {
            assertThat(app.get("/health").status()).isEqualTo(200);
            app.app().get(Health.class).add("disk", () -> {
                throw new IOException("/srv/site");
            });
            Response response = app.get("/health");
            assertThat(response.status()).isEqualTo(503);
            assertThat(response.text()).contains("\"disk\":\"failing\"").doesNotContain("/srv");
        }
    }

    @Test
    void errorsUnderApiAreJsonUnlessHtmlIsAskedFor() {
        try (TestApp app = TestApp.inTemporarySite().boot()) {
            assertThat(app.get("/api/nothing").text()).startsWith("{\"status\":404");
            assertThat(app.send(Request.builder("GET", "/api/nothing").header("Accept", "*/*"))
                            .text())
                    .startsWith("{\"status\":404");
            assertThat(app.send(Request.builder("GET", "/api/nothing").header("Accept", "text/html,*/*;q=0.8"))
                            .text())
                    .contains("<html");
            assertThat(app.get("/apiary").text()).contains("<html");
        }
    }
}
