package velour.app.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static velour.app.search.SearchTest.urls;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cms;
import velour.content.PageService;
import velour.testing.TestApp;

class FreshnessTest {
    @TempDir
    Path folder;

    private TestApp.Builder site() {
        return TestApp.in(folder).provider(new Cms()).clock(Instant.parse("2025-01-01T00:00:00Z"));
    }

    @Test
    void theNextQueryShowsASave() throws IOException {
        try (TestApp app = site().file("content/a.md", "Oolong").boot()) {
            PageService pages = app.app().get(PageService.class);
            assertThat(urls(app, "oolong")).containsExactly("/a");
            pages.save("a.md", "Sencha".getBytes(UTF_8));
            pages.save("b.md", "Oolong".getBytes(UTF_8));
            assertThat(urls(app, "oolong")).containsExactly("/b");
            assertThat(urls(app, "sencha")).containsExactly("/a");
            pages.save("a.md", "---\ndraft: true\n---\nSencha".getBytes(UTF_8));
            pages.delete("b.md");
            assertThat(urls(app, "sencha")).isEmpty();
            assertThat(urls(app, "oolong")).isEmpty();
        }
    }

    @Test
    void editsAtBothEndsOfTheSiteLeaveThePagesBetweenThemFound() throws IOException {
        TestApp.Builder site = site();
        Stream.of("a", "b", "c", "d").forEach(name -> site.file("content/" + name + ".md", "Oolong"));
        try (TestApp app = site.boot()) {
            PageService pages = app.app().get(PageService.class);
            assertThat(urls(app, "oolong")).hasSize(4);
            pages.save("a.md", "Sencha".getBytes(UTF_8));
            pages.save("d.md", "Sencha".getBytes(UTF_8));
            assertThat(urls(app, "oolong")).containsExactly("/b", "/c");
            assertThat(urls(app, "sencha")).containsExactly("/a", "/d");
        }
    }

    @Test
    void aLargeSiteAnswersItsFirstQueryFromTitles() throws IOException {
        TestApp.Builder site = site().file("content/a.md", "# Green TeaPot")
                .file("content/b.md", "# Pottery")
                .file("content/c.md", "# Pot")
                .file("content/d.md", "# Spot\n\nA pot.")
                .file("content/e.md", "---\ndraft: true\n---\n# Pot");
        IntStream.range(0, 300).forEach(n -> site.file("content/more/" + n + ".md", "Filler"));
        try (TestApp app = site.boot()) {
            JsonNode first = SearchTest.search(app, "pot");
            assertThat(first.path("incomplete").asBoolean()).isTrue();
            assertThat(first.findValuesAsText("url")).containsExactly("/c", "/b", "/a");

            await().atMost(Duration.ofMinutes(1))
                    .until(() -> !SearchTest.search(app, "pot").has("incomplete"));
            assertThat(urls(app, "pot")).containsExactly("/c", "/b", "/a", "/d");
        }
    }

    @Test
    void aPageOverItsBudgetIsFoundByItsTitleAndHoldsNothingUp() throws IOException {
        String table = "---\ntitle: Prices\ndate: 2024-03-01\n---\n" + "|a".repeat(1000) + "\n" + "|-".repeat(1000)
                + "\n" + "|x\n".repeat(990);
        try (TestApp app = site().file("content/a.md", table)
                .file("content/b.md", "Oolong")
                .boot()) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> !SearchTest.search(app, "oolong").has("incomplete"));
            assertThat(urls(app, "oolong")).containsExactly("/b");
            assertThat(urls(app, "prices")).containsExactly("/a");
            assertThat(urls(app, "x")).isEmpty();
        }
    }

    @Test
    void followsARenameOnDisk() throws IOException {
        try (TestApp app = site().file("content/a.md", "Oolong").boot()) {
            assertThat(urls(app, "oolong")).containsExactly("/a");
            Files.move(folder.resolve("content/a.md"), folder.resolve("content/b.md"));
            await().untilAsserted(() -> assertThat(urls(app, "oolong")).containsExactly("/b"));
        }
    }

    @Test
    void pagesStartAndExpireOnTime() throws IOException {
        try (TestApp app = site().file("content/ending.md", "---\nexpires: 2025-01-02\n---\nOolong")
                .file("content/soon.md", "---\ndate: 2025-01-02\n---\nOolong")
                .file("content/draft.md", "---\ndraft: true\n---\nOolong")
                .boot()) {
            assertThat(urls(app, "oolong")).containsExactly("/ending");
            app.advance(Duration.ofDays(2));
            assertThat(urls(app, "oolong")).containsExactly("/soon");
        }
    }

    @Test
    void aWithdrawnPageNeverShowsWhileOthersAreBeingIndexed() throws IOException {
        try (TestApp app = site().file("content/a.md", "Oolong").boot()) {
            PageService pages = app.app().get(PageService.class);
            CompletableFuture<Void> edits = CompletableFuture.runAsync(() -> {
                for (int n = 0; n < 100; n++) {
                    pages.save("other" + n % 10 + ".md", ("Sencha " + n).getBytes(UTF_8));
                }
            });
            for (int n = 0; n < 25; n++) {
                pages.save("a.md", ("Oolong " + n).getBytes(UTF_8));
                assertThat(urls(app, "oolong")).containsExactly("/a");
                pages.save("a.md", "---\ndraft: true\n---\nOolong".getBytes(UTF_8));
                assertThat(urls(app, "oolong")).isEmpty();
            }
            edits.join();
            assertThat(urls(app, "sencha")).hasSize(10);
        }
    }

    @Test
    void searchingWritesNothing() throws IOException {
        try (TestApp app = site().file("content/a.md", "Oolong").boot()) {
            List<Path> before = files();
            assertThat(urls(app, "oolong")).containsExactly("/a");
            assertThat(files()).isEqualTo(before);
        }
    }

    @Test
    void anEmptySiteHasNoResults() throws IOException {
        try (TestApp app = site().boot()) {
            assertThat(urls(app, "tea")).isEmpty();
        }
    }

    @Test
    void theSearchBoxWorksWhenAPageHasTakenItsPath() {
        try (TestApp app =
                site().file("content/search.md", "# Our search\n\nOolong").boot()) {
            String action =
                    Jsoup.parse(app.get("/search").text()).select("form.search").attr("action");
            assertThat(Jsoup.parse(app.get(action + "?q=oolong").text())
                            .select(".results h2")
                            .text())
                    .isEqualTo("Our search");
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted().toList();
        }
    }
}
