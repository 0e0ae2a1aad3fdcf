package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import velour.content.MenuItem;
import velour.content.Page;

class ZolaTest extends EmptyProjectCase {
    @Test
    void everyAddressOfZolasAnswers() throws IOException {
        site.file("zola.toml", """
                        base_url = "https://example.org/tea"
                        title = "Tea"
                        generate_feeds = true
                        feed_filenames = ["atom.xml", "rss.xml"]
                        taxonomy_root = "by"
                        taxonomies = [{name = "tags", feed = true}, {name = "authors", paginate_by = 1}]
                        [languages.fr]
                        title = "Thé"
                        generate_feeds = true
                        taxonomies = [{name = "tags"}]
                        """)
                .file("static/img/a.svg", "<svg/>")
                .file(
                        "content/My Blog/_index.md",
                        page(
                                "title = 'Blog'\nsort_by = 'date'\npaginate_by = 1\npaginate_path = 'p'\ngenerate_feeds = true"))
                .file(
                        "content/My Blog/2020-01-02_Élevage & Chèvre.md",
                        page(
                                "title = 'Goats'\naliases = ['old/goats.html']\n[taxonomies]\ntags = ['Thé vert']\nauthors = ['A B']"))
                .file("content/My Blog/2021/_index.md", page("transparent = true"))
                .file(
                        "content/My Blog/2021/2021-03-04-Trip/index.md",
                        page("title = 'Trip'\n[taxonomies]\nauthors = ['A B']") + "[code](src/a.rs)")
                .file(
                        "content/My Blog/2021/2021-03-04-Trip/index.fr.md",
                        page("title = 'Voyage'\npath = 'voyage'\n[taxonomies]\ntags = ['Été']")
                                + "[a](@/go/there.md#ia)")
                .file("content/My Blog/2021/2021-03-04-Trip/src/a.rs", "fn a() {}")
                .file("content/My Blog/fair.md", page("title = 'Fair'\ndate = 2999-01-01\nslug = '日本 Чай'"))
                .file("content/go/_index.md", page("redirect_to = 'go/there'"))
                .file(
                        "content/go/there.md",
                        page("title = 'There'")
                                + "[a](@/go/_index.md) [b](</tea/img/a.svg>)\n\n## Straße & `Co.`\n\n## Я\n\n## Я");

        Map.ofEntries(
                        Map.entry("/My%20Blog/elevage-chevre/", "/My%20Blog/elevage-chevre"),
                        Map.entry("/old/goats.html", "/My%20Blog/elevage-chevre"),
                        Map.entry("/My%20Blog/ri-ben-chai/", "/My%20Blog/ri-ben-chai"),
                        Map.entry("/My%20Blog/2021/trip/src/a.rs", "/My%20Blog/2021/2021-03-04-Trip/src/a.rs"),
                        Map.entry("/My%20Blog/p/1/", "/My%20Blog"),
                        Map.entry("/My%20Blog/p/3/", "/My%20Blog"),
                        Map.entry("/My%20Blog/rss.xml", "/feed.xml"),
                        Map.entry("/atom.xml", "/feed.xml"),
                        Map.entry("/fr/atom.xml", "/fr/feed.xml"),
                        Map.entry("/voyage/", "/fr/voyage"),
                        Map.entry("/by/tags/", "/tags"),
                        Map.entry("/by/tags/the-vert/", "/tags/th%C3%A9-vert"),
                        Map.entry("/by/tags/the-vert/atom.xml", "/feed.xml"),
                        Map.entry("/fr/by/tags/ete/", "/fr/tags/%C3%A9t%C3%A9"),
                        Map.entry("/by/authors/", "/by/authors"),
                        Map.entry("/by/authors/a-b/page/2/", "/by/authors/a-b"),
                        Map.entry("/go/", "/go/there"),
                        Map.entry("/img/a.svg", "/img/a.svg"))
                .forEach((url, landing) -> {
                    assertThat(site.landing(url)).as(url).isEqualTo(landing);
                    assertThat(site.get(url).status()).as(url).isEqualTo(200);
                });
        assertThat(site.document("/My%20Blog").select("main").text()).containsSubsequence("Fair", "Trip", "Goats");
        assertThat(site.document("/by/authors/a-b").select("main").text()).containsSubsequence("A B", "Trip", "Goats");
        assertThat(site.document("/go/there").select("article h2").eachAttr("id"))
                .containsExactly("strasse-co", "ia", "ia-1");
        assertThat(site.html("/fr/voyage")).contains("href=\"/go/there#ia\"");
        assertThat(site.pages().index().at("/fr").info().name()).hasValue("Thé");
        assertThat(site.check()).contains("0 errors, 0 warnings");
    }

    @Test
    void eachSectionOrdersItsPagesAndAnEditShows() throws IOException {
        site.file("config.toml", "base_url = '/'\n[slugify]\npaths = 'safe'\npaths_keep_dates = true")
                .file("content/a/_index.md", page("title = 'Titles'\nsort_by = 'title'\nweight = 2"))
                .file("content/a/x.md", page("title = 'Track-13'"))
                .file("content/a/y.md", page("title = 'track-2'"))
                .file("content/a/2020-01-02-é?.md", page("title = 'Écho'"))
                .file("content/b/_index.md", page("title = 'Weights'\nsort_by = 'weight'\nweight = 1\nrender = false"))
                .file("content/b/x.md", page("title = 'Last'\nweight = 10"))
                .file("content/b/y.md", page("title = 'First'\nweight = 0\npath = '/first'"))
                .file("content/loose/z.md", page("title = 'Orphan'"));

        assertThat(site.menu()).isEqualTo("""
                Weights
                  First /first
                  Last /b/x
                Titles /a
                  Écho /a/2020-01-02-%C3%A9
                  track-2 /a/y
                  Track-13 /a/x
                Loose /loose
                  Orphan /loose/z
                """);

        site.file("content/a/_index.md", page("title = 'Titles'\nsort_by = 'title_bytes'"));
        site.pages().refresh();
        assertThat(site.menuUrls()).startsWith("/a", "/a/x", "/a/y");

        site.file("config.toml", "base_url = '/'\n\ntitle = = 1");
        assertThat(site.run("check").err()).contains("config.toml:3: ");
    }

    @Test
    void nothingThatZolaHidesIsServedOrNamed() throws IOException {
        site.file(
                        "config.toml",
                        "base_url = '/'\nignored_content = ['*.xlsx', '**/notes']\nignored_static = ['*.psd']\ntaxonomies = [{name = 'series'}]\n[languages.fr]")
                .file("static/a.psd", "x")
                .file("content/plans/_index.md", page("title = 'Secret'\ndraft = true"))
                .file(
                        "content/plans/deep/a.md",
                        page("title = 'Secret'\ndraft = false\n[taxonomies]\nseries = ['Secret']"))
                .file("content/plans/a.fr.md", page("title = 'Secret'"))
                .file("content/plans/a.png", "x")
                .file("content/notes/a.md", page("title = 'Secret'"))
                .file("content/blog/_index.md", page("sort_by = 'date'\nrender = false") + "Secret")
                .file("content/blog/undated.md", page("title = 'Secret'"))
                .file("content/blog/data/index.md", page("title = 'Secret'\ndate = 2020-01-01\nrender = false"))
                .file("content/blog/data/a.png", "x")
                .file("content/blog/stray/a.png", "x")
                .file("content/blog/quiet.md", page("title = 'Quiet'\ndate = 2020-01-01\nhidden = true"))
                .file(
                        "content/blog/a/index.md",
                        page("title = 'Open'\ndate = 2020-01-01")
                                + "{# Secret #}\n\n```rust,hide_lines=1,hl_lines=3,name=a.rs\nSecret\nb\nc\n```")
                .file("content/blog/a/sums.xlsx", "x");

        assertThat(List.of(
                        "/a.psd",
                        "/plans",
                        "/plans/deep/a",
                        "/fr/plans/a",
                        "/plans/a.png",
                        "/notes/a",
                        "/blog/undated",
                        "/blog/data",
                        "/blog/data/a.png",
                        "/blog/stray/a.png",
                        "/blog/a/sums.xlsx",
                        "/series/secret",
                        "/config.toml"))
                .allSatisfy(url -> assertThat(site.get(url).status()).as(url).isEqualTo(404));
        for (String url : List.of("/", "/fr", "/blog", "/blog/a", "/blog/quiet", "/sitemap.xml", "/feed.xml")) {
            assertThat(site.get(url).status()).as(url).isEqualTo(200);
            assertThat(site.get(url).text()).as(url).doesNotContainIgnoringCase("secret");
        }
        assertThat(site.menu()).doesNotContain("Quiet");
        assertThat(site.document("/blog/a").select(".code-title, mark").eachText())
                .containsExactly("a.rs", "c");
        assertThat(site.check()).contains("content/blog/undated.md:1", "sorted by date", "0 errors, 0 warnings");
    }

    @Test
    void shortcodesAndComponentsUseTheThemesOrLeaveWhatTheyEnclose() throws IOException {
        site.file("config.toml", "base_url = '/'").file("content/a.md", page("") + """
                {{ figure(src="/a (1).png", caption='Say "hi"',
                   width=40) }}

                {% quote(by=["a", "b"]) %}
                **Kept**
                {% end %}

                {% <details summary="More"> %}Inside {{ <ui.icon size={2} /> }}{% </details> %}

                `{{/* gallery() */}}`

                {% raw %}
                ```
                ${{ a(b=1) }} {# c #}
                ```
                {% endraw %}
                """);

        assertThat(site.html("/a"))
                .contains(
                        "width=\"40\"",
                        "Say &quot;hi&quot;",
                        "<strong>Kept</strong>",
                        "<summary>More</summary>",
                        "<code>{{ gallery() }}</code>",
                        "${{ a(b=1) }} {# c #}")
                .doesNotContain("quote", "raw", "icon");
        assertThat(site.check()).contains("shortcodes/quote.peb", "shortcodes/ui.icon.peb", "0 warnings");
    }

    @Test
    void theKeysOfThemesGiveATopBarAndAnArchive() throws IOException {
        site.file("config.toml", """
                        base_url = "https://example.org"
                        [extra]
                        footer_menu = [{name = "Legal", url = "/"}]
                        main_menu = [{name = "All", url = "$BASE_URL/all"}, {name = "First", url = "@/blog/a.md"}]
                        """)
                .file("content/all/_index.md", page("template = 'archive.html'"))
                .file("content/blog/a.md", page("date = 2020-01-01"));

        assertThat(site.pages().index().info().links())
                .extracting(link -> link.title() + " " + link.url())
                .containsExactly("All /all", "First /blog/a");
        assertThat(site.document("/all").select(".posts h2 a").eachAttr("href")).containsExactly("/blog/a");
    }

    @Test
    void theDocumentationOfZolaKeepsItsAddressesAndItsOrder() throws Exception {
        try (ProjectSite zola = ProjectSite.sample(scratch, "zola");
                Stream<Path> files = Files.walk(zola.folder().resolve("content"))) {
            Path content = zola.folder().resolve("content");
            assertThat(files.filter(Files::isRegularFile)
                            .map(file ->
                                    "/" + content.relativize(file).toString().replaceFirst("(/?_?index)?\\.md$", "/")))
                    .hasSizeGreaterThan(50)
                    .allSatisfy(
                            url -> assertThat(zola.get(url).status()).as(url).isEqualTo(200));
            assertThat(zola.pages().index().size()).isEqualTo(45);
            assertThat(zola.landing("/documentation/")).isEqualTo("/documentation/getting-started/overview");
            assertThat(zola.menu()
                            .lines()
                            .filter(line -> line.matches("  \\S.*"))
                            .map(line -> line.strip().replaceFirst(" /.*", "")))
                    .containsExactly("Getting Started", "Content", "Templates", "Themes", "Deployment");
            assertThat(zola.menu())
                    .containsSubsequence(
                            "Overview", "Installation", "CLI usage", "Directory structure", "Configuration");
            assertThat(zola.menuUrls())
                    .containsAll(
                            zola.pages().index().pages().stream().map(Page::url).toList());
            for (MenuItem section : zola.pages().index().menu().items().get(0).items()) {
                List<Page> pages = section.items().stream()
                        .map(item -> zola.page(item.url()))
                        .toList();
                assertThat(section.items())
                        .extracting(MenuItem::title)
                        .isEqualTo(pages.stream()
                                .map(page -> page.meta().get("title"))
                                .toList());
                assertThat(pages.stream()
                                .map(page -> ((Number) page.meta().get("weight")).intValue())
                                .toList())
                        .isNotEmpty()
                        .isSorted();
            }
            assertThat(zola.pagesWithRawSyntax()).isZero();
            assertThat(zola.check()).doesNotContain("broken anchor", "broken link @/documentation");
        }
    }

    private static String page(String keys) {
        return "+++\n" + keys + "\n+++\n";
    }
}
