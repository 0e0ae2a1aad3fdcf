package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MdBookTest {
    @TempDir
    Path scratch;

    @Test
    void theSummaryIsTheMenuAndOnlyItsChaptersArePages() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("book.toml", """
                            [book]
                            title = "Tea"
                            src = "text"
                            [output.html.redirect]
                            "/a/old.html" = "../b%20c.html"
                            """)
                    .file("text/SUMMARY.md", """
                            # Summary

                            [Foreword](./foreword.md)

                            # Part `one`

                            - [A](a/README.md)
                                - [Unwritten]()
                                - [Deep](a/_deep.md)
                            - [B](<b c.md>)

                            ---
                            [End](README.md)
                            """)
                    .file("text/foreword.md", "# Before we start\n\n[a](a/index.html) [b](a/README.md)")
                    .file("text/a/README.md", "No heading.")
                    .file("text/a/_deep.md", "# Deep")
                    .file("text/a/data.txt", "data")
                    .file("text/b c.md", "# B")
                    .file("text/README.md", "# End")
                    .file("text/notes.md", "Hush");

            assertThat(site.menu()).isEqualTo("""
                    Foreword /
                    Part one
                      A /a
                        Deep /a/_deep
                      B /b%20c
                    End /README
                    """);
            assertThat(site.landing("/foreword.html")).isEqualTo("/");
            assertThat(site.landing("/a/old.html")).isEqualTo("/b%20c");
            assertThat(site.page("/a/index.html").title()).isEqualTo("A");
            assertThat(site.get("/a/data.txt").text()).isEqualTo("data");
            assertThat(List.of("/notes.html", "/notes.md", "/SUMMARY.html", "/book.toml"))
                    .allMatch(url -> site.get(url).status() == 404);
            assertThat(site.check()).contains("0 errors, 0 warnings");
        }
    }

    @Test
    void aFirstChapterThatIsAFoldersPageIsAtBothAddresses() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("book.toml", "")
                    .file("src/SUMMARY.md", "- [Start](start/README.md)\n  - [Next](start/next.md)")
                    .file("src/start/README.md", "[on](next.md)")
                    .file("src/start/next.md", "Next");

            assertThat(List.of("/", "/start/index.html"))
                    .allMatch(url -> site.html(url).contains("href=\"/start/next\""));
        }
    }

    @Test
    void chaptersThatShareANameOrAFileAreAllThere() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("book.toml", "")
                    .file("src/SUMMARY.md", "- [I](i.md)\n- [Part](a.md#part)\n- [A](a.md)\n- [Inner](a/README.md)")
                    .file("src/i.md", "```admonish warning title=\"Careful\"\nHot **water**\n```")
                    .file("src/a.md", "# A\n\n## Part\n\n## It's -- \"so\"")
                    .file("src/a/README.md", "# Inner");

            assertThat(site.menuUrls()).containsExactly("/", "/a#part", "/a", "/a/README");
            assertThat(site.html("/a.html")).contains("id=\"part\"", "id=\"its--so\"", "id=\"its----so\"");
            assertThat(site.html("/")).contains("callout-warning", "Careful", "<strong>water</strong>");
            assertThat(site.check()).contains("0 errors");
        }
    }

    @Test
    void includesTakeLinesAndAnchorsAndHiddenLinesGo() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file(
                            "book.toml",
                            "[output.html]\nmathjax-support = true\n[output.html.code.hidelines]\npython = \"~\"\n")
                    .file(
                            "code/a.rs",
                            "one\n// ANCHOR: all\nthree\n// ANCHOR: in\nfive\n// ANCHOR_END: in\n// ANCHOR_END: all\n")
                    .file("code/part.md", "Nested {{#include a.rs:1}}")
                    .file("src/SUMMARY.md", "[A](a.md)")
                    .file("src/a.md", """
                            {{#title Tea}}
                            {{#include ../code/part.md}} and \\{{#include x}} \\\\( a\\_b \\\\)

                            ```rust,ignore
                            # hidden
                            #[derive]
                            ## shown
                            {{#rustdoc_include ../code/a.rs:all}}
                            {{#include ../code/a.rs::1}}
                            ```

                            > ```python
                            > ~hidden
                            > # comment
                            > ```

                            {{#playground ../code/a.rs:in editable}}
                            """);

            assertThat(site.page("/").title()).isEqualTo("Tea");
            assertThat(site.page("/").summary()).startsWith("Nested one and {{#include x}}");
            assertThat(site.document("/").select(".math").text()).contains("a_b");
            assertThat(site.document("/").select("pre").eachText())
                    .containsExactly("#[derive]\n# shown\nthree\nfive\none", "# comment", "five");
        }
    }

    @Test
    void theGuideOfMdBookKeepsItsOrderAndAddresses() throws Exception {
        try (ProjectSite site = ProjectSite.sample(scratch, "mdbook")) {
            List<MatchResult> chapters = Pattern.compile("\\[(.+)]\\((.+)\\.md\\)")
                    .matcher(Files.readString(site.folder().resolve("src/SUMMARY.md")))
                    .results()
                    .toList();

            assertThat(chapters).hasSize(site.pages().index().size());
            assertThat(site.menu().lines().map(String::strip).filter(line -> line.contains(" /")))
                    .containsExactlyElementsOf(chapters.stream()
                            .map(it -> it.group(1) + " "
                                    + site.page("/" + it.group(2).replace("README", "index") + ".html")
                                            .url())
                            .toList());
            assertThat(site.landing("/format/config.html")).isEqualTo("/format/configuration");
            assertThat(site.get("/cli/arg-watcher.html").status()).isEqualTo(404);
            assertThat(site.html("/cli/serve.html")).contains("--watcher");
            assertThat(site.pagesWithRawSyntax()).isLessThanOrEqualTo(1);
        }
    }
}
