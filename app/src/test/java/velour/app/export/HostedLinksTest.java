package velour.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import velour.app.Cli;
import velour.app.Jar;
import velour.http.Response;

/** The links in a copy, as a static host needs them. */
class HostedLinksTest {
    /** What a layout of the page /notes/own says, and what the copy has for it. */
    static final String[][] CHANGED = {
        {"<a href='/kb/tea?a=1&amp;b=2#green'>", "<a href='/kb/tea/?a=1&amp;b=2#green'>"},
        {"<A title='a > b' HREF = /kb/tea>", "<A title='a > b' HREF = /kb/tea/>"},
        {"<a href=\"https://example.org/kb/tea#a\">", "<a href=\"https://example.org/kb/tea/#a\">"},
        {"<a href='//example.org/kb/tea'>", "<a href='//example.org/kb/tea/'>"},
        {"<a href='/kb'>", "<a href='/kb/'>"},
        {"<a href='/kb/thé'>", "<a href='/kb/th%C3%A9/'>"},
        {"<a href='/kb/tea.html'>", "<a href='/kb/tea/'>"},
        {"<a href='/kb/v1.2'>", "<a href='/kb/v1.2/'>"},
        {"<a href='/kb/demo'>", "<a href='/kb/demo/'>"},
        {"<a href='/kb/old'>", "<a href='/kb/old/'>"},
        {"<a href='/kb/tags/green'>", "<a href='/kb/tags/green/'>"},
        {"<a href='../tea#up'>", "<a href='/kb/tea/#up'>"},
        {"<img src='cup.png' srcset='cup.png 2x'>", "<img src='/kb/notes/cup.png' srcset='/kb/notes/cup.png 2x'>"}
    };

    static final String[] KEPT = {
        "<a href='/kb/LICENSE'>",
        "<a href='/kb/prices'>",
        "<a href='/kb/missing'>",
        "<a href='/tea'>",
        "<a href='/kb/100%'>",
        "<a href='https://example.org.example/kb/tea'>",
        "<a href='#top'>",
        "<meta name='description' content='/kb/tea'>",
        "<p title=\"<a href='/kb/tea'>\">",
        "<!-- <a href='/kb/tea'> -->",
        "<script>const a = \"<a href='/kb/tea'>\";</script>",
        "<textarea><a href='/kb/tea'></textarea>",
        "<p>1 < 2 href='/kb/tea'</p>"
    };

    private static final String SAMPLE = "<a href=\"/kb/tea\">https://example.org/kb/tea</a>";

    private static Cli copy;

    @BeforeAll
    static void export(@TempDir Path temp) throws IOException {
        StringBuilder layout = new StringBuilder(String.join("\n", KEPT));
        for (String[] pair : CHANGED) {
            layout.append('\n').append(pair[0]);
        }
        Jar.Result result = Cli.in(temp.resolve("site"))
                .file(".env", "APP_URL=https://example.org/kb")
                .file("themes/default/layouts/own.peb", layout + "<a href='/kb/unclosed")
                .file("content/notes/own.md", "---\nlayout: own\n---\n")
                .file("content/notes/cup.png", "pixels")
                .file("content/thé.md", "Text")
                .file("content/v1.2.md", "Text")
                .file("content/tea.md", """
                        ---
                        date: 2024-03-01
                        tags: [green]
                        aliases: [/old]
                        ---
                        [Café](v1.2.md#top)

                        ```
                        %s
                        ```
                        """.formatted(SAMPLE))
                .file("public/LICENSE", "Free")
                .file("public/demo/index.html", SAMPLE)
                .routes(router ->
                        router.get("/prices", request -> Response.json(3)).exportable())
                .run("export", temp.resolve("copy").toString());
        assertThat(result.exit()).as(result.err()).isZero();
        copy = Cli.in(temp.resolve("copy"));
    }

    @ParameterizedTest
    @FieldSource("CHANGED")
    void aThemesLinkLeadsStraightToItsFile(String written, String exported) throws IOException {
        assertThat(copy.read("notes/own/index.html")).as(written).contains(exported);
    }

    @ParameterizedTest
    @FieldSource("KEPT")
    void allElseStaysAsWritten(String written) throws IOException {
        assertThat(copy.read("notes/own/index.html")).contains(written).endsWith("<a href='/kb/unclosed");
    }

    @Test
    void canonicalUrlsAndTheSitemapEndInASlash() throws IOException {
        Document page = Jsoup.parse(copy.read("tea/index.html"));
        assertThat(page.select("link[rel=canonical]").attr("href")).isEqualTo("https://example.org/kb/tea/");
        assertThat(page.select("meta[property=og:url]").attr("content")).isEqualTo("https://example.org/kb/tea/");
        assertThat(xml("sitemap.xml").select("loc").eachText()).hasSize(4).allMatch(url -> url.endsWith("/"));
    }

    @Test
    void aFeedsLinksChangeAndItsIdsDoNot() throws IOException {
        Document feed = xml("feed.xml");
        assertThat(feed.select("id").eachText())
                .containsExactly("https://example.org/kb/", "https://example.org/kb/tea");
        assertThat(feed.select("entry > link").attr("href")).isEqualTo("https://example.org/kb/tea/");
        Document content = Jsoup.parse(feed.select("content").text());
        assertThat(content.select("a").outerHtml()).isEqualTo("<a href=\"https://example.org/kb/v1.2/#top\">Café</a>");
        assertThat(content.select("code").text()).isEqualTo(SAMPLE);
    }

    @Test
    void codeSamplesAndStoredFilesAreUntouched() throws IOException {
        assertThat(Jsoup.parse(copy.read("tea/index.html")).select("pre code").text())
                .isEqualTo(SAMPLE);
        assertThat(copy.read("demo/index.html")).isEqualTo(SAMPLE);
    }

    private static Document xml(String name) throws IOException {
        return Jsoup.parse(copy.read(name), Parser.xmlParser());
    }
}
