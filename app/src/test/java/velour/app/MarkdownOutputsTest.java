package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.testing.TestApp;

/** What becomes of tabs, formulas, diagrams, comments and embeds in themes, feeds, search and exports. */
class MarkdownOutputsTest {
    private static final String RICH = """
            ---
            date: 2020-01-01
            ---
            Shown $a_1 < b$ %% hidden %%

            === "One"
                First
            === "Two"
                Second

            ```mermaid
            graph LR
            ```

            ![[plain]]
            """;
    private static final String READABLE = "Shown $a_1 < b$ One First Two Second graph LR\n Borrowed plain";

    @TempDir
    Path site;

    @Test
    void aPageLoadsOnlyWhatItUses() {
        try (TestApp app = site().file("content/math.md", "$x$")
                .file("content/404.md", "$x$")
                .boot()) {
            assertThat(app.get("/plain").text()).doesNotContain("on-demand");
            assertThat(app.get("/math").text()).contains("katex.min.js").doesNotContain("mermaid", "blocks.js");
            assertThat(app.get("/missing").text()).contains("katex.min.js");
            assertThat(app.get("/rich").text()).contains("katex.min.js", "mermaid.min.js", "blocks.js");
        }
    }

    @Test
    void aFeedAndAThemeWithNoScriptShowEveryTabAndSource() {
        try (TestApp app = site().file("themes/default/base.peb", "{% block main %}{% endblock %}")
                .boot()) {
            Document feed = Jsoup.parse(app.get("/feed.xml").text(), Parser.xmlParser());
            assertThat(Jsoup.parse(feed.selectFirst("content").wholeText()).text())
                    .isEqualTo(READABLE);
            assertThat(feed.select("summary").text()).isEqualTo("Shown $a_1 < b$");
            assertThat(Jsoup.parse(app.get("/rich").text()).select("article").text())
                    .isEqualTo(READABLE);
        }
    }

    @Test
    void searchFindsTabsButNeitherCommentsNorEmbeddedText() {
        try (TestApp app = site().boot()) {
            assertThat(app.get("/api/search?q=second").text()).contains("\"/rich\"");
            assertThat(app.get("/api/search?q=hidden").text()).doesNotContain("\"/rich\"");
            assertThat(app.get("/api/search?q=borrowed").text())
                    .contains("\"/plain\"")
                    .doesNotContain("\"/rich\"");
        }
    }

    @Test
    void anExportHasAFolderOfAssetsOnlyWhileSomethingNamesIt() throws IOException {
        Cli cli = Cli.in(site)
                .file(".env", "APP_URL=https://tea.test/kb")
                .file("content/a.md", "$x$")
                .file("public/own.css", "@import '/kb/_theme/on-demand/mine/a.css';")
                .file("themes/default/assets/on-demand/mine/a.css", "a {}")
                .file("themes/default/assets/on-demand/other/a.css", "a {}");
        Path assets = site.resolve("dist/_theme/on-demand");

        assertThat(cli.run("export", site.resolve("dist").toString()).exit()).isZero();
        assertThat(assets.toFile().list()).containsExactlyInAnyOrder("blocks", "math", "mine");
        assertThat(assets.resolve("math/fonts/KaTeX_Main-Regular.woff2")).isNotEmptyFile();
        assertThat(assets.resolve("math/LICENSE.txt")).isNotEmptyFile();

        assertThat(cli.file("content/a.md", "x")
                        .run("export", site.resolve("dist").toString())
                        .exit())
                .isZero();
        assertThat(assets.toFile().list()).containsExactly("mine");
    }

    private TestApp.Builder site() {
        return TestApp.in(site)
                .provider(new Cms())
                .file("content/rich.md", RICH)
                .file("content/plain.md", "Borrowed");
    }
}
