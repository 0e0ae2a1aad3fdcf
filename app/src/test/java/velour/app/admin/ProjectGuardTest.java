package velour.app.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static velour.app.admin.Desk.ok;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.app.Cli;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

/** A project holds more than its pages, and an editor gets to see none of the rest. */
class ProjectGuardTest {
    private static final String SECRET = "oolong-secret";

    @TempDir
    Path folder;

    @TempDir
    Path site;

    private Cli project;
    private TestApp app;

    @BeforeEach
    void write() throws IOException {
        project =
                Cli.in(folder).file("deploy.txt", "shown\n# " + SECRET + "\n<" + SECRET + " x>\n[a](" + SECRET + ")\n");
    }

    @AfterEach
    void close() {
        app.close();
    }

    private Desk open(String tool) throws IOException {
        switch (tool) {
            case "mkdocs" ->
                project.file("mkdocs.yml", "site_name: Tea\nmarkdown_extensions: [pymdownx.snippets]\n")
                        .file("docs/a.md", "Tea");
            case "mdbook" ->
                project.file("book.toml", "[book]\ntitle = 'Tea'\n")
                        .file("src/SUMMARY.md", "- [A](a.md)\n")
                        .file("src/a.md", "Tea");
            case "vitepress" ->
                project.file(".vitepress/config.js", "export default {srcDir: 'docs'}")
                        .file("docs/a.md", "Tea");
            case "docusaurus" ->
                project.file("docusaurus.config.js", "export default {title: 'Tea', presets: [['classic', {}]]}")
                        .file("docs/a.md", "Tea");
            case "obsidian" ->
                project.file(".obsidian/app.json", "{\"userIgnoreFilters\": [\"docs/plan\"]}")
                        .file("index.md", "Tea")
                        .file("docs/plan.png", SECRET)
                        .file("docs/a.md", "---\npublish: false\n---\nTea");
            case "hugo" ->
                project.file("hugo.toml", "title = 'Tea'\n")
                        .file("content/a/cup.png", "Cup")
                        .file("content/a/index.md", "---\nbuild: {publishResources: false}\n---\nTea");
            case "grav" ->
                project.file("config/system.yaml", "home: {alias: /a}\n")
                        .file("pages/a/cup.png", "Cup")
                        .file("pages/a/default.md", "---\npublished: false\n---\nTea")
                        .file("pages/a/b/default.md", "Tea");
            default ->
                project.file("_config.yml", "title: Tea\nexclude: [deploy.txt, may.pdf]\n")
                        .file("a.md", "---\nrender_with_liquid: false\n---\nTea");
        }
        app = Desk.site(site).setting("content.project", folder.toString()).boot();
        return new Desk(app, "kim", "editor");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mkdocs     | a.md      | --8<-- "deploy.txt"
            mdbook     | a.md      | {{#include ../deploy.txt}}
            vitepress  | a.md      | <!--@include: ../deploy.txt-->
            docusaurus | docs/a.md | import text from '!!raw-loader!../deploy.txt';
            jekyll     | a.md      | {% include_relative deploy.txt %}
            jekyll     | new.md    | {% include_relative deploy.txt %}
            """)
    void anIncludeIsRefusedWithNoWordOfItsFile(String tool, String source, String include) throws IOException {
        Desk kim = open(tool);
        String text = "---\nweight: 1\n---\n" + include + "\n";

        for (Response answer : new Response[] {
            kim.post("inspect", Map.of("source", source, "text", text)),
            kim.preview(source, text),
            kim.save(source, text)
        }) {
            assertThat(answer.text()).contains("only an admin", "deploy.txt").doesNotContain(SECRET);
        }
        ok(new Desk(app, "ada", "admin").save(source, text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mkdocs    | --8<-- "deploy.txt:1:1"
            mdbook    | {{#include ../deploy.txt:1:1}}
            vitepress | <!--@include: ../deploy.txt{1,1}-->
            """)
    void anAdminsIncludeMayStayButNotShowMore(String tool, String include) throws IOException {
        Desk kim = open(tool);
        ok(new Desk(app, "ada", "admin").save("a.md", include));

        ok(kim.save("a.md", "More words\n\n" + include));
        assertThat(kim.save("a.md", include.replace('1', '2')).text()).contains("only an admin");
        assertThat(app.get("/a").text()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource({
        "docusaurus, docs/a.md, @site/deploy.txt, deploy.txt",
        "docusaurus, docs/new.md, ../deploy.txt, deploy.txt",
        "docusaurus, docs/a.md, ../invoices/may.pdf, invoices/may.pdf",
        "vitepress, a.md, ../invoices/may.pdf, invoices/may.pdf"
    })
    void aLinkPublishesOnlyWhatCouldHaveBeenUploaded(String tool, String source, String link, String file)
            throws IOException {
        project.file("invoices/may.pdf", SECRET);
        Desk kim = open(tool);
        String text = "Tea\n\n[this](" + link + ")\n";

        Response refused = kim.save(source, text);
        assertThat(refused.status()).isEqualTo(403);
        assertThat(refused.text()).contains(source + ":3: only an admin", file);

        ok(kim.upload(source, "card.pdf", new byte[] {1}));
        ok(kim.save(source, "[card](./card.pdf)\n"));
        assertThat(app.get("/" + FileNames.child(FileNames.folder(source), "card.pdf"))
                        .status())
                .isEqualTo(200);
        ok(new Desk(app, "ada", "admin").save(source, text));
        ok(kim.save(source, text + "\nMore words\n"));
    }

    @Test
    void aPageDoesNotBecomeAFileThatIsServedAsItIs() throws IOException {
        project.file("b.html", "---\ntitle: B\n---\n<p>Tea</p>");
        Desk kim = open("jekyll");

        assertThat(kim.save("b.md", "{% comment %}<script>go()</script>{% endcomment %}")
                        .text())
                .contains("only an admin", "b.html");
        ok(kim.save("b.md", "---\ntitle: B\n---\n<p>More tea</p>"));
    }

    @ParameterizedTest
    @CsvSource({
        "docusaurus, docs/a.md, cup.png, 200",
        "docusaurus, docs/a.md, keys.txt, 404",
        "docusaurus, docs/a.md, may.pdf, 404",
        "docusaurus, docs/a.md, .cup.png, 404",
        "docusaurus, docs/none.md, cup.png, 404",
        "vitepress, a.md, cup.png, 200",
        "vitepress, a.md, pay.xlsx, 404",
        "obsidian, docs/a.md, cup.png, 200",
        "obsidian, docs/a.md, plan.png, 404",
        "obsidian, docs/a.md, keys.txt, 404",
        "hugo, a/index.md, cup.png, 200",
        "grav, a/index.md, cup.png, 200",
        "jekyll, a.md, may.pdf, 404"
    })
    void thePreviewGetsOnlyThePicturesThatThePageCouldPublish(String tool, String page, String name, int status)
            throws IOException {
        project.file("docs/cup.png", "Cup").file("docs/keys.txt", SECRET).file("may.pdf", SECRET);
        project.file("docs/.cup.png", SECRET).file("docs/pay.xlsx", SECRET);
        Response answer = open(tool).send(Request.builder("GET", "/admin/api/assets/" + name + "?beside=" + page));

        assertThat(answer.status()).isEqualTo(status);
    }

    @Test
    void anIncludedFileIsNotTakenAwayEither() throws IOException {
        project.file("docs/index.md", "--8<-- \"docs/a.md\"");
        Desk kim = open("mkdocs");

        assertThat(kim.delete("a.md").text()).contains("only an admin");
        assertThat(kim.move("a.md", "b.md").text()).contains("only an admin");
        assertThat(project.read("docs/a.md")).isEqualTo("Tea");
    }
}
