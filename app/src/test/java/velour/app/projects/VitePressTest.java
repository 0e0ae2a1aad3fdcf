package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VitePressTest {
    private static final RecordedBuild TEA = new RecordedBuild("vitepress");

    @TempDir
    Path scratch;

    @Test
    void theSiteIsTheOneThatVitePressBuilt() throws IOException {
        try (ProjectSite site = TEA.project(scratch)) {
            assertThat(TEA.assertSameAs(site)).isGreaterThan(10);
            assertThat(site.menu()).isEqualTo("""
                    Guide
                      Start /guide
                      Kinds
                        WHITE /guide/white
                        GREEN /guide/green
                    API
                      Pot /api/pot
                      Lid /api/pot/lid
                    """);
            assertThat(site.document("/")
                            .select(".v-links a, h1, .v-actions a, .v-features li")
                            .eachText())
                    .containsExactly("Guide", "API", "GitHub", "Tea Notes", "Begin", "Green Cooler water.");
            assertThat(site.document("/fr/guide/").select(".brand").text()).isEqualTo("Notes de thé");
            assertThat(site.page("/shop/sencha.html").title()).isEqualTo("About sencha");
            assertThat(site.get("/api/pot/lid").text()).contains("/edit/main/src/packages/pot/docs/lid.md");
            assertThat(List.of(
                            "/parts/warm",
                            "/parts/brew.js",
                            "/guide/TODO",
                            "/guide/unused.svg",
                            "/staff/pay",
                            "/package.json",
                            "/.vitepress/config/index.mts"))
                    .allMatch(url -> site.get(url).status() == 404);
            assertThat(site.check())
                    .contains("0 errors", "src/guide/index.md:13: note: an expression in {{ }} is left out");
        }
    }

    @Test
    void pagesLoseVueAndGainTheirImportsAndEditsShow() throws IOException {
        try (ProjectSite site = TEA.project(scratch)) {
            Document page = Jsoup.parse(site.html("/guide"));

            assertThat(page.text())
                    .startsWith("Heat to 80 degrees. See the lid and green.")
                    .contains("2.0? beta", "Press Only here. {{ 1 + 1 }} Warm the pot. Boiling")
                    .doesNotContain("Not shown");
            assertThat(page.select("script, .callout")).isEmpty();
            assertThat(page.select("p a").eachAttr("href")).containsExactly("/api/pot/lid#_2-sizes", "/guide/green");
            assertThat(page.select("img").eachAttr("src")).containsExactly("/guide/cup.svg", "/logo.svg");
            assertThat(page.select("button").outerHtml()).isEqualTo("<button title=\"More\">Press</button>");
            assertThat(page.select(".tab-panel pre").eachText())
                    .containsExactly("fill()\nboil()", "- old()\n+ fresh()\n  same()");

            site.file("src/parts/brew.js", "// #region boil\nsimmer()\n// #endregion boil")
                    .file("src/guide/green.md", """
                            <!--@include: @/parts/warm.md#rinse-->

                            $\\frac{{a}}{b}$

                            <Card>
                                <template #title>
                                    Inside
                                </template>
                            </Card>
                            """)
                    .file(".vitepress/config/sidebar.ts", "export const sidebar = () => ({})")
                    .pages()
                    .refresh();
            assertThat(site.html("/guide")).contains("simmer");
            assertThat(site.html("/guide/green"))
                    .contains("Rinse it twice.", "{{a}}", "Inside")
                    .doesNotContain("Dry", "<pre");
            assertThat(site.menuUrls()).containsExactly("/api/pot", "/api/pot/lid");

            site.file(".vitepress/config/sidebar.ts", "\nexport const sidebar = () => ({")
                    .pages()
                    .refresh();
            assertThat(site.menuUrls()).containsExactly("/api/pot", "/api/pot/lid");
            assertThat(site.run("check").err()).contains(".vitepress/config/sidebar.ts:2: the { is never closed");
        }
    }

    @Test
    void exclusionsThatCannotBeReadHideAllThatNoMenuNames() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file(".vitepress/config.js", """
                            const srcExclude = []
                            for (const name of drafts()) srcExclude.push(name)
                            export default { srcExclude, themeConfig: { sidebar: [{ text: 'A', link: '/a' }] } }
                            """)
                    .file("index.md", "# Home")
                    .file("a.md", "# A")
                    .file("b.md", "# Hush");

            assertThat(List.of("/", "/a", "/b"))
                    .map(url -> site.get(url).status())
                    .containsExactly(200, 200, 404);
            assertThat(site.check()).contains(".vitepress/config.js:2: note: only running the script would tell");
        }
    }

    @Test
    void aRewriteMayBeAFunctionAndAFolderMayHaveAConfigurationOfItsOwn() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file(".vitepress/config.ts", """
                            export default withMermaid({ base: '/tea/', rewrites(id) { return id.replace(/^en\\//, '') } })
                            """)
                    .file("config.ts", """
                            export default defineAdditionalConfig({ themeConfig: { sidebar: {
                              '/a/': [{ text: 'One', link: '/a/one' }, { text: 'See two', link: '/b/two' }],
                              '/b/': [{ text: 'Zero', link: '/b/zero' }, { text: 'Two', link: '/b/two' }, ...generate()],
                            } } })
                            """)
                    .file("en/a/one.md", "<a href=\"/tea/b/two.html\">Two</a>")
                    .file("en/b/zero.md", "")
                    .file("en/b/two.md", "")
                    .file("en/last.md", "");

            assertThat(site.menuUrls()).containsExactly("/a/one", "/b/two#top", "/b/zero", "/b/two", "/last");
            assertThat(site.document("/b/two").select("a[rel=prev]").attr("href"))
                    .isEqualTo("/b/zero");
            assertThat(site.check())
                    .contains(
                            "0 errors",
                            "config.ts:3: note: only running the script would give this part of the sidebar");
        }
    }

    @Test
    void theFolderAboveDocsIsAProjectTooAndPagesMayIncludeFromIt() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("docs/.vitepress/config.ts", """
                            export default { locales: { root: {}, fr: { themeConfig: { sidebar: {
                              '/': [{ text: 'Zed', link: '/fr/z' }, { text: 'Ah', link: '/fr/a' }] } } } } }
                            """)
                    .file("README.md", "From above. {.lead}\n\n<!-- Hush -->")
                    .file("docs/a.md", """
                            <!--@include: ../README.md-->

                            ```ts twoslash
                            // @errors: 1
                            setUp()
                            // ---cut---
                            brew()
                            ```
                            """)
                    .file("docs/a/index.md", "# Inner")
                    .file("docs/fr/a.md", "")
                    .file("docs/fr/z.md", "");

            Document page = Jsoup.parse(site.html("/a.html"));
            assertThat(page.text()).isEqualTo("From above. brew()");
            assertThat(page.html()).doesNotContain("Hush");
            assertThat(page.select("p.lead").text()).isEqualTo("From above.");
            assertThat(site.page("/a/index").title()).isEqualTo("Inner");
            assertThat(site.pages().load("/README")).isEmpty();
            assertThat(site.menu("fr")).isEqualTo("Zed /fr/z\nAh /fr/a\n");
            assertThat(site.check()).contains("0 errors, 0 warnings");
        }
    }

    /** The sample has no sidebar, so this writes one for each language, against the order of the files. */
    @Test
    void theDocsOfVitePressFollowASidebarInEachLanguage() throws Exception {
        try (ProjectSite site = ProjectSite.sample(scratch, "vitepress")) {
            site.file(".vitepress/config.ts", """
                    export default defineConfig({ rewrites: { 'en/:rest*': ':rest*' }, locales: { root: {}, zh: {}, fa: {} } })
                    """);
            Map<String, String> menus = new HashMap<>();
            for (String language : List.of("", "zh", "fa")) {
                StringBuilder sidebars = new StringBuilder();
                StringBuilder menu = new StringBuilder();
                for (String part : List.of("reference", "guide")) {
                    String base = (language.isEmpty() ? "/" : "/" + language + "/") + part + "/";
                    sidebars.append("'%s': { base: '%1$s', items: [{ text: '%s', items: [".formatted(base, part));
                    menu.append(part + "\n");
                    try (Stream<Path> files = Files.list(site.folder()
                            .resolve(language.isEmpty() ? "en" : language)
                            .resolve(part))) {
                        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                            String name = file.getFileName().toString().replace(".md", "");
                            sidebars.append("{ text: 'On %s', link: '%1$s' },".formatted(name));
                            menu.append("  On " + name + " " + base + name + "\n");
                        }
                    }
                    sidebars.append("] }] },");
                }
                site.file(
                        "./" + language + "/config.ts",
                        "export default { themeConfig: { sidebar: {" + sidebars + "} } }");
                menus.put(language, menu.toString());
            }

            menus.forEach((language, menu) -> assertThat(site.menu(language)).isEqualTo(menu));
            assertThat(String.join("", menus.values()).lines().filter(line -> line.contains("/")))
                    .hasSize(105);
        }
    }

    @Test
    void theDocsOfVitePressAreAllThere() throws Exception {
        try (ProjectSite site = ProjectSite.sample(scratch, "vitepress");
                Stream<Path> files = Files.walk(site.folder())) {
            List<String> urls = files.map(file -> "/" + site.folder().relativize(file))
                    .filter(name -> name.endsWith(".md"))
                    .map(name -> name.replaceFirst("\\.md$", ".html"))
                    .toList();

            assertThat(urls).hasSize(108).allMatch(url -> site.get(url).status() == 200);
            assertThat(site.landing("/en/guide/routing.html")).isEqualTo("/guide/routing");
            assertThat(site.pagesWithRawSyntax()).isLessThanOrEqualTo(4);
        }
    }
}
