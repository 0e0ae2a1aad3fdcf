package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import velour.app.Cms;
import velour.content.Term;
import velour.testing.TestApp;

class JekyllTest extends EmptyProjectCase {
    private static final String LAYOUT = "<article>{{ content }}</article>";

    @Test
    void whatIsServedAndWhereIsAsInJekyll() throws Exception {
        site.file("_config.yml", """
                        title: Tea
                        timezone: Asia/Tokyo
                        theme: minima
                        permalink: /:categories/:year/:short_month/:i_day/:title:output_ext
                        exclude: [private/, "*.sh", todo]
                        include: [_pages, .well-known]
                        collections:
                          teas: {output: true, permalink: "/:collection/:name/", sort_by: rank}
                          guides: {output: true}
                          staff: {}
                        defaults:
                          - {scope: {path: "_teas/*/drafts"}, values: {published: false}}
                          - {scope: {path: news, type: posts}, values: {permalink: "/:categories/:year/W:week/:y_day/:slug/"}}
                          - {scope: {path: ""}, values: {layout: page}}
                        """)
                .file("index.html", "---\nlayout: home\n---\n")
                .file(
                        "zebra.md",
                        "---\ntitle: Zebra\nslug: other\n---\n## A -- b\n\n## `--c` & 1.2\n\n## Thé\n\n## Thé")
                .file("a b/about.mkd", "---\ntitle: About\n---\nText")
                .file(
                        "_pages/team.html",
                        "---\ntitle: Team\npermalink: /people/\n---\n<ul>\n\n    <li>*Us*</li>\n</ul>")
                .file(
                        "_posts/2020-01-31-Hello, World!.md",
                        "---\ndate: 2020-01-31 20:00:00 -0500\ncategories: Green tea\ntags: a b\n---\n")
                .file("_posts/2020/2020-3-4-bare.markdown", "No front matter.")
                .file("_posts/2020-05-06-utc.md", "---\ndate: 2020-05-06 23:00:00\ncategory: Two words\n---\n")
                .file("news/_posts/2021-01-02-First.md", "---\nslug: Other Name\n---\n")
                .file("_teas/Sencha Green.md", "---\ntitle: Sencha\nrank: 2\n---\n")
                .file("_teas/oolong.md", "---\ntitle: Oolong\nrank: 10\n---\n")
                .file("_guides/deep/brew.md", "---\n---\n")
                .file("_guides/deep/chart.svg", "<svg/>")
                .file("coming.md", "---\ndate: 2999-01-01\n---\n")
                .file("README.md", "# Copied")
                .file(".well-known/security.txt", "Contact")
                .file("twin.md", "---\npermalink: /first/\npermalink: /second/\nstatus: draft\n---\nA[^n]\n\n[^n]: B")
                .file("twin.html", "---\nexpires: 2001-01-01\n---\n<p>Other</p>")
                .file("study.Rmd", "---\npublished: false\n---\nHidden")
                .file("data.json", "{\"a\": 1}")
                .file("plain/index.html", "<p>Plain");
        List<String> hidden = List.of(
                "_posts/2999-01-01-later.md",
                "_posts/undated.md",
                "_drafts/idea.md",
                "_staff/boss.md",
                "private/a.md",
                "todo-list.md",
                "_teas/1/drafts/a.md",
                "_notes/a.md",
                "_teas/_secret.md",
                "_posts/_old/2020-01-01-a.md",
                "vendor/bundle/a.md",
                "bin/run.sh",
                "_site/a.html");
        for (String file : hidden) {
            site.file(file, "---\ntitle: Hidden\n---\nHidden");
        }

        RealBuild real = assertSameAsJekyll(site);

        assertThat(site.document("/").select("header nav a[href]").eachAttr("href"))
                .containsSubsequence(real.links(site, "/", ".site-nav a"));
        assertThat(real.links(site, "/", ".site-nav a")).hasSize(3);
        assertThat(hidden)
                .allSatisfy(file ->
                        assertThat(site.get("/" + file).status()).as(file).isEqualTo(404));
        assertThat(Stream.of("/_config.yml", "/study.Rmd")
                        .map(url -> site.get(url).status()))
                .containsOnly(404);
        assertThat(site.document("/second/").select("[id]").eachAttr("id"))
                .containsAll(real.document("/second/").select("article [id]").eachAttr("id"))
                .contains("fn:n");
        assertThat(site.menu()).containsSubsequence("Sencha", "Oolong").doesNotContain("Hidden");
        assertThat(site.page("/green/tea/2020/Feb/1/Hello,-World!.html").tags())
                .extracting(Term::name)
                .containsExactly("a", "b");
        assertThat(site.html("/people/")).contains("<li>*Us*</li>");
    }

    @Test
    void plainLiquidAndKramdownAreRewrittenAndTheRestIsNamed() throws IOException {
        site.file("_config.yml", "url: https://example.org\nbaseurl: /tea\nowner: {name: The shop}\n")
                .file("_data/prices.yml", "green: [3, 4]")
                .file("_includes/note.html", "<aside>{{ include.text | upcase }}</aside>")
                .file("_includes/list.html", "{% for a in site.posts %}{{ a.title }}{% endfor %}")
                .file("_posts/2020-01-02-news.md", "---\nmedia_subpath: /img\n---\n![](a.png)")
                .file("img/a.png", "png")
                .file("guide/b.md", "---\npermalink: /deep/down/b/\n---\n[up](../../../img/a.png) [file](../index.md)")
                .file("index.md", """
                        ---
                        kind: green
                        ---
                        {{ site.owner.name }} sells {{ page.kind }} at {{ site.data.prices.green[1] }}{{ site.none }}.
                        [1]({% link guide/b.md %}) [2]({{ site.baseurl }}{% post_url 2020-01-02-news %})
                        ![3]({{ "img/a.png" | relative_url }}) [4]({{ '/deep/down/b/' | absolute_url }}) [5](https://example.org/other)
                        {% comment %}Secret {% if a %}{% endcomment %}{::comment}Secret{:/comment}
                        {% if page.kind == "black" or jekyll.environment != "production" %}Secret{% elsif page.kind %}Shown{% else %}Secret{% endif %}
                        {% if site.posts.size > 9 %}Secret{% endif %}
                        {% capture words %}hot{% endcapture %}

                        {% include note.html text=words %}

                        {% include list.html %} {% box wide %}Inside{% endbox %}
                        {% for post in site.posts %}[{{ post.title }}]({{ post.url }}){% endfor %}

                        {% highlight ruby linenos %}
                        puts "{% raw %}{{ a }}{% endraw %}"
                        {% endhighlight %}

                        Mind the **heat**{: .red}.
                        {: .note .warning}

                        <div markdown="1">
                        *Soft*
                        </div>

                        | cup | pot |
                        | jug | `a|b` |

                        |---+---|
                        | A | B |
                        |---+---|
                        | 1 | 2 |
                        |===+===|

                        So $$ x^2 $$ is\\\\
                        small.

                        <iframe src="/deep/down/b/">
                        </iframe>
                        *After*

                        <details open markdown="block">
                          <summary>Contents</summary>
                          {: .text-delta }
                        - TOC
                        {:toc}
                        </details>

                        - {:.done} Item
                        """);

        assertThat(site.html("/"))
                .contains("The shop sells green at 4.", "href=\"/deep/down/b\">1", "href=\"/2020/01/02/news\">2")
                .contains("src=\"/img/a.png\"", "href=\"/deep/down/b\">4", "href=\"https://example.org/other\"")
                .contains("Shown", "<aside>HOT</aside>", "Inside", "language-ruby", "{{ a }}", "<em>Soft</em>")
                .contains("callout-warning", "<td>cup</td>", "<th>B</th>", "<td>2</td>")
                .contains(">$x^2$</span> is<br", "<em>After</em>", "<code>a|b</code>", "<li>Item")
                .doesNotContain("Secret", "{%", "{:", "===");
        assertThat(site.html("/deep/down/b/")).contains("href=\"/img/a.png\"", "href=\"/\"");
        assertThat(site.check())
                .contains("index.md:9: note: a Liquid condition", "index.md:15: note: a Liquid loop")
                .contains("shortcodes/list.peb", "shortcodes/box.peb", "0 errors, 0 warnings");

        site.file("_data/prices.yml", "green: [3, 5]").file("_includes/note.html", "<aside>New</aside>");
        site.pages().refresh();
        assertThat(site.html("/")).contains("green at 5.", "<aside>New</aside>");

        site.file("_config.yml", "title: Tea\nexclude: [a\nurl: b\n");
        assertThat(site.run("check").err()).contains("_config.yml:3: not valid YAML");
    }

    @Test
    void theAddressesOfPluginsLeadToWhatVelourHas() throws IOException {
        site.file("_config.yml", """
                        future: true
                        paginate: 1
                        paginate_path: /blog/page:num/
                        feed: {path: atom.xml, categories: [news]}
                        jekyll-archives: {enabled: [tags]}
                        plugins: [jekyll-feed, jekyll-scholar]
                        """)
                .file("blog/index.html", "---\ntitle: Blog\n---\n")
                .file("rss.xml", "---\n---\n{{ site.title }}")
                .file("css/main.scss", "---\n---\n")
                .file("gone.md", "---\nredirect_to: https://example.org/new\n---\n")
                .file("404.html", "---\npermalink: /404.html\n---\n<p>Lost the leaf</p>")
                .file("_posts/2020-01-02-a.md", "---\ntags: [Green Tea]\nredirect_from: /old/a.html\n---\n")
                .file("_posts/2999-01-02-b.md", "---\n---\n")
                .file("_posts/2020-01-03-c.md", "---\npublished: false\ntags: secret\n---\n");

        assertThat(Stream.of("/atom.xml", "/rss.xml", "/feed/news.xml").map(site::landing))
                .containsOnly("/feed.xml");
        assertThat(site.landing("/blog/page2/")).isEqualTo("/blog");
        assertThat(site.landing("/tag/green-tea/")).isEqualTo("/tags/green-tea");
        assertThat(site.landing("/gone.html")).isEqualTo("https://example.org/new");
        assertThat(site.landing("/old/a.html")).isEqualTo("/2020/01/02/a");
        assertThat(site.page("/2999/01/02/b.html").title()).isEqualTo("B");
        assertThat(site.get("/2999/01/02/b.html").status()).isEqualTo(200);
        assertThat(site.app().get("/tag/secret/").status()).isEqualTo(404);
        assertThat(site.get("/css/main.scss").text()).contains("Lost the leaf");
        assertThat(site.check())
                .contains("_config.yml:6: note: the plugin jekyll-scholar", "css/main.scss:1: note:", "0 errors");
    }

    @Test
    void aPageThatWouldListPostsOrTermsHasAListOfVelours() throws IOException {
        site.file("_config.yml", "collections: {teas: {output: true}}")
                .file("all.md", "---\n---\n{% for post in site.posts limit: 9 %}{{ post.title }}{% endfor %}")
                .file("news.html", "---\n---\n{% assign a = site.categories.news %}{% for b in a %}{% endfor %}")
                .file("shop.md", "---\nlayout: collection\ncollection: teas\n---\n")
                .file("tags.md", "---\nlayout: tags\n---\n")
                .file("manual.md", "---\n---\n`{% raw %}{% for post in site.posts %}{% endraw %}`")
                .file("_teas/oolong.md", "---\n---\n")
                .file("_posts/2020-01-02-a.md", "---\ntags: [C#]\n---\n")
                .file("_posts/2020-01-03-b.md", "---\ncategory: news\n---\n")
                .file("_posts/2020-01-04-c.md", "---\nhidden: true\ntags: secret\n---\n")
                .file("_posts/2999-01-05-d.md", "---\ntags: secret\n---\n");

        assertThat(Stream.of("/all", "/news.html", "/shop", "/tags", "/manual")
                        .map(url -> site.document(url)
                                .select("main :is(article, .cards, .posts) a:not(.term)")
                                .eachText()))
                .containsExactly(List.of("B", "A"), List.of("B"), List.of("Oolong"), List.of("C#"), List.of());
        assertThat(site.check()).contains("0 errors, 0 warnings");
    }

    @Test
    void whatVelourKeepsInTheProjectIsNotServedWithItsFiles() throws IOException {
        site.file("_config.yml", "")
                .file("own/config/mail.yaml", "from: secret@example.org")
                .file("own/storage/forms/sent.csv", "Secret")
                .file("own/logo.svg", "<svg/>")
                .file("index.md", "---\n---\n{% include_relative own/storage/forms/sent.csv %}");

        try (TestApp app = TestApp.in(site.folder().resolve("own"))
                .provider(new Cms())
                .setting("content.project", "..")
                .boot()) {
            assertThat(Stream.of("/own/config/mail.yaml", "/own/storage/forms/sent.csv", "/own/logo.svg")
                            .map(url -> app.get(url).status()))
                    .containsExactly(404, 404, 200);
            assertThat(app.get("/").text()).doesNotContain("Secret");
        }
    }

    @Test
    void pagesMakeTheMenuOfJustTheDocsAndNeedNoFrontMatterOnGitHub() throws IOException {
        site.file("_config.yml", "remote_theme: just-the-docs/just-the-docs\n")
                .file("README.md", "# Tea\n\n[more](docs/more.md)")
                .file("docs/more.md", "# More")
                .file("a.md", "---\ntitle: Last\n---\n")
                .file("b.md", "---\ntitle: Brewing\nnav_order: 2\n---\n")
                .file("c.md", "---\ntitle: Water\nparent: Brewing\nnav_order: 10\n---\n")
                .file("d.md", "---\ntitle: Leaves\nparent: Brewing\nnav_order: 9\n---\n")
                .file("e.md", "---\ntitle: Aside\nnav_exclude: true\n---\n");

        assertThat(site.menu()).isEqualTo("Brewing /b\n  Leaves /d\n  Water /c\nLast /a\n");
        assertThat(site.html("/")).contains("href=\"/docs/more\"");
        assertThat(site.page("/docs/more.html").title()).isEqualTo("More");
        assertThat(site.get("/e.html").status()).isEqualTo(200);
    }

    @Test
    void aDataFileGivesTheMenuAndTheBarAndShowsLive() throws IOException {
        String navigation = """
                main:
                  - {title: Shop, url: "https://example.org/shop"}
                  - {title: Lost, url: /lost/}
                docs:
                  - title: Basics
                    children:
                      - {title: Second, url: /b.html}
                      - {title: First, url: /a}
                      - {title: Secret, url: /c.html}
                """;
        site.file("_config.yml", "")
                .file("_data/navigation.yml", navigation)
                .file("a.md", "---\n---\n")
                .file("b.md", "---\n---\n")
                .file("c.md", "---\npublished: false\n---\n");

        assertThat(site.menu()).isEqualTo("Basics\n  Second /b\n  First /a\n");
        assertThat(site.get("/a").text()).contains("https://example.org/shop").doesNotContain("Secret");
        assertThat(site.check()).contains("_data/navigation.yml:3: lost leads nowhere");

        site.file("_data/navigation.yml", navigation.replace("Second", "Other"));
        site.pages().refresh();
        assertThat(site.menu()).contains("Other /b");
    }

    @Test
    void theBlogOfMinimaIsAsInJekyll() throws Exception {
        try (ProjectSite minima = ProjectSite.sample(scratch, "minima")) {
            // The sample is the theme's own folder, less the theme.
            minima.file("_config.yml", "theme: minima\n");
            RealBuild real = assertSameAsJekyll(minima);

            assertThat(minima.pages().index().size()).isEqualTo(8);
            assertThat(minima.pagesWithRawSyntax()).isZero();
            assertThat(minima.menuUrls())
                    .startsWith(real.links(minima, "/", ".site-nav a").toArray(String[]::new));
            assertThat(minima.document("/").select("main a").eachAttr("href"))
                    .containsAll(real.links(minima, "/", ".post-link"));
        }
    }

    @Test
    void theDocumentationOfJekyllIsAsInJekyll() throws Exception {
        try (ProjectSite docs = ProjectSite.sample(scratch, "jekyll")) {
            assertThat(docs.pages().index().size()).isEqualTo(206);
            assertThat(docs.pagesWithRawSyntax()).isEqualTo(1);
            assertThat(docs.menu().lines().filter(line -> !line.startsWith(" ")))
                    .startsWith("Getting Started", "Build", "Content", "Site Structure", "Guides");
            assertThat(docs.get("/readme.md").text()).doesNotContain("This directory contains");
            assertThat(Stream.of("/icomoon-selection.json", "/_data/docs_nav.yml")
                            .map(url -> docs.get(url).status()))
                    .containsOnly(404);
            assertThat(docs.landing("/docs/resources/")).isEqualTo("/resources");
            assertThat(docs.landing("/feed/release.xml")).isEqualTo("/feed.xml");

            // Without the plugins that Debian lacks, and with stand-ins for the templates that the sample lacks.
            docs.file(
                            "_config.yml",
                            Files.readString(docs.folder().resolve("_config.yml"))
                                    .replaceFirst("plugins:\\n(- .*\\n)+", ""))
                    .file("_includes/docs_version_badge.html", "\n")
                    .file("_includes/docs_variables_table.html", "")
                    .file("_layouts/docs.html", LAYOUT + """
                            <nav>{% for section in site.data.docs_nav %}{% for doc in section.docs %}
                            <a href="{{ doc.link }}"></a>{% endfor %}{% endfor %}</nav>""");
            for (String layout : List.of("page", "news_item", "tutorials", "step")) {
                docs.file("_layouts/" + layout + ".html", LAYOUT);
            }
            List<String> order = assertSameAsJekyll(docs).links(docs, "/docs/", "body > nav a");
            assertThat(order).hasSizeGreaterThan(20);
            assertThat(docs.menuUrls()).startsWith(order.toArray(String[]::new));
        }
    }

    private RealBuild assertSameAsJekyll(ProjectSite project) throws Exception {
        Path output = scratch.resolve("built");
        RealBuild real =
                RealBuild.of(project, output, "jekyll", "build", "-q", "--disable-disk-cache", "-d", output.toString());
        // One page of the documentation makes a heading for each year in a loop.
        real.assertSameAs(
                project, url -> url.startsWith("/assets/"), "article :is(h1,h2,h3,h4,h5,h6):not([id~=^20..$])");
        return real;
    }
}
