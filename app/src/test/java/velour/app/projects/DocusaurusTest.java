package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocusaurusTest {
    private static final RecordedBuild TEA = new RecordedBuild("docusaurus");

    @TempDir
    Path scratch;

    @Test
    void theSiteIsTheOneThatDocusaurusBuilt() throws IOException {
        try (ProjectSite site = TEA.project(scratch)) {
            assertThat(TEA.assertSameAs(site)).isGreaterThan(50);
            assertThat(site.menu()).isEqualTo("""
                    Guide
                      Start here /docs/welcome
                      Kinds & more /docs/category/kinds--more
                        Rare teas /docs/rarities
                          Notes /docs/kinds/rare/2024-03-notes
                        Green tea /docs/kinds/green
                        White tea /docs/white
                        Herbal teas /docs/kinds/herbal
                          Mint /docs/kinds/herbal/mint
                        Black /docs/kinds/dark
                      Forum https://example.org/forum
                    API
                      Tools
                        Kettle /docs/api/kettle
                        The pot /docs/api/pot
                      Start here /docs/welcome#top
                    Shop
                      Prices /store/prices
                    Blog /blog
                      Soon /blog/soon
                      Picking /blog/2024/04/02/picking
                      Spring /blog/2024/03/01/spring
                    """);
            assertThat(site.document("/").select("h1, .v-links a, .v-actions a").eachText())
                    .containsExactly("Guide", "API", "Blog", "About", "Source", "Tea Notes", "Guide", "API", "Shop");
            assertThat(site.document("/docs/category/kinds--more")
                            .select("article strong")
                            .eachText())
                    .containsExactly("Rare teas", "Green tea", "White tea", "Herbal teas", "Black");
            assertThat(site.document("/docs/kinds/herbal").select("article a").eachAttr("href"))
                    .containsExactly("/docs/kinds/herbal/mint", "/docs/kinds/herbal/mint");
            assertThat(site.get("/docs/tags/powder").text()).contains("Matcha tea", "Welcome");
            assertThat(site.page("/blog/2024/03/01/spring").summary()).isEqualTo("It is here.");
            assertThat(site.page("/blog/2024/03/01/spring").meta().get("authors"))
                    .hasToString("[{name=The staff}]");
            assertThat(site.get("/fr/docs/kinds/green").text())
                    .contains("Sortes", "href=\"/fr/docs/api/pot\"", "src=\"/fr/docs/02-kinds/tasse.svg\"");
            assertThat(site.get("/docs/welcome").text()).contains("https://example.org/tea/edit/main/docs/01-intro.md");

            assertThat(List.of(
                            "/docs/kinds/plan",
                            "/docs/_warm",
                            "/docs/warm",
                            "/docs/notes/todo",
                            "/docs/img/unused.svg",
                            "/docs/img/plan.svg",
                            "/docs/tags.yml",
                            "/blog/2024/01/01/private/pay",
                            "/fr/docs/gone",
                            "/de/docs/api/pot",
                            "/sidebars.ts"))
                    .allMatch(url -> site.get(url).status() == 404);
            assertThat(site.check())
                    .contains("0 errors, 0 warnings", "src/pages/index.js:1: note: a page that is a React component")
                    .contains("component Loud cannot run");
        }
    }

    @Test
    void mdxReadsAsItWouldAndEditsShow() throws IOException {
        try (ProjectSite site = TEA.project(scratch)) {
            Document page = Jsoup.parse(site.html("/docs/welcome"));

            assertThat(page.text())
                    .startsWith("Heat to 80 degrees, gently. See green, the pot, prices, the list and us.")
                    .doesNotContain("import", "export", "readers", "highlight");
            assertThat(page.select("p a").eachAttr("href"))
                    .containsExactly(
                            "/docs/kinds/green#steps", "/docs/api/pot", "/store/prices", "/docs/list.csv", "/about");
            assertThat(page.select("img").eachAttr("src"))
                    .containsExactly("/docs/img/cup.svg", "/img/logo.svg", "/img/logo.svg");
            assertThat(page.select("img.cup").attr("style")).isEqualTo("max-width: 40px");
            assertThat(page.select(".tab-group .tab-label").eachText()).containsExactly("By pot", "By cup");
            assertThat(page.select(".tab-chosen").text()).isEqualTo("By cup Use a cup.");
            assertThat(page.select(".tab-panel li li").text()).isEqualTo("Two");
            assertThat(page.select("pre").eachText()).containsExactly("boil();\n  pour();", "brew {now}");
            assertThat(page.select("ol > li").eachText()).containsExactly("First Warm the pot. Rinse", "Second");
            assertThat(page.select("details summary em, details strong").eachText())
                    .containsExactly("that", "taste");

            site.file("docs/_warm.mdx", "![Pot](./img/unused.svg)")
                    .file("sidebars.ts", "export default {guide: ['api/pot'], api: []}")
                    .pages()
                    .refresh();
            assertThat(site.html("/docs/welcome")).contains("alt=\"Pot\"");
            assertThat(site.get("/docs/img/unused.svg").status()).isEqualTo(200);
            assertThat(site.menu()).startsWith("Guide\n  Pot /docs/api/pot\nShop");

            site.file("sidebars.ts", "export default {\n  guide: ['a'\n  'b'] }")
                    .pages()
                    .refresh();
            assertThat(site.menu()).startsWith("Guide\n  Pot");
            assertThat(site.run("check").err()).contains("sidebars.ts:2: a comma is missing");
        }
    }

    @Test
    void ofTheHiddenStaticFilesOnlyWellKnownOnesAreServed() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("docusaurus.config.js", "export default {title: 'Tea', presets: ['classic']}")
                    .file("static/.well-known/security.txt", "Contact")
                    .file("static/.env", "Secret");

            assertThat(site.get("/.well-known/security.txt").text()).isEqualTo("Contact");
            assertThat(site.get("/.env").status()).isEqualTo(404);
        }
    }

    @Test
    void theLatestVersionHasTheAddressesAndRedirectsCarryOver() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("docusaurus.config.js", """
                            module.exports = async function () {
                              return {
                                title: 'Tea', url: 'https://tea.example.org', baseUrl: '/tea/',
                                presets: [['@docusaurus/preset-classic', {blog: false, docs: {
                                  path: '../docs', routeBasePath: '/',
                                  editUrl: ({docPath}) => `https://example.org/${docPath}`}}]],
                                plugins: [['@docusaurus/plugin-client-redirects', {
                                  redirects: [{from: ['/old'], to: '/brew'}],
                                  createRedirects(path) {
                                    if (path.includes('/brew')) { return [path.replace('/brew', '/docs/make')]; }
                                    return undefined;
                                  }}]],
                              };
                            };
                            """)
                    .file("../.git/HEAD", "")
                    .file("../docs/brew.md", "# New")
                    .file("versions.json", "[\"2.0\", \"1.0\"]")
                    .file("versioned_docs/version-2.0/home.md", "---\nslug: /\n---\n[a](/tea/brew) [b](/1.0/brew)")
                    .file("versioned_docs/version-2.0/brew.md", "# Two")
                    .file("versioned_sidebars/version-2.0-sidebars.json", "{\"docs\": [\"home\", \"brew\"]}")
                    .file("versioned_docs/version-1.0/brew.md", "# One")
                    .file("blog/2024-01-01-a.md", "Hush");

            assertThat(site.menu()).isEqualTo("home /\nTwo /brew\nNext\n  New /next/brew\n");
            assertThat(site.html("/")).contains("href=\"/brew\"", "href=\"https://tea.example.org/tea/1.0/brew\"");
            assertThat(List.of("/old", "/docs/make"))
                    .allMatch(url -> site.landing(url).equals("/brew"));
            assertThat(site.get("/brew").text()).contains("https://example.org/brew.md");
            assertThat(List.of("/1.0/brew", "/blog/2024/01/01/a"))
                    .allMatch(url -> site.get(url).status() == 404);
            assertThat(site.check()).contains("0 errors", "versions.json:1: note: an archived version is left out");
        }
    }

    @Test
    void whatCannotBeReadHidesAllThatNoSidebarNames() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("docusaurus.config.js", """
                            export default {presets: [['classic', {
                              docs: {sidebarPath: 'sidebars.js', exclude: readList()},
                              blog: process.env.PUBLIC ? {exclude: ['b.md']} : {},
                            }]]}
                            """)
                    .file("sidebars.js", "export default {docs: ['z',\n ...more()]}")
                    .file("docs/z.md", "# Z")
                    .file("docs/a.md", "# Hush")
                    .file("blog/a.md", "# A")
                    .file("blog/b.md", "# Hush");

            assertThat(site.menuUrls()).containsExactly("/docs/z", "/blog", "/blog/a");
            assertThat(List.of("/docs/a", "/blog/b"))
                    .allMatch(url -> site.get(url).status() == 404);
            assertThat(site.check())
                    .contains("docusaurus.config.js:2: note: only running the script would tell which files of docs")
                    .contains("sidebars.js:2: note: only running the script would give this part of the sidebar");

            site.file(
                            "docusaurus.config.js",
                            "export default {presets: [['classic', {docs: {sidebarPath: 'sidebars.js'}}]]}")
                    .pages()
                    .refresh();
            assertThat(site.menuUrls()).startsWith("/docs/z", "/docs/a");
        }
    }

    @Test
    void commentsAndTheFilesThatTheyNameAreNotServed() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("docusaurus.config.js", "")
                    .file("docs/a.md", "<!-- Hush\n\n![a](./a.svg) -->\n\n{/* ![b](./b.svg) */}\n\n`<!-- code -->`")
                    .file("docs/a.svg", "<svg/>")
                    .file("docs/b.svg", "<svg/>");

            assertThat(site.html("/docs/a")).contains("code --").doesNotContain("Hush");
            assertThat(List.of("/docs/a.svg", "/docs/b.svg"))
                    .allMatch(url -> site.get(url).status() == 404);
        }
    }

    @Test
    void theFootersLinksCarryOver() throws IOException {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("docusaurus.config.js", """
                            export default {presets: ['classic'], themeConfig: {footer: {copyright: 'Ours',
                              links: [{title: 'More', items: [{label: 'The [imprint]', to: 'imprint'}, {html: '<hr>'}]}]}}}
                            """)
                    .file("src/pages/imprint.md", "---\npagination_next: null\n---\n# Imprint");

            assertThat(site.document("/").select("footer a[href=/imprint]").text())
                    .isEqualTo("The [imprint]");
            assertThat(site.check()).contains("0 errors", "pagination_next and pagination_prev are not read");
        }
    }

    /** The sample has its labels and its categories' names but no sidebar, so this writes one against the files' order. */
    @Test
    void theMenuOfImmerHasItsLabelsInBothLanguages() throws Exception {
        try (ProjectSite site = ProjectSite.sample(scratch, "immer");
                Stream<Path> docs = Files.list(site.folder().resolve("docs"))) {
            List<String> names =
                    docs.map(file -> file.getFileName().toString()).sorted().toList();
            assertThat(names).hasSize(24);
            assertThat(site.menu()).isEqualTo(entriesOfImmer(site, "", names, ""));
            assertThat(site.menu("zh-CN")).isEqualTo(entriesOfImmer(site, "/zh-CN", names, ""));

            List<String> basics = names.subList(12, 24);
            List<String> more = names.subList(0, 12);
            String ids = "module.exports = {Immer: {Basics: ['%s'], 'Advanced Features': ['%s']}}"
                    .formatted(String.join("', '", basics), String.join("', '", more));
            site.file("sidebars.js", ids.replaceAll("\\.mdx?", "")).pages().refresh();
            assertThat(site.menu())
                    .isEqualTo("Basics\n" + entriesOfImmer(site, "", basics, "  ") + "Advanced Features\n"
                            + entriesOfImmer(site, "", more, "  "));
            assertThat(site.menu("zh-CN"))
                    .isEqualTo("基础\n" + entriesOfImmer(site, "/zh-CN", basics, "  ") + "高级\n"
                            + entriesOfImmer(site, "/zh-CN", more, "  "));
        }
    }

    private static String entriesOfImmer(ProjectSite site, String prefix, List<String> names, String margin)
            throws IOException {
        Path folder =
                site.folder().resolve(prefix.isEmpty() ? "docs" : "i18n/zh-CN/docusaurus-plugin-content-docs/current");
        StringBuilder entries = new StringBuilder();
        for (String name : names) {
            String keys = Files.readString(folder.resolve(name)).split("(?m)^---$", 3)[1];
            String label = keys.replaceFirst(
                    "(?s).*\n" + (keys.contains("sidebar_label") ? "sidebar_label" : "title") + ": *\"?([^\n\"]*).*",
                    "$1");
            String path = keys.contains("slug: /") ? "" : "/" + name.replaceFirst("\\.mdx?$", "");
            entries.append(margin + label.strip() + " " + prefix + "/docs" + path + "\n");
        }
        return entries.toString();
    }

    @Test
    void theDocsOfImmerAreAllThere() throws Exception {
        try (ProjectSite site = ProjectSite.sample(scratch, "immer");
                Stream<Path> docs = Files.list(site.folder().resolve("docs"))) {
            List<String> urls = docs.map(file -> file.getFileName().toString().replaceFirst("\\.mdx?$", ""))
                    .map(name -> name.equals("introduction") ? "/docs/" : "/docs/" + name)
                    .flatMap(url -> Stream.of(url, "/zh-CN" + url))
                    .toList();

            assertThat(urls).hasSize(48).allMatch(url -> site.get(url).status() == 200);
            assertThat(site.page("/docs/faq").menuTitle()).isEqualTo("FAQ");
            assertThat(site.document("/docs/produce")
                            .select("details summary em")
                            .text())
                    .isEqualTo("produce");
            assertThat(site.pagesWithRawSyntax()).isZero();
        }
    }
}
