package velour.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.PageService;
import velour.testing.TestApp;

class ListingsTest {
    @TempDir
    Path site;

    @Test
    void aPageListsThoseThatHaveATermAndMayBeSeen() {
        try (TestApp app = TestApp.in(site)
                .setting("theme.page_size", "2")
                .file("content/tea.md", "---\nlist_term: {Series: Green Tea}\n---\nAll parts.")
                .file("content/a.md", part("Old", "date: 2020-01-01"))
                .file("content/x/b.md", part("New", "date: 2021-01-01"))
                .file("content/c.md", part("First", "weight: 1"))
                .file("content/d.md", part("Later", "date: 2999-01-01"))
                .file("content/e.md", part("Private", "readers: [staff]"))
                .boot()) {
            assertThat(app.get("/tea").text()).contains("All parts.", "/tea/page/2");
            assertThat(listed(app, "/tea")).containsExactlyInAnyOrder("/c", "/x/b", "/tea/page/2");
            assertThat(listed(app, "/tea/page/2")).contains("/a").doesNotContain("/c", "/d", "/e");
            assertThat(app.get("/tea/page/1").header("Location")).hasValue("/tea");
            assertThat(app.get("/tea/page/3").status()).isEqualTo(404);

            app.app().get(PageService.class).delete("c.md");

            assertThat(listed(app, "/tea")).containsExactly("/x/b", "/a");
        }
    }

    @Test
    void aRedirectWinsOverAFolderWithNoPageAndAnswersWhereNoListDoes() {
        try (TestApp app = TestApp.in(site)
                .setting("theme.page_size", "1")
                .file("content/_site.yaml", """
                        redirects:
                          /guide: guide/a.md
                          /same: same/
                          /guide/page/2: /
                          /guide/page/3: /
                          /tags/c-sharp: /tags/c%23
                        """)
                .file("content/guide/a.md", "---\ntags: [C#]\n---\n")
                .file("content/guide/b.md", "B")
                .file("content/same/c.md", "C")
                .boot()) {
            assertThat(app.get("/guide").header("Location")).hasValue("/guide/a");
            assertThat(app.get("/same").status()).isEqualTo(200);
            assertThat(app.get("/guide/page/2").status()).isEqualTo(200);
            assertThat(app.get("/guide/page/3").header("Location")).hasValue("/");
            assertThat(app.get("/tags/c-sharp").header("Location")).hasValue("/tags/c%23");
            assertThat(app.get("/tags/none").status()).isEqualTo(404);
        }
    }

    private static String part(String title, String key) {
        return "---\ntitle: " + title + "\n" + key + "\ntaxonomies: {series: [green tea]}\n---\n";
    }

    private static List<String> listed(TestApp app, String url) {
        return Jsoup.parse(app.get(url).text()).select("main a:not(.trail a, .menu a)").eachAttr("href").stream()
                .distinct()
                .toList();
    }
}
