package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.http.Request;
import velour.http.Response;
import velour.site.Site;
import velour.testing.TestApp;

class LanguagesTest {
    @TempDir
    Path site;

    private TestApp.Builder site() {
        return TestApp.in(site)
                .provider(new Cms())
                .setting("app.url", "https://tea.test")
                .file("content/_site.yaml", "name: Tea\nlanguages: [en, fr, pt-BR]")
                .file("content/_site.fr.yaml", "name: Thé")
                .file("content/index.md", "# Welcome")
                .file("content/guide.md", "---\ndate: 2020-01-01\ntags: green\n---\n# Guide\n[more](more.md)")
                .file(
                        "content/guide.fr.md",
                        "---\ndate: 2020-01-01\ntags: vert\n---\n# Le guide\n[plus](more.md) ![](pot.png)")
                .file("content/more.md", "---\ndate: 2020-01-02\n---\n# More\n[back](/guide) [[guide]]")
                .file("content/fr/seul.md", "# Seul\n[g](guide.md) [m](../more.md) ![](../pot.png)")
                .file("content/404.md", "Spilt")
                .file("content/fr/404.md", "Renversé")
                .file("content/pot.png", "");
    }

    @Test
    void aTranslationIsAtItsPrefixAndItsLinksStayInItsLanguage() {
        try (TestApp app = site().boot()) {
            assertThat(app.get("/fr/guide").text())
                    .contains(
                            "lang=\"fr\"",
                            "Le guide · Thé",
                            "href=\"/fr/more\">plus",
                            "src=\"/pot.png\"",
                            "/fr/feed.xml",
                            "/fr/tags/vert")
                    .doesNotContain("href=\"/more\"");
            assertThat(app.get("/fr/seul").text()).contains("\"/fr/guide\">g<", "\"/fr/more\">m<", "src=\"/pot.png\"");
            assertThat(app.send(Request.builder("GET", "/guide").header("Accept-Language", "fr"))
                            .text())
                    .contains("lang=\"en\"", "href=\"/more\"")
                    .doesNotContain("Seul", "Le guide");
            assertThat(app.get("/guide.fr").status()).isEqualTo(404);
        }
    }

    @Test
    void aMissingTranslationShowsTheDefaultTextAndIsIndexedOnce() {
        try (TestApp app = site().boot()) {
            assertThat(app.get("/fr/more").text())
                    .contains(
                            "rel=\"canonical\" href=\"https://tea.test/more\"",
                            "\"/fr/guide\">back",
                            "\"/fr/guide\">guide");
            assertThat(app.get("/pt-BR").text()).contains("Welcome");
            assertThat(app.get("/sitemap.xml").text())
                    .contains("/fr/guide<", "/fr/seul<", "test/more<")
                    .doesNotContain("/fr/more", "pt-BR");

            app.app()
                    .get(PageService.class)
                    .save("fr/more.md", PageEdit.of().set("slug", "plus").body("# Plus"));
            assertThat(app.get("/fr/guide").text()).contains("href=\"/fr/plus\">plus");
            assertThat(app.get("/fr/more").header("Location")).contains("/fr/plus");
        }
    }

    @Test
    void eachLanguageHasItsOwnTagsFeedApiAndMissingPage() {
        try (TestApp app = site().boot()) {
            assertThat(app.get("/fr/tags").text()).contains("vert").doesNotContain("green");
            assertThat(app.get("/fr/tags/vert").text()).contains("Le guide");
            assertThat(app.get("/tags/vert").status()).isEqualTo(404);
            assertThat(app.get("/fr/feed.xml").text())
                    .contains("<title>Thé", "Le guide", "https://tea.test/fr/feed.xml")
                    .doesNotContain("<title>More");
            assertThat(app.get("/fr/api/pages").text()).contains("Seul");
            assertThat(app.get("/api/pages/fr/seul").text()).contains("Seul");
            assertThat(app.get("/fr/none").text()).contains("Renversé");
            assertThat(app.get("/none").text()).contains("Spilt");
            assertThat(app.get("/fr/robots.txt").status()).isEqualTo(404);
            assertThat(app.app().get(Site.class).prepareExport())
                    .contains("/fr", "/fr/more", "/fr/feed.xml", "/fr/tags/vert", "/pt-BR/guide");
        }
    }

    @Test
    void aGuardOnARouteHoldsInEveryLanguage() {
        try (TestApp app = site().routes(router -> router.get("/feed.xml", request -> Response.text("Own"))
                        .middleware((request, next) ->
                                request.cookie("pass").isPresent() ? next.handle(request) : Response.empty(401)))
                .boot()) {
            assertThat(app.send(Request.builder("GET", "/fr/feed.xml").header("Cookie", "pass=1"))
                            .text())
                    .isEqualTo("Own");
            assertThat(app.get("/fr/feed.xml").status()).isEqualTo(401);
        }
    }

    @Test
    void aTranslationWithNoReadersIsWithheldWhileItsOriginalIsPrivate() {
        try (TestApp app = site().boot()) {
            PageService pages = app.app().get(PageService.class);
            assertThat(app.get("/fr/guide").status()).isEqualTo(200);

            pages.save("guide.md", PageEdit.of().set("readers", "staff"));
            assertThat(app.get("/fr/guide").status()).isEqualTo(404);
            assertThat(pages.published()).extracting(Page::source).doesNotContain("guide.fr.md");
            assertThat(pages.problems()).singleElement().asString().startsWith("guide.fr.md:1: withheld");

            pages.save("guide.md", PageEdit.of().remove("readers"));
            assertThat(app.get("/fr/guide").text()).contains("Le guide");
        }
    }

    @Test
    void withNoLanguagesSuchNamesAreOrdinary() {
        try (TestApp app = site().file("content/_site.yaml", "name: Tea").boot()) {
            assertThat(app.get("/guide.fr").status()).isEqualTo(200);
            assertThat(app.get("/fr/seul").status()).isEqualTo(200);
            assertThat(app.get("/fr/more").status()).isEqualTo(404);
            assertThat(app.get("/fr/feed.xml").status()).isEqualTo(404);
        }
    }
}
