package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.access.Reader;

class GravTest {
    @TempDir
    Path scratch;

    private ProjectSite site;

    @BeforeEach
    void open() throws IOException {
        site = ProjectSite.in(scratch)
                .file("user/config/system.yaml", "")
                .file("user/pages/01.home/default.md", "Welcome");
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void foldersGiveTheMenuAndTheRoutes() throws IOException {
        site.file("user/config/site.yaml", """
                        title: Tea
                        redirects:
                          /old\\.php: '/teas[301]'
                          /any/(.*): /teas
                        routes:
                          /shop/(.*): /teas/$1
                        """)
                .file(
                        "user/pages/10.About/default.md",
                        "---\ntitle: About us\nmenu: Us\nroutes: {default: /company, aliases: [/who]}\n---\n")
                .file("user/pages/02.teas/blog.md", "---\ncontent: {items: '@self.children', limit: 1}\n---\n")
                .file("user/pages/02.teas/01.green/item.md", """
                        ---
                        slug: sencha
                        date: 01/02/2999 3:14pm
                        expires: 604800
                        taxonomy: {tag: [Fresh leaf]}
                        ---
                        [a](../../10.About/default.md#top) [b](../black?target=_blank) ![c](cup.png?cropResize=300,200)
                        ![d](image://logo.png) ![e](/teas/sencha/cup.png?lightbox)
                        """)
                .file("user/pages/02.teas/01.green/cup.png", "png")
                .file("user/images/logo.png", "png")
                .file("user/pages/02.teas/black/item.md", "---\ndate: 01-02-2020 10:00\n---\n")
                .file("user/pages/03.quiet/default.md", "---\nvisible: false\n---\n")
                .file("user/pages/04.group/default.md", "---\ntitle: More\nroutable: false\n---\nHidden")
                .file("user/pages/04.group/01.forum/default.md", "---\nredirect: https://example.org/forum\n---\n");

        assertThat(site.menu()).isEqualTo("""
                Home /
                Teas /teas
                  Sencha /teas/sencha
                More
                  Forum https://example.org/forum
                Us /company
                """);
        assertThat(Stream.of(
                                "/home",
                                "/about",
                                "/who",
                                "/old.php",
                                "/shop/black",
                                "/teas/page:2",
                                "/teas.rss",
                                "/teas/tag:Fresh%20leaf",
                                "/group/forum")
                        .map(site::landing))
                .containsExactly(
                        "/",
                        "/company",
                        "/company",
                        "/teas",
                        "/teas/black",
                        "/teas",
                        "/feed.xml",
                        "/tags/fresh-leaf",
                        "https://example.org/forum");
        assertThat(site.get("/quiet").status()).isEqualTo(200);
        assertThat(site.get("/group").text()).doesNotContain("Hidden");
        assertThat(site.get("/teas/sencha").status()).isEqualTo(200);
        assertThat(site.page("/teas/sencha").date().toLocalDateTime()).hasToString("2999-01-02T15:14");
        assertThat(site.page("/teas/black").date().toLocalDate()).hasToString("2020-02-01");
        assertThat(site.html("/teas/sencha"))
                .contains(
                        "href=\"/company#top\"",
                        "href=\"/teas/black\"",
                        "src=\"/teas/sencha/cup.png\"",
                        "width=\"300\"")
                .contains("src=\"/user/images/logo.png\"")
                .doesNotContain("?");
        assertThat(site.get("/user/pages/02.teas/01.green/cup.png").text()).isEqualTo("png");
        assertThat(site.check()).contains("user/config/site.yaml:4: note: this pattern", "0 errors, 0 warnings");

        site.file(
                "user/config/system.yaml",
                "home: {alias: /teas, hide_in_urls: true}\npages: {dateformat: {default: 'd/m/Y g:ia'}}");
        site.pages().refresh();
        assertThat(site.page("/").title()).isEqualTo("Teas");
        assertThat(site.landing("/teas/sencha")).isEqualTo("/sencha");
        assertThat(site.page("/sencha").date().toLocalDate()).hasToString("2999-02-01");

        site.file("user/config/site.yaml", "title: Tea\n\tbad: tab\n");
        assertThat(site.run("check").err()).contains("user/config/site.yaml:2: not valid YAML");
    }

    @Test
    void nothingHiddenIsServed() throws IOException {
        site.file("user/accounts/admin.yaml", "hashed_password: Secret")
                .file("user/data/form.txt", "Secret")
                .file("user/config/plugins/login.yaml", "parent_acl: true")
                .file("user/pages/01.home/run.php", "Secret")
                .file("user/pages/01.home/a.png.meta.yaml", "Secret: 1")
                .file(
                        "user/pages/02.club/default.md",
                        "---\ntitle: Secret\naccess: {site.login: true}\ntaxonomy: {tag: secret}\n---\n")
                .file("user/pages/02.club/list.pdf", "Secret")
                .file("user/pages/02.club/01.news/default.md", "Secret")
                .file("user/pages/02.club/02.join/default.md", "---\naccess: {site.login: false}\n---\nOpen")
                .file("user/pages/03.board/default.md", "Secret")
                .file("user/pages/03.board/frontmatter.yaml", "access:\n  site:\n    board: true")
                .file("user/pages/04.draft/default.md", "---\npublished: false\n---\nSecret")
                .file("user/pages/04.draft/plan.pdf", "Secret")
                .file("user/pages/04.draft/open/default.md", "Open")
                .file("user/pages/05.later/default.md", "---\npublish_date: 10:00 01/02/2999\n---\nSecret")
                .file("user/pages/06.over/default.md", "---\nunpublish_date: 01/02/2020 10:00\n---\nSecret")
                .file("user/pages/07.odd/default.md", "---\npublish_date: next monday\n---\nSecret")
                .file("user/pages/08.broken/default.md", "---\naccess: {site.login: true\n---\nSecret")
                .file("user/pages/08.broken/a.pdf", "Secret");

        assertThat(List.of(
                        "/user/accounts/admin.yaml",
                        "/user/data/form.txt",
                        "/user/config/system.yaml",
                        "/home/run.php",
                        "/home/a.png.meta.yaml",
                        "/club",
                        "/club/list.pdf",
                        "/user/pages/02.club/list.pdf",
                        "/club/news",
                        "/board",
                        "/draft",
                        "/draft/plan.pdf",
                        "/later",
                        "/over",
                        "/odd",
                        "/broken",
                        "/broken/a.pdf",
                        "/",
                        "/sitemap.xml",
                        "/user/pages/02.club/default.md"))
                .allSatisfy(url -> assertThat(site.get(url).text()).as(url).doesNotContain("Secret"));
        assertThat(site.get("/club/join").text()).contains("Open");
        assertThat(site.get("/draft/open").text()).contains("Open");
        assertThat(site.pages().index(new Reader("a", Set.of())).page("/club/news"))
                .isPresent();
        assertThat(site.pages().index(new Reader("a", Set.of())).page("/board")).isEmpty();
        assertThat(site.pages().index(new Reader("a", Set.of("site.board"))).page("/board"))
                .isPresent();
        assertThat(site.check())
                .contains("a page with access is private", "08.broken/default.md:3: not valid YAML", "kept as a draft");
    }

    @Test
    void eachLanguageHasItsOwnSlugs() throws IOException {
        site.file("user/config/system.yaml", "languages: {supported: [fr, en], default_lang: en}")
                .file("user/pages/01.home/default.fr.md", "[vert](/teas/green)")
                .file("user/pages/02.teas/default.en.md", "Teas")
                .file("user/pages/02.teas/default.fr.md", "---\nslug: thes\ntitle: Thés\n---\n")
                .file("user/pages/02.teas/01.green/default.en.md", "Green")
                .file("user/pages/02.teas/01.green/default.fr.md", "---\nslug: vert\n---\n")
                .file("user/pages/02.teas/02.black/default.md", "Black")
                .file("user/pages/03.seul/default.fr.md", "Seul");

        assertThat(Stream.of("/en", "/en/teas/green", "/fr/teas/green", "/fr/home")
                        .map(site::landing))
                .containsExactly("/", "/teas/green", "/fr/thes/vert", "/fr");
        assertThat(site.get("/fr").text()).contains("href=\"/fr/thes/vert\">vert", "Thés", "href=\"/fr/seul\"");
        assertThat(site.get("/fr/thes/black").text()).contains("Black");
        assertThat(site.check()).contains("0 errors, 0 warnings");
    }

    @Test
    void modulesNoticesShortcodesAndTwigAreRewritten() throws IOException {
        site.file(
                        "user/pages/02.one/modular.md",
                        "---\ncontent: {items: '@self.modular', order: {custom: [_last, _hero]}}\n---\n")
                .file("user/pages/02.one/01._hero/hero.md", "#Hero\n\n![a](top.png?resize=10)")
                .file("user/pages/02.one/01._hero/top.png", "png")
                .file("user/pages/02.one/_last/text.md", "Opening")
                .file("user/pages/02.one/_off/text.md", "---\npublished: false\n---\nSecret")
                .file("user/pages/02.one/_club/text.md", "---\naccess: {site.login: true}\n---\nSecret")
                .file("user/pages/error/error.md", "---\nroutable: false\n---\nLost the leaf")
                .file("user/pages/03.text/default.md", """
                        ---
                        title: Text
                        process: {twig: true}
                        ---
                        One.

                        Two.

                        ===

                        !! Hot
                        !! water
                        Plain [words] and {{ page.title }}{# Secret #}{% if authorize('a') %}Secret{% endif %}.

                        [notice=tip]Sip[/notice]

                        [center]Middle[/center] [fa=cog /]
                        """);

        assertThat(site.html("/one"))
                .containsSubsequence("Opening", "id=\"hero\"", "Hero</h1>", "top.png")
                .doesNotContain("Secret");
        assertThat(site.get("/one/_hero").status()).isEqualTo(404);
        assertThat(site.get("/nothing").text()).contains("Lost the leaf");
        assertThat(site.page("/text").summary()).isEqualTo("One. Two.");
        assertThat(site.html("/text"))
                .contains("callout-warning", "Hot\nwater</p>", "Plain [words] and Text.", "callout-tip", "Middle")
                .doesNotContain("Secret", "===", "[fa");
        assertThat(site.check())
                .contains("default.md:13: note: Twig is not run", "shortcodes/center.peb", "0 errors, 0 warnings");

        site.file("user/pages/02.one/_last/text.md", "Changed");
        site.pages().refresh();
        assertThat(site.html("/one")).contains("Changed");
    }

    @Test
    void aPageTakesTextAndListsFromElsewhere() throws IOException {
        site.file("user/pages/02.news/blog.md", """
                        ---
                        content: {items: {'@page.children': /posts}}
                        ---
                        a[i=1]

                        [plugin:content-inject](/parts/open)

                        [plugin:content-inject](/parts/club)
                        """)
                .file("user/pages/03.green/blog.md", "---\ncontent: {items: {'@taxonomy.tag': green}}\n---\n")
                .file("user/pages/posts/a/item.md", "---\nstatus: draft\ntaxonomy: {tag: green, author: Me}\n---\n")
                .file("user/pages/posts/b/item.md", "B")
                .file("user/pages/parts/open/default.md", "---\nroutable: false\n---\nShared")
                .file(
                        "user/pages/parts/club/default.md",
                        "---\nroutable: false\naccess: {site.login: true}\n---\nSecret");

        assertThat(site.html("/news")).contains("a[i=1]", "Shared").doesNotContain("Secret");
        assertThat(site.document("/news").select(".cards a").eachAttr("href")).containsExactly("/posts/a", "/posts/b");
        assertThat(site.document("/green").select(".cards a").eachAttr("href")).containsExactly("/posts/a");
        assertThat(site.landing("/news/author:Me")).isEqualTo("/news");
    }

    @Test
    void theBlogSkeletonOpens() throws Exception {
        try (ProjectSite blog = ProjectSite.sample(scratch, "grav");
                Stream<Path> inBlog = Files.list(blog.folder().resolve("pages/01.blog"))) {
            assertThat(inBlog.filter(Files::isDirectory)
                            .map(post -> "/blog/" + post.getFileName())
                            .toList())
                    .hasSize(8)
                    .allSatisfy(url ->
                            assertThat(blog.app().get(url).status()).as(url).isEqualTo(200));
            assertThat(blog.pages().index().size()).isEqualTo(9);
            assertThat(blog.menu()).isEqualTo("Home /\n");
            assertThat(Stream.of(
                                    "/blog",
                                    "/changelog",
                                    "/something/else",
                                    "/another/one/hero-classes",
                                    "/tag:city",
                                    "/page:2")
                            .map(blog::landing))
                    .containsExactly(
                            "/",
                            "/blog/the-urban-jungle",
                            "/blog/focus-and-blur",
                            "/blog/hero-classes",
                            "/tags/city",
                            "/");
            assertThat(blog.page("/blog/london-at-night").date().toLocalDate()).hasToString("2017-06-07");
            assertThat(blog.pagesWithRawSyntax()).isZero();
            assertThat(blog.get("/modules/sidebar").status()).isEqualTo(404);
            assertThat(blog.check()).contains("0 errors, 0 warnings");
        }
    }
}
