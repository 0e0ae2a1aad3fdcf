package velour.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.Velour;
import velour.testing.TestApp;

class DraftsTest {
    @TempDir
    Path site;

    private TestApp.Builder drafts() {
        return TestApp.in(site)
                .file("content/index.md", "# Home")
                .file("content/plans/tea.md", "---\ndraft: true\n---\n# Tea plan\n\n![](map.png)")
                .file("content/plans/other.md", "---\ndraft: true\n---\n# Other plan\n\n![](other.png)")
                .file("content/plans/map.png", "map")
                .file("content/plans/other.png", "other");
    }

    @Test
    void aPreviewLinkShowsOneDraftWithItsImagesUntilItExpires() {
        try (TestApp app = drafts().boot()) {
            StringWriter out = new StringWriter();
            String[] args = {"page:preview", "/plans/tea", "--expires", "2h", "--site", site.toString()};
            assertThat(Velour.run(args, new PrintWriter(out), new PrintWriter(new StringWriter())))
                    .isZero();
            String query = "?" + URI.create(out.toString().strip()).getRawQuery();

            Document page = PagesOverHttpTest.html(app, "/plans/tea" + query);
            assertThat(page.text()).contains("Tea plan", "draft").doesNotContain("Other plan");
            assertThat(page.select("meta[name=robots]").attr("content")).isEqualTo("noindex");
            assertThat(app.get(page.select("article img").attr("src")).text()).isEqualTo("map");
            assertThat(app.get("/plans/tea" + query).header("Cache-Control").orElseThrow())
                    .contains("no-store");

            for (String url : List.of(
                    "/plans/tea",
                    "/plans/map.png",
                    "/plans/other" + query,
                    "/plans/other.png" + query,
                    "/plans/tea" + query + "x")) {
                assertThat(app.get(url).status()).as(url).isEqualTo(404);
            }
            assertThat(app.get("/").text()).doesNotContain("plan");
            app.advance(Duration.ofHours(2));
            assertThat(app.get("/plans/tea" + query).text()).contains("expired").doesNotContain("Tea plan");
        }
    }

    @Test
    void whileWritingDraftsAreMarkedAndABrokenPageSaysWhy() throws Exception {
        try (TestApp app = drafts().setting("content.drafts", true)
                .setting("app.reload", true)
                .boot()) {
            assertThat(PagesOverHttpTest.html(app, "/plans/tea")
                            .select(".badge")
                            .text())
                    .isEqualTo("draft");
            String version = app.get("/_velour/version").text();
            Files.writeString(site.resolve("content/index.md"), "---\ntags: [open\n---\n# Broken");
            await().until(() -> !app.get("/_velour/version").text().equals(version));
            Document home = PagesOverHttpTest.html(app, "/");
            assertThat(home.select("h1").text()).isEqualTo("Home");
            assertThat(home.select("[role=alert]").text()).startsWith("index.md:");
        }
    }
}
