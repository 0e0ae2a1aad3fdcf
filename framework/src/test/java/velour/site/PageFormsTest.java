package velour.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import velour.content.Page;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.Response;
import velour.http.Router;
import velour.testing.TestApp;

class PageFormsTest {
    record Vote(int stars) {}

    public static Response vote(Page page, Vote vote) {
        return Response.redirect(page.url() + "#" + vote.stars());
    }

    private static TestApp.Builder site() {
        return TestApp.inTemporarySite()
                .setting("app.url", "https://example.org/kb")
                .file("content/index.md", "# Home")
                .file("content/thé.md", "# Tea")
                .file("content/pay.md", "---\nreaders: staff\n---\n# Hush")
                .file("content/guarded.md", "# Hush")
                .file(
                        "themes/default/votes.peb",
                        "[{{ forms.a.values.stars }}|{{ forms.a.errors.stars }}|{{ forms.b.errors.stars }}]")
                .provider(app -> app.afterBoot(() -> {
                    Site site = app.get(Site.class);
                    site.fill("page.after", "votes");
                    site.form("a", page -> !page.path().equals("/"), PageFormsTest.class, "vote");
                    site.form("b", page -> true, PageFormsTest.class, "vote");
                    Router router = app.get(Router.class);
                    router.get("/desk", request -> Response.text("desk")).middleware("role:staff, board");
                    router.post("/desk", request -> Response.text("done")).middleware("role:signed-in");
                    router.use((request, next) -> request.path().equals("/guarded")
                            ? Response.empty(401)
                            : next.handle(request.header("Role")
                                    .map(role -> request.withAttribute(Reader.class, new Reader("ann", Set.of(role))))
                                    .orElse(request)));
                }));
    }

    @Test
    void aWrongFormComesBackOnItsPageForThatVisitorAlone() {
        try (TestApp app = site().boot()) {
            for (int cached = 0; cached < 2; cached++) {
                Response again = app.post("/kb/th%C3%A9?_form=a", Map.of("stars", "<many>"));
                assertThat(again.status()).isEqualTo(422);
                assertThat(again.text()).contains(">Tea</h1>", "[&lt;many&gt;|must be a whole number|]");
                assertThat(app.get("/kb/th%C3%A9?_form=a").text()).contains("[||]");
            }
            assertThat(app.post("/kb/th%C3%A9?_form=a", Map.of("stars", 5)).header("Location"))
                    .contains("/kb/th%C3%A9#5");
            assertThat(app.post("/kb/?_form=b", Map.of("stars", 5)).header("Location"))
                    .contains("/kb/#5");
        }
    }

    @Test
    void aFormIsTakenOnlyWhereItsSenderCouldSeeIt() {
        try (TestApp app = site().boot()) {
            Map<String, Integer> statuses = Map.of(
                    "/?_form=a", 404,
                    "/pay?_form=a", 404,
                    "/none?_form=a", 404,
                    "/guarded?_form=a", 401,
                    "/_velour/forms/a", 404,
                    "/?_form=c", 405,
                    "/", 405);
            statuses.forEach((path, status) -> {
                Response refused = app.post("/kb" + path, Map.of("stars", "many"));
                assertThat(refused.status()).as(path).isEqualTo(status);
                assertThat(refused.text()).doesNotContain(">Hush</h1>");
            });
            assertThat(app.send(Request.builder("POST", "/kb/pay?_form=a")
                                    .header("Role", "staff")
                                    .form(Map.of("stars", "many")))
                            .text())
                    .contains(">Hush</h1>", "must be a whole number");
            assertThat(app.send(Request.builder("POST", "/kb/?_form=b")
                                    .header("Sec-Fetch-Site", "cross-site")
                                    .json(Map.of("stars", 5)))
                            .status())
                    .isEqualTo(403);
        }
    }

    @Test
    void aRouteCanAskForARole() {
        try (TestApp app = site().boot()) {
            assertThat(app.get("/kb/desk").text()).contains("serve --admin");
            app.app().get(Site.class).signInAt("/login");
            assertThat(app.get("/kb/desk").header("Location")).contains("/kb/login?next=%2Fdesk");
            assertThat(app.post("/kb/desk", Map.of()).status()).isEqualTo(403);
            assertThat(app.send(Request.builder("GET", "/kb/desk").header("Role", "cook"))
                            .text())
                    .contains("This needs the role staff or board.");
            Response desk = app.send(Request.builder("GET", "/kb/desk").header("Role", "board"));
            assertThat(desk.text()).isEqualTo("desk");
            assertThat(desk.header("Cache-Control").orElseThrow()).contains("private");
            var write = Request.builder("POST", "/kb/desk").header("Role", "cook");
            assertThat(app.send(write).text()).isEqualTo("done");
            assertThat(app.send(write.header("Sec-Fetch-Site", "same-site")).status())
                    .isEqualTo(403);
        }
    }

    @Test
    void readingTheRequestInACachedTemplateIsAnErrorOnlyWhileDeveloping() {
        for (boolean dev : new boolean[] {true, false}) {
            try (TestApp app = TestApp.inTemporarySite()
                    .setting("app.reload", dev)
                    .setting("app.debug", true)
                    .file("content/index.md", "---\nlayout: token\n---\n")
                    .file("content/asks.md", "---\nlayout: asks\n---\n")
                    .file("themes/default/layouts/token.peb", "<p>\n[{{ request.csrfToken }}]")
                    .file(
                            "themes/default/layouts/asks.peb",
                            "[{% if request is not null %}{{ request.path }}{% endif %}]\n{{ page.meta.request.path }}")
                    .file("routes/web.yaml", "- get: /view\n  view: asks")
                    .boot()) {
                assertThat(app.get("/").text())
                        .contains(
                                dev
                                        ? new String[] {"token.peb:2: request.csrfToken", "same-origin"}
                                        : new String[] {"[]"});
                assertThat(app.get("/asks").text()).startsWith("[]");
                assertThat(app.get("/view").text()).startsWith("[/view]");
            }
        }
    }
}
