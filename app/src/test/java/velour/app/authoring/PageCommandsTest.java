package velour.app.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.app.Jar;

class PageCommandsTest {
    @TempDir
    Path folder;

    private Cli site;

    @BeforeEach
    void makeSite() throws IOException {
        site = Cli.in(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "blog/my-post, blog/my-post.md, /blog/my-post, My post",
        "/about.md, about.md, /about, About",
        "guide/, guide/index.md, /guide, Guide",
        "v1.2, v1.2.md, /v1.2, V1.2",
        "2024-03-01-été, 2024-03-01-été.md, /%C3%A9t%C3%A9, Été"
    })
    void aPageIsMadeAsADraftAndThenPublished(String path, String source, String url, String title) throws IOException {
        assertThat(site.run("page:make", path).out()).contains(source, "page:publish " + url);

        JsonNode page = list().get(0);
        assertThat(page.get("source").asText()).isEqualTo(source);
        assertThat(page.get("title").asText()).isEqualTo(title);
        assertThat(page.get("status").asText()).isEqualTo("draft");

        assertThat(site.run("page:publish", url).out()).contains("live at " + url);
        assertThat(list().get(0).get("status").asText()).isEqualTo("published");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tea: a primer",
                "No",
                "1.10",
                "null",
                "[a] #b",
                "\"It's\" \\n",
                "*a &b !c",
                "x\ndraft: false\n---\ny",
                "茶 🍵"
            })
    void anyTitleStaysText(String title) throws IOException {
        assertThat(site.run("page:make", "tea", "--title", title).exit()).isZero();

        JsonNode page = list().get(0);
        assertThat(page.get("title").asText()).isEqualTo(title.replace('\n', ' '));
        assertThat(page.get("status").asText()).isEqualTo("draft");
    }

    @Test
    void onlyAPageAmongPostsGetsADate() throws IOException {
        site.file("content/blog/2024-03-01-tea.md", "Tea");

        site.run("page:make", "blog/coffee");
        site.run("page:make", "about");

        assertThat(site.read("content/blog/coffee.md")).containsPattern("date: \"?\\d{4}-\\d\\d-\\d\\d");
        assertThat(site.read("content/about.md")).doesNotContain("date");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tea", "tea.markdown", "tea/", "broken", "../outside", ".env", "_private/a", "a//b", ""})
    void makeReplacesNothingAndStaysInTheContentFolder(String path) throws IOException {
        site.file("content/tea.md", "Tea").file("content/broken.md", "---\ndraft: perhaps\n---\n");

        Jar.Result result = site.run("page:make", path);

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).isNotBlank().doesNotContain("Exception");
        assertThat(site.read("content/tea.md")).isEqualTo("Tea");
        assertThat(folder.toFile().list()).containsExactly("content");
        assertThat(folder.resolve("content").toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "draft: true",
                "Draft: yes",
                "draft: \"true\"",
                "draft: 1",
                "published: false",
                "PUBLISHED: No",
                "publish: false",
                "status: Draft",
                "draft: on\r\npublished: off\r\nstatus: draft"
            })
    void publishUndoesEverySpellingAndKeepsTheRest(String mark) throws IOException {
        String before = "\uFEFF---\r\n# A comment\r\ntitle:   'Tea'\r\n";
        String after = "extra: {draft: true}\r\n---\r\ndraft: true\r\n";
        site.file("content/tea.md", before + mark + "\r\n" + after);

        assertThat(site.run("page:publish", "/tea").exit()).isZero();

        assertThat(site.read("content/tea.md")).isEqualTo(before + after);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+++\ntitle = 'Tea'\ndraft = true\n+++\nText",
                "{\"title\": \"Tea\", \"draft\": true}\nText",
                "---\ndraft: true\n---\n# Tea\nText"
            })
    void publishReadsEveryKindOfFrontMatter(String text) throws IOException {
        site.file("content/tea.md", text).run("page:publish", "tea");

        assertThat(list().get(0).get("status").asText()).isEqualTo("published");
        assertThat(list().get(0).get("title").asText()).isEqualTo("Tea");
        assertThat(site.read("content/tea.md")).endsWith("\nText");
    }

    @Test
    void publishKeepsValuesThatAreDataAndSaysWhenThePageIsStillToCome() throws IOException {
        site.file("content/tea.md", "---\nstatus: beta\ndraft: true\npublished: 2999-01-01\n---\n");

        assertThat(site.run("page:publish", "/tea").out()).contains("still to come");
        assertThat(site.read("content/tea.md")).isEqualTo("---\nstatus: beta\npublished: 2999-01-01\n---\n");
        assertThat(site.run("page:publish", "/tea").out()).contains("is not a draft");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "blog/a b",
                "/blog/a%20b/",
                "/kb/blog/a%20b",
                "https://example.org/kb/blog/a%20b",
                "blog/a b.md",
                "SITE/content/blog/a b.md"
            })
    void publishTakesAUrlOrAFile(String name) throws IOException {
        site.file(".env", "APP_URL=https://example.org/kb").file("content/blog/a b.md", "---\ndraft: true\n---\n");

        assertThat(site.run("page:publish", name.replace("SITE", folder.toString()))
                        .out())
                .contains("is no longer a draft");
    }

    @Test
    void publishSaysWhyItCannot() throws IOException {
        site.file("content/bad.md", "---\ndraft: perhaps\n---\n");

        assertThat(site.run("page:publish", "/bad").err()).startsWith("bad.md:2: ");
        assertThat(site.run("page:publish", "/gone"))
                .returns(1, Jar.Result::exit)
                .extracting(Jar.Result::err)
                .asString()
                .contains("no page at /gone");
        assertThat(site.run("page:publish").exit()).isEqualTo(2);
    }

    @Test
    void publishReportsAClashThatItCauses() throws IOException {
        site.file("content/tea.md", "Tea").file("content/new.md", "---\nurl: /tea\ndraft: true\n---\n");

        Jar.Result result = site.run("page:publish", "new.md");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("new.md", "tea.md");
    }

    @Test
    void listGivesEveryPageWithItsStatus() throws IOException {
        site.file("content/a b.md", "---\ntitle: Tea\ndate: 2024-03-01\ntags: [C#, Green tea]\n---\n")
                .file("content/b.md", "---\ntitle: B\ndraft: true\n---\n")
                .file("content/c.md", "---\ntitle: C\ndate: 2999-01-01T10:00:00+01:00\n---\n")
                .file("content/d.md", "---\ntitle: D\nexpires: 2001-01-01\n---\n")
                .file("content/e.md", "---\ndraft: perhaps\n---\n");

        assertThat(list()).isEqualTo(new ObjectMapper().readTree("""
                [{"source": "a b.md", "url": "/a%20b", "title": "Tea", "status": "published", "date": "2024-03-01T00:00:00Z", "tags": ["C#", "Green tea"]},
                 {"source": "b.md", "url": "/b", "title": "B", "status": "draft", "date": null, "tags": []},
                 {"source": "c.md", "url": "/c", "title": "C", "status": "scheduled", "date": "2999-01-01T10:00:00+01:00", "tags": []},
                 {"source": "d.md", "url": "/d", "title": "D", "status": "expired", "date": null, "tags": []}]
                """));
        Jar.Result table = site.run("page:list", "--status", "scheduled");
        assertThat(table.out().lines().skip(1))
                .singleElement()
                .asString()
                .matches("/c +scheduled +2999-01-01 +C +c.md");
        assertThat(table.err()).contains("Some files are not listed");
    }

    private JsonNode list() throws IOException {
        return new ObjectMapper().readTree(site.run("page:list", "--json").out());
    }
}
