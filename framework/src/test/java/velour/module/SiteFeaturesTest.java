package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static velour.module.ModuleSite.entry;
import static velour.module.ModuleSite.manifest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.PageEvents;
import velour.content.PageService;
import velour.testing.TestApp;
import velour.theme.Theme;

class SiteFeaturesTest {
    private ModuleSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) {
        site = new ModuleSite(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop", "gift-cards", "import", "base"})
    void aMadeModuleWorksAsItIs(String name) {
        site.succeeds("make:module", name);
        site.succeeds("module:enable", name);

        try (TestApp app = site.boot()) {
            assertThat(app.get("/" + name).text()).contains("<h1>Hello from the " + name + " module</h1>");
            assertThat(app.app().events().hasListeners(PageEvents.SAVED)).isTrue();
            assertThat(app.app()
                            .get(PageService.class)
                            .save("a.md", "# A".getBytes(UTF_8))
                            .created())
                    .isTrue();
        }
    }

    @Test
    void aFaultInCodeThatATemplateCallsNamesTheModulesLine() throws IOException {
        site.module("shop", "", """
                public void boot(Application app) {
                    app.get(velour.theme.Theme.class).function("initial", given -> "".charAt(0));
                }""");
        site.write("modules/shop/templates/initial.peb", "{{ initial() }}");
        site.succeeds("module:enable", "shop");

        try (TestApp app = site.boot()) {
            assertThatThrownBy(() -> app.app().get(Theme.class).render("initial", Map.of()))
                    .hasMessageContainingAll("initial.peb:1: ", "In shop.Entry.", "(Entry.java:6)")
                    .hasMessageNotContaining("more arguments");
        }
    }

    @Test
    void makingAModuleOverwritesNothingAndStaysInModules() throws IOException {
        Path own = site.write("modules/shop/module.json", "mine");

        assertThat(site.refuses("make:module", "shop")).contains("There is already a module shop.");
        assertThat(site.refuses("make:module", "../up")).contains("\"../up\" is not a module's name");
        assertThat(Origin.files(site.folder())).containsExactly(own);
        assertThat(own).hasContent("mine");
    }

    @Test
    void templatesPublicFilesAndMigrationsAreAddedEvenFromAJar() throws IOException {
        site.jar(
                "modules/shop.jar",
                Map.of(
                        "module.json", manifest("shop", ""),
                        "shop/Entry.java", entry("shop", ""),
                        "templates/shortcodes/price.peb", "<b>5 euros</b>",
                        "public/shop/cart.js", "cart()",
                        "public/shared.txt", "the module's",
                        "migrations/V1__orders.sql", "create table orders (id integer);"));
        site.write("content/index.md", "# Home\n\nOnly {{< price >}}.");
        site.write("public/shared.txt", "the site's");
        site.succeeds("module:enable", "shop");

        assertThat(site.succeeds("migrate")).contains("V1__orders.sql");
        try (TestApp app = site.boot()) {
            assertThat(app.get("/").text()).contains("<b>5 euros</b>");
            assertThat(app.get("/shop/cart.js").text()).isEqualTo("cart()");
            assertThat(app.get("/shared.txt").text()).isEqualTo("the site's");
            assertThat(app.get("/module.json").status()).isEqualTo(404);
        }
    }

    @Test
    void aModuleAddsShortcodesAndMarkdownExtensions() throws IOException {
        site.module("shop", "", """
                public void boot(Application app) {
                    velour.content.Markdown markdown = app.get(velour.content.Markdown.class);
                    markdown.shortcode("sale", call -> "<mark>On sale</mark>");
                    markdown.extend((org.commonmark.renderer.html.HtmlRenderer.HtmlRendererExtension) html -> html.softbreak("<br>"));
                }
                """);
        site.write("content/index.md", "# Home\n\none\ntwo {{< sale >}}");
        site.succeeds("module:enable", "shop");

        assertThat(site.get("/")).contains("one<br>two <mark>On sale</mark>");
    }

    @Test
    void theDocsModuleServesAnyFolderUnderAnyPath() throws IOException {
        site.write("config/modules.yaml", "paths: ['" + Path.of("../modules").toAbsolutePath() + "']");
        site.write("config/docs.yaml", "path: handbook\nbase_path: help/manual/");
        site.write("handbook/README.md", "# Handbook\n\nRead [this](start.md).");
        site.write("handbook/start.md", "# Start\n\nFirst steps.");
        site.write("content/start.md", "# The site's own");
        site.succeeds("module:enable", "docs");

        try (TestApp app = site.boot()) {
            assertThat(app.get("/help/manual").text()).contains("<a href=\"/help/manual/start\">this</a>");
            assertThat(app.get("/help/manual/start").text()).contains("First steps.", "From <code>start.md</code>");
            assertThat(app.get("/help/manual/other").status()).isEqualTo(404);
            assertThat(app.get("/start").text()).doesNotContain("First steps.", "docs-source");
        }

        site.write("config/docs.yaml", "base_path: /");
        assertThatThrownBy(site::boot).hasMessageContainingAll("docs.base_path", "a path such as /docs");
    }
}
