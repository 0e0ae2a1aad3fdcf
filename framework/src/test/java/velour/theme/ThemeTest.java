package velour.theme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.http.Response;
import velour.testing.TestApp;

class ThemeTest {
    @TempDir
    Path site;

    private TestApp.Builder mine() {
        return TestApp.in(site).setting("theme.name", "mine").file("themes/mine/theme.yaml", "");
    }

    private String render(String template, Map<String, ?> model) {
        try (TestApp app = mine().file("themes/mine/view.peb", template).boot()) {
            return app.app().get(Theme.class).render("view", model);
        }
    }

    @Test
    void aThemeOverridesSingleFilesOfItsParentsAndOfModules() {
        try (TestApp app = mine().file("themes/mine/theme.yaml", "parent: brand")
                .file("themes/mine/partials/footer.peb", "\uFEFFmy footer")
                .file("themes/brand/partials/footer.peb", "brand footer")
                .file("themes/brand/partials/head.peb", "brand head")
                .file("themes/brand/cart.peb", "brand cart")
                .file("shop/cart.peb", "shop cart")
                .file("shop/till.peb", "shop till")
                .file("content/a.md", "# A")
                .boot()) {
            Theme theme = app.app().get("theme", Theme.class);
            theme.addPath(site.resolve("shop"));
            assertThat(app.get("/a").text())
                    .contains("my footer", "brand head", "class=\"menu\"")
                    .doesNotContain("\uFEFF");
            assertThat(theme.render("cart", Map.of()) + ", " + theme.render("till", Map.of()))
                    .isEqualTo("brand cart, shop till");
        }
    }

    @Test
    void aMissingThemeStopsBoot() {
        assertThatThrownBy(() -> mine().setting("theme.name", "mien").boot())
                .hasMessageContainingAll("There is no theme", "Did you mean mine?", "theme.name");
        assertThatThrownBy(() ->
                        mine().file("themes/mine/theme.yaml", "parent: mine").boot())
                .hasMessageContaining("its own ancestor");
    }

    @Test
    void aPageChoosesALayoutOrFallsBack() {
        try (TestApp app = mine().file(
                        "themes/mine/layouts/poster.peb", "{{ page.title }} by {{ page.meta.artist.name }}")
                .file("content/a.md", "---\nlayout: poster\nartist: {name: Nobody}\n---\n# A")
                .file("content/b.md", "---\nlayout: ../error\n---\n# B\n\nBody")
                .boot()) {
            assertThat(app.get("/a").text()).isEqualTo("A by Nobody");
            assertThat(app.get("/b").text()).contains("<p>Body</p>");
        }
    }

    @Test
    void templatesQueryPagesAndMakeUrls() {
        String view = """
                {% for p in site.pages(site.query.tag("tea").limit(1)) %}{{ url(p.url) }}{% endfor %} \
                {{ route("item", {"id": 7}) }} {{ url(" JavaScript:alert(1)") }} {{ url("mailto:a@example.org") }}""";
        try (TestApp app = mine().setting("app.url", "https://example.org/kb")
                .file("themes/mine/team.peb", view)
                .file("routes/web.yaml", "- get: /team\n  view: team")
                .file("content/old.md", "---\ndate: 2020-01-01\ntags: tea\n---\n")
                .file("content/new.md", "---\ndate: 2021-01-01\ntags: tea\n---\n")
                .file("content/draft.md", "---\ndate: 2022-01-01\ntags: tea\ndraft: true\n---\n")
                .routes(router ->
                        router.get("/items/{id}", request -> Response.text("")).name("item"))
                .boot()) {
            assertThat(app.get("/kb/team").text()).isEqualTo("/kb/new /kb/items/7 # mailto:a@example.org");
        }
    }

    @Test
    void anAssetsUrlChangesWithItAndOnlyThatUrlIsKeptForGood() throws Exception {
        try (TestApp app = mine().file("themes/mine/assets/a b.css", "one").boot()) {
            Theme theme = app.app().get(Theme.class);
            theme.watch();
            String first = theme.asset("a b.css");
            assertThat(app.get(first).header("Cache-Control").orElseThrow()).contains("immutable");
            Files.writeString(site.resolve("themes/mine/assets/a b.css"), "two");
            await().untilAsserted(() ->
                    assertThat(app.get(theme.asset("a b.css")).text()).isEqualTo("two"));
            assertThat(app.get(first).header("Cache-Control")).contains("no-cache");
            assertThat(theme.assets()).contains("/_theme/a%20b.css", "/_theme/site.css", "/_theme/highlight.min.js");
        }
    }

    @Test
    void shortcodesComeFromTheThemeAndFollowItsEdits() throws Exception {
        try (TestApp app = mine().file("themes/mine/shortcodes/loud.peb", "<b>{{ args.word }}</b>")
                .file(
                        "content/a/index.md",
                        "{{< loud word=\"<hi>\" >}}\n\n{{< figure src=\"pot.png\" caption=\"A pot\" >}}")
                .file("content/a/pot.png", "")
                .boot()) {
            assertThat(app.get("/a").text()).contains("<b>&lt;hi&gt;</b>", "src=\"/a/pot.png\"", "<figcaption>A pot");
            Files.writeString(site.resolve("themes/mine/shortcodes/loud.peb"), "<i>{{ args.word }}</i>");
            await().untilAsserted(() -> assertThat(app.get("/a").text()).contains("<i>&lt;hi&gt;</i>"));
        }
    }

    @Test
    void anErrorNamesItsFileAndLine() {
        Map.of(
                        "\n{% if %}",
                        "",
                        "\n{{ asset('site.cs') }}",
                        "Did you mean site.css?",
                        "\n{{ 1 | abbreviate(2) }}",
                        "",
                        "\n{{ url() }}",
                        "url() needs more arguments",
                        "\n{{ nothing() }}",
                        "nothing",
                        "\n{{ 1 | nothing }}",
                        "nothing",
                        "\n{% include 'partials/fotter' %}",
                        "no template partials/fotter. Did you mean partials/footer?",
                        "\n{% extends 'nothing' %}",
                        "there is no template nothing",
                        "\n{% include 'view' %}",
                        "never ends")
                .forEach((template, message) -> assertThatThrownBy(() -> render(template, Map.of()))
                        .as(template)
                        .hasMessageContainingAll("themes/mine/view.peb:2: ", message));
    }

    record Item(String name, List<String> sizes) {
        public boolean delete() {
            return sizes.remove("S");
        }
    }

    @Test
    void templatesReadButCannotAct() throws Exception {
        Item item = new Item("<cup>", new ArrayList<>(List.of("S")));
        Map<String, Object> model = Map.of(
                "item",
                item,
                "file",
                Files.writeString(site.resolve("keep"), "").toFile());
        assertThat(render("{{ item.name }} {{ item.sizes.size() }}", model)).isEqualTo("&lt;cup&gt; 1");
        for (String call :
                List.of("item.delete()", "item.sizes.clear()", "item.class", "file.delete()", "file.parentFile")) {
            assertThatThrownBy(() -> render("{{ " + call + " }}", model))
                    .as(call)
                    .hasMessageContaining("view.peb:1");
        }
        assertThat(item.sizes()).containsExactly("S");
        assertThat(site.resolve("keep")).exists();
    }

    @Test
    void noTemplateComesFromOutsideTheTheme() throws Exception {
        Files.createDirectories(site.resolve("themes/mine"));
        Files.createSymbolicLink(
                site.resolve("themes/mine/link.peb"), Files.writeString(site.resolve("secret.peb"), "secret"));
        for (String name : List.of(
                "link",
                "../../secret",
                "../default/base",
                site.resolve("secret").toString())) {
            assertThatThrownBy(() -> render("{% include '" + name + "' %}", Map.of()))
                    .hasMessageContaining("there is no template");
        }
    }
}
