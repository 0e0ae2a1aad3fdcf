package velour.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.LoggedWarnings;
import velour.content.PageService;
import velour.http.HttpException;
import velour.http.Response;
import velour.support.UnavailableException;
import velour.testing.TestApp;

class ContentFaultsTest {
    @TempDir
    Path site;

    @Test
    void aVanishedFolderLeavesTheLastSiteUpAndFailsTheHealthCheck() throws IOException {
        try (TestApp app = TestApp.in(site)
                .file("content/index.md", "# Tea")
                .file("content/a.md", "Green")
                .boot()) {
            assertThat(app.get("/health").status()).isEqualTo(200);
            app.get("/");

            Files.move(site.resolve("content"), site.resolve("content.bak"));
            await().until(() -> app.get("/health").status() == 503);
            assertThat(app.get("/").text()).contains("Tea").doesNotContain("Your site is running");
            assertThat(app.get("/a").text()).contains("Green");
            assertThatThrownBy(() -> app.app().get(PageService.class).save("b.md", new byte[1]))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("has gone");
            assertThat(site.resolve("content")).doesNotExist();

            Files.writeString(site.resolve("content.bak/a.md"), "Black");
            Files.move(site.resolve("content.bak"), site.resolve("content"));
            await().until(() ->
                    app.get("/health").status() == 200 && app.get("/a").text().contains("Black"));
        }
    }

    @Test
    void thePage404IsShownForMissingPagesAndListedNowhere() {
        try (TestApp app = TestApp.in(site)
                .file("content/404.md", "---\ntitle: Spilt\ntags: oops\n---\nTry *[the tea](tea.md)*.")
                .file("content/tea.md", "# Tea")
                .routes(router -> router.get("/order", request -> {
                    throw new HttpException(404, "No such order.");
                }))
                .boot()) {
            Response missing = app.get("/no/such");
            assertThat(missing.status()).isEqualTo(404);
            assertThat(missing.text()).contains("Spilt", "<em><a href=\"/tea\">the tea</a></em>");
            assertThat(app.get("/order").text()).contains("No such order.").doesNotContain("Spilt");

            assertThat(app.get("/tea").text() + app.get("/").text()).doesNotContain("Spilt", "/404");
            assertThat(app.get("/tags/oops").status()).isEqualTo(404);
            assertThat(app.get("/404").text()).contains("Spilt", "noindex");
        }
    }

    @Test
    void anObjectBesideAPageIsResolved() {
        try (TestApp app = TestApp.in(site)
                .file("content/guide/index.md", "<object data=\"d.svg\"></object>\n\n<p data=\"d.svg\"></p>")
                .file("content/guide/d.svg", "<svg/>")
                .boot()) {
            assertThat(app.get("/guide").text()).contains("<object data=\"/guide/d.svg\">", "<p data=\"d.svg\">");
        }
    }

    @Test
    void theSanitizerKeepsPicturesAndNothingThatRuns() {
        String page = """
                ![dot](data:image/png;base64,AAAA) <img src="data:image/png;base64,BBBB">
                <picture><source srcset="a.png 2x" media="(min-width: 9px)"><img src="a.png" srcset="a.png 1x, https://example.org/b.png 2x"></picture>

                ![svg](data:image/svg+xml;base64,CCCC) [link](data:image/png;base64,DDDD) <img srcset="a.png 1x, javascript:x() 2x">
                """;
        try (TestApp app = TestApp.in(site)
                .setting("content.html", "sanitize")
                .file("content/d/p.md", page)
                .file("content/d/a.png", "")
                .boot()) {
            assertThat(app.get("/d/p").text())
                    .contains(
                            "base64,AAAA",
                            "base64,BBBB",
                            "srcset=\"/d/a.png 2x\"",
                            "srcset=\"/d/a.png 1x, https://example.org/b.png 2x\"")
                    .doesNotContain("CCCC", "DDDD", "javascript:");
        }
    }

    @Test
    void aPagePastItsBudgetFailsAloneAndItsFolderStillListsIt() throws ClassNotFoundException {
        String table = "|a".repeat(1000) + "\n" + "|-".repeat(1000) + "\n" + "|x\n".repeat(990);
        try (TestApp app =
                TestApp.in(site).file("content/d/wide.md", "# Wide\n\n" + table).boot()) {
            assertThat(app.get("/d").text()).contains("Wide");
            assertThat(LoggedWarnings.of(
                            Class.forName("velour.http.ErrorPages"),
                            () -> assertThat(app.get("/d/wide").status()).isEqualTo(500)))
                    .singleElement()
                    .asString()
                    .contains("d/wide.md:1:", "content.max_nodes");
        }
    }

    @Test
    void theLogNamesAPostThatIsDueFurtherEast() {
        TestApp.Builder files = TestApp.in(site)
                .clock(Instant.parse("2025-01-01T20:00:00Z"))
                .file("content/today.md", "---\ndate: 2025-01-02\n---\nText");
        List<String> logged = LoggedWarnings.of(PageService.class, () -> {
            try (TestApp app = files.boot()) {
                assertThat(app.get("/today").status()).isEqualTo(404);
            }
        });
        assertThat(logged).singleElement().asString().contains("today.md:1:", "app.timezone");
    }
}
