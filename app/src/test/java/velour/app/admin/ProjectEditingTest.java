package velour.app.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static velour.app.admin.Desk.ok;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.testing.TestApp;

/** The editor on another tool's project. */
class ProjectEditingTest {
    private static final String CONFIG = """
            site_name: Tea
            markdown_extensions: [admonition, abbr, pymdownx.snippets]
            exclude_docs: |
              notes*
            nav:
              - index.md
              - guide/a.md
            """;

    @TempDir
    Path folder;

    private Cli project;
    private TestApp app;
    private Desk kim;

    @BeforeEach
    void boot(@TempDir Path site) throws IOException {
        project = Cli.in(folder)
                .file("mkdocs.yml", CONFIG)
                .file(
                        "docs/index.md",
                        "# Home\n\n[a](guide/a.md)\n\n--8<-- \"docs/shared.md\"\n\n--8<-- \"docs/later.svg\"\n")
                .file("docs/shared.md", "Shared")
                .file("docs/guide/a.md", "# A\r\n\r\n!!! note\r\n    Hot\r\n");
        app = Desk.site(site).setting("content.project", folder.toString()).boot();
        kim = new Desk(app, "kim", "editor");
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void itsRealFilesAreEditedMadeMovedAndRestored() throws IOException {
        assertThat(kim.get("files").get("rows").findValuesAsText("source"))
                .containsExactly("index.md", "guide", "shared.md");
        assertThat(kim.preview("index.md", kim.stored("index.md") + "\nMore").text())
                .contains("Shared", "More");
        ok(kim.save("guide/a.md", "# A\n\n!!! note\n    Cold\n"));
        assertThat(project.read("docs/guide/a.md")).isEqualTo("# A\r\n\r\n!!! note\r\n    Cold\r\n");

        ok(kim.post("create", Map.of("folder", "guide", "title", "B")));
        ok(kim.upload("guide/b.md", "p.png", new byte[] {1}));
        assertThat(app.get("/guide/b").status()).isEqualTo(404);
        ok(kim.change("guide/b.md", "publish", "", ""));
        assertThat(app.get("/guide/b").status()).isEqualTo(200);

        assertThat(kim.post("move", Map.of("from", "guide", "to", "manual", "dryRun", true))
                        .text())
                .contains("mend that by hand");
        assertThat(ok(kim.move("guide", "manual")).get("notes")).isEmpty();
        assertThat(project.read("docs/index.md")).contains("(manual/a.md)");
        assertThat(project.read("mkdocs.yml")).isEqualTo(CONFIG);
        assertThat(app.get("/guide/a").header("Location")).contains("/manual/a");

        ok(kim.delete("manual/a.md"));
        ok(kim.restoreLast("manual/a.md"));
        assertThat(app.get("/manual/a").text()).contains("Cold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/format=2\nguide/a.md=docs/other.md\n", "guide/a.md=\\uZ\n"})
    void aNewerOrDamagedNoteOfDeletedFilesIsNeitherUsedNorChanged(String text) throws IOException {
        Path note = app.app().storagePath("deleted-files.properties");
        ok(kim.delete("guide/a.md"));
        assertThat(Files.readAllLines(note)).contains("/format=1", "guide/a.md=docs/guide/a.md");

        Files.writeString(note, text);
        ok(kim.restoreLast("guide/a.md"));
        assertThat(project.read("docs/guide/a.md")).contains("Hot");
        ok(kim.delete("guide/a.md"));
        assertThat(note).content().isEqualTo(text);
    }

    @Test
    void nothingIsLeftWhereTheToolWouldMakeNoPage() throws IOException {
        String home = project.read("docs/index.md");
        assertThat(List.of(
                        kim.move("guide/a.md", "notes.md"), kim.post("create", Map.of("folder", "", "title", "Notes"))))
                .allSatisfy(response -> assertThat(response.text()).contains("would make no page of it"));

        assertThat(folder.resolve("docs/notes.md")).doesNotExist();
        assertThat(project.read("docs/index.md")).isEqualTo(home);
        assertThat(app.get("/guide/a").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "---\npublish: true\n---\n"})
    void aVaultsNotesArePublishedByItsOwnCustom(String mark, @TempDir Path vault, @TempDir Path site)
            throws IOException {
        Cli.in(vault)
                .file(".obsidian/app.json", "{}")
                .file("Tea.md", mark + "Tea")
                .file("Plan.md", "---\npublish: false\n---\nSoon");
        try (TestApp notes =
                Desk.site(site).setting("content.project", vault.toString()).boot()) {
            Desk ada = new Desk(notes, "ada", "admin");
            ok(ada.change("Plan.md", "publish", "", ""));
            ok(ada.post("create", Map.of("folder", "", "title", "Cups")));
            ok(ada.change("cups.md", "publish", "", ""));

            assertThat(List.of("/Tea", "/Plan", "/cups"))
                    .allSatisfy(
                            url -> assertThat(notes.get(url).status()).as(url).isEqualTo(200));
        }
    }

    @Test
    void anUploadPassesOverAFileThatIsNoSource() throws IOException {
        project.file("docs/notes.png", "Old");

        assertThat(ok(kim.upload("index.md", "notes.png", new byte[] {1}))
                        .get("source")
                        .asText())
                .isEqualTo("notes-2.png");
        assertThat(project.read("docs/notes.png")).isEqualTo("Old");
    }

    @Test
    void theToolsIncludesAreNoWayRoundTheGuard() {
        assertThat(List.of(
                        kim.save("shared.md", "```\n<script>go()</script>\n```"),
                        kim.upload("index.md", "later.svg", "<script>go()</script>".getBytes(UTF_8)),
                        kim.save("guide/a.md", "--8<-- \"docs/guide/a.md:3:3\""),
                        kim.save("new.md", "--8<-- \"docs/other.svg\"")))
                .allSatisfy(response -> assertThat(response.text()).contains("only an admin"));
        assertThat(kim.upload("index.md", "a.html", new byte[] {1}).status()).isEqualTo(422);
        assertThat(kim.save("a.js", "go()", "").status()).isEqualTo(422);
        ok(new Desk(app, "ada", "admin").save("shared.md", "Other"));
    }
}
