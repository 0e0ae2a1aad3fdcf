package velour.app.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cms;
import velour.http.Response;
import velour.kernel.SiteUrl;
import velour.testing.TestApp;

class SearchTest {
    private static TestApp app;

    @BeforeAll
    static void boot(@TempDir Path site) {
        app = TestApp.in(site)
                .provider(new Cms())
                .setting("app.url", "https://example.org/kb")
                .file("content/tar.md", "# tar\n\nE[x]tract an archive.")
                .file("content/tarsnap.md", "# tarsnap\n\nLike tar, and tar again: tar.")
                .file("content/backups.md", "# Backups\n\nUse tar. tar, tar, tar. Then git, and later commit.")
                .file("content/git-commit.md", "# git commit\n\nRecords changes.")
                .file("content/git-commit-tree.md", "# git commit-tree\n\nLow-level git commit. See git commit.")
                .file("content/c.md", "# C\n\nA language.")
                .file("content/cpp.md", "# C++\n\nAnother language.")
                .file("content/csharp.md", "# C#\n\nA third language.")
                .file("content/bracket.md", "---\ntitle: '['\n---\nChecks file types.")
                .file("content/brackets.md", "---\ntitle: '[['\n---\nChecks more.")
                .file("content/fr.md", "# Dessert\n\nUne crème brûlée, Straße, Ёлка, Αθήνα.")
                .file("content/zh.md", "# 指南\n\n这里介绍如何安装软件。猫很可爱。")
                .file("content/zh2.md", "# 别的\n\n装饰很安静。")
                .file("content/ja.md", "# 案内\n\n東京タワーでVelourのガイドを読む。")
                .file(
                        "content/api.md",
                        "# Classes\n\nCall TeaPotFactory, then XMLHttpSender or utf8Decoder, with URLs.")
                .file("content/ko.md", "# 안내\n\n서울에서 만나요.")
                .file("content/code.md", "---\ntags: [kettle]\n---\nLoop over `site.pages` when deploying directories.")
                .file(
                        "content/long.md",
                        "Opening.\n\n" + "filler ".repeat(200) + "red needle " + "filler ".repeat(200)
                                + "blue needle end")
                .file(
                        "content/markup.md",
                        "---\ntitle: <script>alert(1)</script> & co\n---\nWrite `<img src=x> & escaped`.")
                .boot();
    }

    @AfterAll
    static void close() {
        app.close();
    }

    static JsonNode search(TestApp app, String query) throws IOException {
        Response response =
                app.get(app.app().get(SiteUrl.class).to("/api/search?q=") + URLEncoder.encode(query, UTF_8));
        assertThat(response.status()).as(response.text()).isEqualTo(200);
        return new ObjectMapper().readTree(response.text());
    }

    static List<String> urls(TestApp app, String query) throws IOException {
        return search(app, query).findValuesAsText("url");
    }

    @ParameterizedTest
    @CsvSource({
        "tar, tar",
        "TAR, tar",
        "git commit, git-commit",
        "git-commit, git-commit",
        "git com, git-commit",
        "c, c",
        "c++, cpp",
        "c#, csharp",
        "[, bracket",
        "[[, brackets",
        "ta, tar"
    })
    void theClosestTitleComesFirst(String query, String page) throws IOException {
        assertThat(urls(app, query)).first().isEqualTo("/kb/" + page);
    }

    @Test
    void titlesComeBeforeBodies() throws IOException {
        assertThat(urls(app, "tar")).containsExactly("/kb/tar", "/kb/tarsnap", "/kb/backups");
    }

    @ParameterizedTest
    @CsvSource({
        "creme brulee, fr",
        "CRÈME, fr",
        "cre\u0300me, fr",
        "strasse, fr",
        "елка, fr",
        "αθηνα, fr",
        "安装, zh",
        "猫, zh",
        "如何安装软件, zh",
        "怎么安装软件, zh",
        "東京, ja",
        "タワー, ja",
        "ｶﾞｲﾄﾞ, ja",
        "velour, ja",
        "서울, ko",
        "pages, code",
        "site.pages, code",
        "deployi, code",
        "deploys directory, code",
        "Factory, api",
        "factories, api",
        "PotFactory, api",
        "tea pot factory, api",
        "teapotfactory, api",
        "http sender, api",
        "decoder, api",
        "kettle, code",
        "extract, tar",
        "how extract an archive, tar",
        "records git, git-commit"
    })
    void findsTheOnePageThatHasTheWords(String query, String page) throws IOException {
        assertThat(urls(app, query)).containsExactly("/kb/" + page);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", " ", "*", "\"", "title:(", "a AND OR", "\\", "\0", "\u0301", "😀", "tar unicorn", "カイト"})
    void anyTextIsAValidQuery(String query) throws IOException {
        JsonNode answer = search(app, query);
        assertThat(answer.get("query").asText()).isEqualTo(query.strip());
        assertThat(answer.get("results")).hasSize(answer.get("total").asInt());
    }

    @Test
    void aPageNeedsBothOfTwoWords() throws IOException {
        assertThat(urls(app, "tar unicorn")).isEmpty();
    }

    @Test
    void veryLongQueriesAreAnswered() throws IOException {
        assertThat(urls(app, "x".repeat(5000))).isEmpty();
        assertThat(urls(app, "tar ".repeat(1000))).contains("/kb/tar");
        assertThat(urls(app, "語".repeat(800))).isEmpty();
    }

    @Test
    void theSnippetIsThePassageWithMostOfTheWords() throws IOException {
        assertThat(snippet("blue needle")).startsWith("…filler").endsWith("<mark>blue</mark> <mark>needle</mark> end");
        assertThat(snippet("red"))
                .contains("filler <mark>red</mark> needle")
                .endsWith("filler…")
                .hasSizeLessThan(200);
        assertThat(snippet("brulee")).contains("crème <mark>brûlée</mark>,");
        assertThat(snippet("安装软件")).contains("如何<mark>安装软件</mark>。");
    }

    @Test
    void theSnippetMarksThePartOfANameThatWasFound() throws IOException {
        assertThat(snippet("factory")).contains("TeaPot<mark>Factory</mark>,");
        assertThat(snippet("pot")).contains("Tea<mark>Pot</mark>Factory,");
        assertThat(urls(app, "ls")).isEmpty();
    }

    @Test
    void titlesSnippetsAndQueriesStayText() throws IOException {
        assertThat(snippet("escaped")).isEqualTo("Write &lt;img src=x&gt; &amp; <mark>escaped</mark>.");
        String query = "\"><script>alert(1)</script>";
        Document page = Jsoup.parse(
                app.get("/kb/search?q=" + URLEncoder.encode(query, UTF_8)).text());
        assertThat(page.select(".results h2 a").eachText()).containsExactly("<script>alert(1)</script> & co");
        assertThat(page.select("input[name=q]").val()).isEqualTo(query);
        assertThat(page.select("script").html()).doesNotContain("alert");
    }

    @Test
    void resultsComeInPages() {
        Document first = Jsoup.parse(app.get("/kb/search?q=tar&limit=2").text());
        assertThat(first.select(".results h2 a").eachAttr("href")).containsExactly("/kb/tar", "/kb/tarsnap");
        Document second =
                Jsoup.parse(app.get(first.select("a[rel=next]").attr("href")).text());
        assertThat(second.select(".results h2 a").eachAttr("href")).containsExactly("/kb/backups");
        assertThat(second.select("a[rel=next]")).isEmpty();
        assertThat(app.get("/kb/api/search?q=tar&page=999999999").text())
                .isEqualTo("{\"query\":\"tar\",\"total\":3,\"results\":[]}");
        assertThat(app.get("/kb/api/search?q=tar&limit=lots").status()).isEqualTo(400);
    }

    private static String snippet(String query) throws IOException {
        return search(app, query).at("/results/0/snippet").asText();
    }
}
