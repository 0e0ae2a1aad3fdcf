package velour.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cms;
import velour.testing.TestApp;

class UnlistedTest {
    @Test
    void sitemapFalseLeavesOnlyTheSitemapAndAnUnlistedPageLeavesEveryList(@TempDir Path site) {
        try (TestApp app = TestApp.in(site)
                .provider(new Cms())
                .file("content/quiet.md", "---\nsitemap: false\ndate: 2020-01-01\n---\nOolong")
                .file("content/hugo.md", "---\nsitemap: {disable: true}\n---\nText")
                .file("content/404.md", "---\ndate: 2020-01-01\n---\nOolong")
                .file("content/aside.md", "---\nunlisted: true\ndate: 2020-01-01\n---\nOolong")
                .file("content/tea.md", "Text")
                .boot()) {
            assertThat(app.get("/sitemap.xml").text())
                    .contains("/tea<")
                    .doesNotContain("quiet", "hugo", "/404", "aside");
            for (String list : List.of("/", "/feed.xml", "/api/pages", "/api/search?q=oolong")) {
                await().untilAsserted(() ->
                        assertThat(app.get(list).text()).contains("/quiet").doesNotContain("/404", "/aside"));
            }
            assertThat(app.get("/aside").text()).contains("Oolong", "noindex");
        }
    }
}
