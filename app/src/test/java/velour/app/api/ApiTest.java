package velour.app.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cms;
import velour.http.Response;
import velour.testing.TestApp;

class ApiTest {
    private TestApp app;

    @BeforeEach
    void boot(@TempDir Path site) {
        app = TestApp.in(site)
                .provider(new Cms())
                .setting("app.url", "https://example.org/kb")
                .variable("API_META", "author,rating")
                .clock(Instant.parse("2025-01-01T00:00:00Z"))
                .file("content/index.md", "# Home")
                .file("content/blog/tea.md", """
                        ---
                        title: Tea & "cake"
                        date: 2024-03-01
                        tags: [C++, Food]
                        aliases: [/old]
                        author: {team: kitchen}
                        salary: 100
                        ---
                        Go [home](../index.md).
                        """)
                .file("content/blog/deep/café.md", "---\ndate: 2024-04-01\ntags: [C]\ncategory: News\n---\nText")
                .file("content/blogroll.md", "Text")
                .file("content/blog/draft.md", "---\ndraft: true\ntags: [Food]\naliases: [/hidden]\n---\nText")
                .file("content/blog/soon.md", "---\ndate: 2025-01-02\n---\nText")
                .boot();
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void aPageHasItsHtmlAndOnlyTheListedFrontMatter() throws IOException {
        assertThat(get("/blog/tea")).isEqualTo(new ObjectMapper().readTree("""
                {"url": "/kb/blog/tea", "title": "Tea & \\"cake\\"", "summary": "Go home.",
                 "date": "2024-03-01T00:00:00Z", "updated": null, "tags": ["C++", "Food"], "categories": [],
                 "meta": {"author": {"team": "kitchen"}}, "html": "<p>Go <a href=\\"/kb/\\">home</a>.</p>\\n"}
                """));
        assertThat(get("/").get("title").asText()).isEqualTo("Home");
        assertThat(get("/blog/deep/caf%C3%A9").get("url").asText()).isEqualTo("/kb/blog/deep/caf%C3%A9");
    }

    @Test
    void otherSpellingsOfAUrlRedirect() {
        for (String url : List.of("/old", "/blog/tea/", "/blog/tea.md")) {
            assertThat(app.get("/kb/api/pages" + url).header("Location")).contains("/kb/api/pages/blog/tea");
        }
    }

    @Test
    void listsByTagCategoryAndFolder() throws IOException {
        assertThat(urls("?tag=c%2B%2B")).containsExactly("/kb/blog/tea");
        assertThat(urls("?tag=Food")).containsExactly("/kb/blog/tea");
        assertThat(urls("?category=news")).containsExactly("/kb/blog/deep/caf%C3%A9");
        assertThat(urls("?folder=blog")).containsExactly("/kb/blog/deep/caf%C3%A9", "/kb/blog/tea");
        assertThat(urls("?folder=/blog/&tag=food")).containsExactly("/kb/blog/tea");
        assertThat(urls("?folder=../x")).isEmpty();
        assertThat(urls("?tag=none")).isEmpty();
    }

    @Test
    void listsComeInPages() throws IOException {
        List<String> all = urls("");
        assertThat(all).hasSize(4);
        assertThat(urls("?limit=3&page=2")).containsExactly(all.get(3));
        assertThat(get("?limit=5000&page=999999999"))
                .hasToString("{\"total\":4,\"page\":999999999,\"limit\":100,\"pages\":[]}");
        Response refused = app.get("/kb/api/pages?page=0");
        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.header("Content-Type").orElseThrow()).contains("json");
        assertThat(refused.text()).contains("whole number");
    }

    @Test
    void unpublishedPagesAreMissingUntilTheirTime() throws IOException {
        for (String url : List.of("/blog/draft", "/blog/draft.md", "/hidden", "/blog/soon", "/nothing")) {
            assertThat(app.get("/kb/api/pages" + url).status()).as(url).isEqualTo(404);
        }
        app.advance(Duration.ofDays(2));
        assertThat(get("/blog/soon").get("summary").asText()).isEqualTo("Text");
        assertThat(urls("")).contains("/kb/blog/soon").doesNotContain("/kb/blog/draft");
    }

    private JsonNode get(String rest) throws IOException {
        Response response = app.get("/kb/api/pages" + rest);
        assertThat(response.status()).as(response.text()).isEqualTo(200);
        return new ObjectMapper().readTree(response.text());
    }

    private List<String> urls(String query) throws IOException {
        return get(query).findValuesAsText("url");
    }
}
