package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.Term;

class ObsidianTest {
    @TempDir
    Path scratch;

    private ProjectSite site;

    @BeforeEach
    void open() throws IOException {
        site = ProjectSite.in(scratch).file(".obsidian/app.json", "{}");
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void notesHaveTheirNamesAndTheAddressesOfPublish() throws IOException {
        site.file("Home.md", """
                        One
                        two #green/fresh #1 `#code` %% #secret %% <b style="color: #fff">b</b>

                        [a](Cup%2010.md#Why%20so%20hot) [[Cup 10#why so hot]] ![b|120](leaf.png) ![[leaf.png]]

                        ```dataview
                        LIST
                        ```
                        """)
                .file(
                        "Tea pots/Cup 10.md",
                        "---\npermalink: ten\nalias: Old/Big cup\ntitle: Other\n---\n## Why so hot?")
                .file("Tea pots/Cup 9.md", "---\nslug: x\npublished: Unknown\n---\n")
                .file("2999-01-01 Plan.md", "Soon")
                .file("_attachments/leaf.png", "png")
                .file("Map.canvas", "{}");

        assertThat(site.menu()).isEqualTo("""
                Home /
                Tea pots
                  Cup 9 /Tea%20pots/Cup%209
                  Cup 10 /ten
                2999-01-01 Plan /2999-01-01%20Plan
                """);
        assertThat(Stream.of("/Tea+pots/Cup+10", "/Tea%20pots/Cup%2010", "/Old/Big+cup")
                        .map(site::landing))
                .containsOnly("/ten");
        assertThat(site.landing("/Tea+pots/Cup+9")).isEqualTo("/Tea%20pots/Cup%209");
        assertThat(site.landing("/Home")).isEqualTo("/");
        assertThat(site.document("/ten").getElementById("Why+so+hot?")).isNotNull();
        assertThat(site.page("/").tags()).extracting(Term::name).containsExactly("green/fresh");
        assertThat(site.html("/"))
                .contains("One<br", "href=\"/tags/green-fresh\"", "href=\"/ten#why-so-hot\">a", "width=\"120\"");
        assertThat(site.check()).contains("Home.md:6: note: a query", "Map.canvas:1: note:", "0 errors, 0 warnings");

        site.file(".obsidian/app.json", "{\"strictLineBreaks\": true}");
        site.pages().refresh();
        assertThat(site.html("/")).contains("One\ntwo");

        site.file(".obsidian/app.json", "{\n\"a\": ]\n}");
        assertThat(site.run("check").err()).contains(".obsidian/app.json:2:");
    }

    @Test
    void aNoteReadsAsInObsidian() throws IOException {
        site.file("Home.md", """
                        ---
                        categories: ["[[Books]]"]
                        ---
                        Tight%%Secret%%ly [[Later]], [[Later|soon]], [[Second]] and [a](v1.2%20notes#A%20b) for $5 #cheap or $6.

                        - [/] Begun

                        ![](https://youtu.be/a-b_c)
                        """).file("v1.2 notes.md", "---\naliases: First, Second\n---\n## A b");

        assertThat(site.document("/").select("article > p").text())
                .isEqualTo("Tightly Later, soon, Second and a for $5 #cheap or $6.");
        assertThat(site.html("/"))
                .contains("notes\">Second", "notes#a-b\"", "/tags/cheap", "checked", "/embed/a-b_c\"");
        assertThat(site.page("/").categories()).extracting(Term::name).containsExactly("Books");
        assertThat(site.check()).contains("Home.md:4: note: [[Later]] names nothing", "0 errors, 0 warnings");

        site.file("Later.md", "Now");
        site.pages().refresh();
        assertThat(site.html("/")).contains("href=\"/Later\">soon");
    }

    @Test
    void whatIsExcludedOrNotChosenIsNotServedAndNeitherAreItsFiles() throws IOException {
        site.file(".obsidian/app.json", "{\"userIgnoreFilters\": [\"Archive/\", \"/\\\\.old\\\\.md$/\"]}")
                .file(".obsidian/templates.json", "{\"folder\": \"Templates\"}")
                .file(".obsidian/publish.json", "{\"excluded\": [\"Work\"]}")
                .file("Open.md", "![[open.png]] [[Diary]] %% ![[secret.png]] %%")
                .file("Diary.md", "Dear diary ![[diary.png]]")
                .file("No.md", "---\npublish: false\n---\nSecret ![[secret.png]]")
                .file("Templates/Day.md", "---\ndate: {{date}\n---\nSecret");
        List<String> hidden =
                List.of("Archive/a.md", "b.old.md", "Work/c.md", "_private/d.md", ".trash/e.md", "files/secret.png");
        for (String file : hidden) {
            site.file(file, "Secret");
        }
        site.file("files/open.png", "png").file("files/diary.png", "png");

        assertThat(site.menu()).isEqualTo("Diary /Diary\nOpen /Open\n");
        assertThat(hidden)
                .allSatisfy(file ->
                        assertThat(site.get("/" + file).status()).as(file).isEqualTo(404));
        assertThat(site.get("/files/diary.png").status()).isEqualTo(200);

        site.file("Open.md", "---\npublish: true\n---\n![[open.png]] [[Diary]]")
                .file("Work/c.md", "---\npublish: true\n---\n");
        site.pages().refresh();
        assertThat(site.menu()).isEqualTo("Work\n  c /Work/c\nOpen /Open\n");
        assertThat(Stream.of("/Diary", "/files/diary.png", "/files/open.png")
                        .map(url -> site.get(url).status()))
                .containsExactly(404, 404, 200);
        assertThat(site.check()).contains("Diary.md:1: note: other notes are chosen", "0 errors");
    }

    @Test
    void theDocumentationOfTasksOpens() throws Exception {
        try (ProjectSite tasks = ProjectSite.sample(scratch, "tasks");
                Stream<Path> files = Files.walk(tasks.folder())) {
            List<String> urls = files.map(file ->
                            tasks.folder().toUri().relativize(file.toUri()).getRawPath())
                    .filter(path -> path.endsWith(".md") && !path.matches("_meta/.*|README.md|migration.md"))
                    .map(path -> "/" + path.replace(".md", "").replace("%20", "+"))
                    .toList();

            assertThat(urls)
                    .hasSize(105)
                    .allSatisfy(
                            url -> assertThat(tasks.get(url).status()).as(url).isEqualTo(200));
            assertThat(tasks.menuUrls())
                    .containsAll(urls.stream().map(tasks::landing).toList());
            assertThat(tasks.menu())
                    .startsWith("Introduction /\nAdvanced\n  About Advanced ")
                    .doesNotContain("migration", "README");
            assertThat(tasks.pages().index().size()).isEqualTo(105);
            assertThat(tasks.menu())
                    .containsSubsequence(
                            "\nEditing\n", "\nQueries\n", "  Backlinks /", "  Filters /", "\nQuick Reference /");
            assertThat(tasks.pagesWithRawSyntax()).isZero();
            assertThat(Stream.of("/migration", "/_meta/templates/image+embed")
                            .map(url -> tasks.app().get(url).status()))
                    .containsOnly(404);
            assertThat(tasks.check()).contains("0 errors, 0 warnings");
        }
    }
}
