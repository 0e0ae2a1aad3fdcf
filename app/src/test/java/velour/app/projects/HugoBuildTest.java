package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.MenuItem;
import velour.content.Page;

/** Builds projects with Hugo itself, and holds Velour's site against the result. */
class HugoBuildTest {
    private static final String SINGLE = "<h1>{{ .Title }}</h1><article>{{ .Content }}</article>";
    private static final String LIST = SINGLE + """
            {{ range .Paginator.Pages }}{{ end }}
            <nav id=main>{{ range site.Menus.main }}
              <a>{{ .Name }}</a>{{ range .Children }}<a>{{ .Name }}</a>{{ end }}
            {{ end }}</nav>
            {{ define "tree" }}{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .LinkTitle }}</a>{{ template "tree" . }}{{ end }}{{ end }}
            <nav id=tree>{{ template "tree" . }}</nav>
            """;

    @TempDir
    Path scratch;

    @Test
    void aProjectOfOddNamesAndManyOptionsIsAsInHugo() throws Exception {
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("hugo.toml", """
                            baseURL = "https://example.org/"
                            title = "Tea"
                            paginate = 2
                            ignoreFiles = ['\\.tmp\\.md$']
                            [frontmatter]
                            date = [":filename", ":default"]
                            [taxonomies]
                            tag = "tags"
                            series = "series"
                            [permalinks]
                            post = "/:year/:monthname/:sections[1:]/:slug/"
                            notes = "/n/:06-:filename"
                            [uglyURLs]
                            notes = true
                            [languages.en]
                            weight = 1
                            [languages.pt-br]
                            weight = 2
                            [[menu.main]]
                            name = "More"
                            weight = 3
                            [[menu.main]]
                            name = "Forum"
                            parent = "More"
                            url = "https://example.org/forum"
                            """)
                    .file("static/img/a.svg", "<svg/>")
                    .file("static/.well-known/security.txt", "Contact")
                    .file("content/_index.md", "Welcome")
                    .file("content/README.md", page("title: Read me\nweight: 9"))
                    .file("content/about.md", page("title: About\nweight: 1\nmenu: main"))
                    .file("content/about.pt-br.md", page("title: Sobre\nurl: /quem-somos\naliases: [/antigo]"))
                    .file("content/plain.html", "<p>As it is")
                    .file("content/framed.html", page("title: Framed\nweight: 8") + "<h2 id=own>Own</h2>")
                    .file(
                            "content/My Docs/_index.md",
                            page("title: Docs\nweight: 2\nmenu: {main: {name: Manual, weight: 2}}"))
                    .file(
                            "content/My Docs/A b & (c), É_+~.x.md",
                            page("title: Zebra\naliases: [near, /Far/X.html, ../up]")
                                    + "## Café & thé -- 1\n\n## Again\n\n## Again\n\n## ?\n\n## `a.b()` *c* {#own}\n\n## 茶\n\n## _A_ [b](/about/) &amp; c")
                    .file("content/My Docs/b.md", page("title: Bee\nlinkTitle: ant\nweight: 0"))
                    .file("content/My Docs/c.md", page("title: Dated\ndate: 2020-01-01"))
                    .file("content/My Docs/loose/d.md", page("title: Heavy\nweight: 5\nslug: New Name"))
                    .file("content/My Docs/deep/_index.md", page("title: Deep\nweight: -1"))
                    .file("content/My Docs/deep/e.markdown", page("title: E"))
                    .file("content/My Docs/deep/list.csv", "a,b")
                    .file("content/My Docs/x.tmp.md", page("title: Ignored"))
                    .file("content/post/_index.md", page("title: Blog\nweight: 3"))
                    .file(
                            "content/post/2021-03-04-first-post.md",
                            page("title: One\ntags: [Green Tea, C++, a/b]\nseries: Brewing"))
                    .file(
                            "content/post/b.md",
                            page(
                                    "title: 'Hi, you - there?'\ndate: 2022-01-02T23:30:00-08:00\ntags: [green tea]\nseries: [Brewing]"))
                    .file("content/post/trips/_index.md", page("title: Trips"))
                    .file(
                            "content/post/trips/Rome/index.md",
                            page("title: Rome\ndate: 2023-05-06\ntags: [Green Tea, '.NET (old)']\nseries: [Brewing]"))
                    .file("content/post/trips/Rome/index.pt-br.md", page("title: Roma\ndate: 2023-05-06\ntags: [Chá]"))
                    .file("content/post/trips/Rome/Map A.txt", "map")
                    .file("content/post/trips/Rome/more/b.txt", "b")
                    .file("content/post/trips/Rome/part.md", page("title: Part"))
                    .file("content/post/draft.md", page("title: Draft\ndraft: true\ntags: [Secret]"))
                    .file("content/post/later.md", page("title: Later\ndate: 2999-01-01"))
                    .file("content/post/gone.md", page("title: Gone\nunpublishdate: 2001-01-01"))
                    .file("content/notes/A.md", page("title: Note\ndate: 2019-01-01"))
                    .file("content/series/brewing/_index.md", page("title: On brewing") + "All parts.")
                    .file(
                            "content/parts/_index.md",
                            page("cascade: {_build: {render: never, list: never, publishResources: false}}"))
                    .file("content/parts/a/index.md", page("title: Hidden"))
                    .file("content/parts/a/key.txt", "key")
                    .file("content/headless/index.md", page("headless: true"))
                    .file("content/headless/pic.txt", "pic");

            RealBuild real = build(site, "layouts");

            assertThat(site.menuUrls()).isEqualTo(real.links(site, "/", "#tree a"));
            assertThat(labels(site.pages().index().menu().items()))
                    .isEqualTo(real.document("/").select("#tree a").eachText());
            assertThat(site.pages().index().assets()).noneMatch(path -> path.contains("key.txt"));
            assertThat(site.check()).contains("0 errors, 0 warnings");
        }
    }

    @Test
    void theSiteOfLetsEncryptIsAsInHugo() throws Exception {
        try (ProjectSite site = ProjectSite.sample(scratch, "letsencrypt")) {
            assertThat(site.pages().all().size()).isEqualTo(268);
            assertThat(site.document("/de/docs/faq").body().className())
                    .isEqualTo(site.document("/docs/faq").body().className())
                    .doesNotContain("v-blog");
            assertThat(site.pagesWithRawSyntax()).isEqualTo(2);
            assertThat(site.html("/de/docs/client-options")).contains("href=\"/docs/integration-guide#when-to-renew\"");
            assertThat(site.document("/blog/").select("main a").eachAttr("href"))
                    .contains("/2026/08/11/root-shirt");
        }
        // The sample has no templates.
        try (ProjectSite site = ProjectSite.sample(scratch, "letsencrypt")) {
            for (String name :
                    "renderglossary clientslastmod docs_index double_donation i18n_status newsletter-inline plotly"
                            .split(" ", -1)) {
                site.file("themes/le-2025/layouts/shortcodes/" + name + ".html", " ");
            }
            site.file("themes/le-2025/layouts/shortcodes/def.html", "{{ .Inner }}")
                    .file("themes/le-2025/layouts/shortcodes/clients.html", "{{ .Inner | markdownify }}");

            RealBuild real = build(site, "themes/le-2025/layouts");

            for (String section : List.of("/blog/", "/docs/", "/de/docs/", "/ja/docs/", "/he/docs/")) {
                String path = site.landing(section);
                Page own = site.pages().index().at(path).page(path).orElseThrow();
                assertThat(site.pages().index().at(path).menuItem(own).orElseThrow().items().stream()
                                .map(MenuItem::url))
                        .as(section)
                        .containsExactlyElementsOf(real.links(site, section, "#tree a"));
            }
        }
    }

    /** Compares the URLs, the heading ids, each page's title and the main menu of each language. */
    private RealBuild build(ProjectSite site, String layouts) throws Exception {
        site.file(layouts + "/_default/single.html", SINGLE).file(layouts + "/_default/list.html", LIST);
        Path output = scratch.resolve("built");
        RealBuild real = RealBuild.of(
                site, output, "hugo", "--cacheDir", scratch.resolve("cache").toString(), "-d", output.toString());

        real.assertSameAs(site, url -> false, "article :is(h1,h2,h3,h4,h5,h6)");
        for (String url : real.urls().stream()
                .filter(url -> url.endsWith("/") || url.endsWith(".html"))
                .toList()) {
            Document built = real.document(url);
            Element alias = built.selectFirst("link[rel=canonical]");
            if (alias != null) {
                assertThat(site.landing(url))
                        .as(url)
                        .isEqualTo(site.landing(alias.attr("href").replaceFirst("^https://[^/]*", "")));
            } else if (built.selectFirst("nav") == null
                    && !built.select("body > h1").text().isEmpty()) {
                assertThat(site.page(url).title())
                        .as(url)
                        .isEqualTo(built.select("body > h1").text());
            }
        }
        site.pages()
                .index()
                .languages()
                .forEach(language -> assertThat(labels(language.info().links()))
                        .isEqualTo(real.document(language.root().url().replaceFirst("/?$", "/"))
                                .select("#main a")
                                .eachText()));
        return real;
    }

    private static List<String> labels(List<MenuItem> items) {
        return items.stream()
                .flatMap(item -> Stream.concat(Stream.of(item.title()), labels(item.items()).stream()))
                .toList();
    }

    private static String page(String keys) {
        return "---\n" + keys + "\n---\n";
    }
}
