package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.testing.TestApp;

/** The module in modules/docs, as the example of mounted pages. */
class DocsModuleTest {
    @TempDir
    Path folder;

    private Cli site;

    @BeforeEach
    void enable() throws IOException {
        site = Cli.in(folder.resolve("site"))
                .file(".env", "APP_URL=https://example.org\nTHEME_PAGE_SIZE=1")
                .file(
                        "config/modules.yaml",
                        "paths: ['"
                                + Path.of("../modules/docs").toAbsolutePath().normalize() + "']")
                .file("content/index.md", "---\ntags: [green]\n---\n# Home\n\n[Brew](/docs/brew)")
                .file("docs/brew.md", "---\ntags: [green, C#]\n---\n# Brew\n\nOolong. [Home](/) [Pour](pour.md)")
                .file("docs/pour.md", "---\ntags: [green]\n---\n# Pour")
                .file("docs/pay.md", "---\ntags: [green, hush]\nreaders: staff\n---\n# Hush")
                .file("docs/tags/c#.md", "# About C#");
        Jar.Result enabled = site.run("module:enable", "docs");
        assertThat(enabled.exit()).as(enabled.err()).isZero();
    }

    @Test
    void itsPagesAreInSearchAndTheirTagsLeadToListsOfThem() {
        try (TestApp app =
                TestApp.in(folder.resolve("site")).provider(new Cms()).boot()) {
            assertThat(app.get("/api/search?q=oolong").text()).contains("\"/docs/brew\"");
            assertThat(app.get("/docs/brew").text()).contains("\"/docs/tags/green\"", "\"/docs/_velour/tags/c%23\"");
            assertThat(app.get("/docs/tags/green").text()
                            + app.get("/docs/tags/green/page/2").text())
                    .contains("\"/docs/brew\"", "\"/docs/pour\"")
                    .doesNotContain("Hush");
            assertThat(app.get("/docs/_velour/tags/c%23").text()).contains("\"/docs/brew\"");
            assertThat(app.get("/docs/tags/c%23").text()).contains("About C#");
            assertThat(app.get("/docs/tags/green/page/3").status()).isEqualTo(404);
            assertThat(app.get("/docs/tags/hush").status()).isEqualTo(404);
            assertThat(app.get("/tags/green").text()).doesNotContain("/docs/pour");
        }
    }

    @Test
    void checkReadsItsPagesAndAnExportHasThemWithTheirTagsAndSearch() throws IOException {
        assertThat(site.run("check").out()).contains("Checked 5 pages: 0 errors");
        assertThat(site.run("export", folder.resolve("out").toString()).exit()).isZero();
        assertThat(folder.resolve("out/docs/tags/green/page/2/index.html")).exists();
        assertThat(Files.readString(folder.resolve("out/_search/p0.json")))
                .contains("/docs/brew/")
                .doesNotContain("Hush");

        Jar.Result broken =
                site.file("docs/pour.md", "# Pour\n\n[a](brew.md#none)").run("check");

        assertThat(broken.exit()).isOne();
        assertThat(broken.out()).contains("docs/pour.md:3: broken anchor brew.md#none");
    }
}
