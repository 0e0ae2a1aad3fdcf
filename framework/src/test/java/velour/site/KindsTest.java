package velour.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

/** The default theme as a manual, a blog and a landing page. */
class KindsTest {
    @TempDir
    Path site;

    @Test
    void aSiteOfPostsHasATopBarAndNoSidebar() {
        try (TestApp app = blog().boot()) {
            Document home = html(app, "/kb/");
            assertThat(home.select("body.v-blog .posts h2").eachText()).containsExactly("Green", "Black", "White");
            assertThat(home.select(".posts img").eachAttr("src")).containsExactly("/kb/posts/pot.svg");
            assertThat(home.select(".v-links a").eachAttr("href"))
                    .containsExactly("/kb/about", "/kb/posts", "/kb/archive");

            Document post = html(app, "/kb/posts/green");
            assertThat(post.select(".menu a").eachText()).containsExactly("Home", "About", "Posts", "Archive");
            assertThat(post.select(".v-links [aria-current]").text()).isEqualTo("Posts");
            assertThat(post.select(".v-credits").text()).isEqualTo("March 1, 2024 Kim Lee <Sam> 3 min read");
            assertThat(post.select("[rel=author]").eachAttr("href")).containsExactly("/kb/about");
            assertThat(post.select(".v-cover").attr("alt")).isEqualTo("A pot");
            assertThat(html(app, "/kb/posts/black").select(".neighbours a").eachText())
                    .containsExactly("NewerGreen", "OlderWhite");
            assertThat(html(app, "/kb/posts/black").select(".v-cover")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"3,2,false,true", "2,2,false,false", "30,20,false,false", "90,20,false,true", "9,0,true,false"})
    void theKindFollowsTheShareOfPosts(int dated, int others, boolean weighted, boolean blog) {
        TestApp.Builder files = TestApp.in(site).file("content/index.md", "Hi");
        for (int i = 0; i < dated + others; i++) {
            files.file(
                    "content/p" + i + ".md",
                    "---\n" + (i < dated ? "date: 2024-01-01\n" : "") + (weighted ? "weight: 1\n" : "") + "---\n");
        }
        try (TestApp app = files.boot()) {
            assertThat(html(app, "/p0").body().hasClass("v-blog")).isEqualTo(blog);
        }
    }

    @Test
    void theArchiveIsByYearInEachLanguageAndIsCachedAndExported() {
        try (TestApp app = blog().file("content/_site.yaml", "languages: [en, de]")
                .file("content/posts/secret.md", "---\ndate: 2020-01-01\nreaders: staff\n---")
                .boot()) {
            assertThat(html(app, "/kb/archive").select(".v-year h2").eachText()).containsExactly("2024", "2023");
            assertThat(html(app, "/kb/de/archive/2023").select(".v-year a").eachText())
                    .containsExactly("Black 1. Mai 2023", "White 1. Januar 2023");
            assertThat(app.get("/kb/archive/2020").status()).isEqualTo(404);
            assertThat(app.get("/kb/_velour/archive").status()).isEqualTo(404);
            app.get("/kb/archive/2024");
            Site added = app.app().get(Site.class);
            assertThat(added.routes()
                            .fallback()
                            .ready(Request.builder("GET", "/archive/2024").build()))
                    .isNotNull();
            assertThat(added.prepareExport())
                    .filteredOn(url -> url.contains("archive"))
                    .containsExactly(
                            "/archive",
                            "/archive/2024",
                            "/archive/2023",
                            "/de/archive",
                            "/de/archive/2024",
                            "/de/archive/2023");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            content/archive.md        | Mine                                | /archive      | 200
            content/archive/2023.md   | Mine                                | /archive/2023 | 200
            public/archive/index.html | Mine                                | /archive/     | 200
            content/_site.yaml        | 'redirects: {/archive: about.md}'   | /archive      | 301
            routes/web.yaml           | '[{get: "/archive/{id}", redirect: /, status: 307}]' | /archive/2024 | 307
            """)
    void theArchiveYieldsToASitesOwnUrls(String file, String text, String path, int status) {
        try (TestApp app = blog().file(file, text).boot()) {
            Response own = app.get("/kb" + path);
            assertThat(own.status()).isEqualTo(status);
            assertThat(own.text()).doesNotContain("v-year");
            assertThat(html(app, "/kb/").select(".bottom a").eachAttr("href")).contains("/kb/_velour/archive");
            assertThat(html(app, "/kb/_velour/archive/2024").select(".v-year a"))
                    .hasSize(1);
        }
    }

    @Test
    void aLandingPageHasItsHeroAndFeaturesWithTheirLinksResolved() {
        try (TestApp app = mounted()
                .file("content/guide/start.md", "# Start")
                .file("content/pot.svg", "<svg/>")
                .file("content/index.md", """
                        ---
                        layout: home
                        hero:
                          title: Tea <for> all
                          text: Brewed *well*.
                          image: pot.svg
                          actions:
                            - Start: guide/start.md
                            - {text: Trap, link: "javascript:alert(1)"}
                        features:
                          - {icon: 🍵, title: Green, details: "See [[start]].", link: guide/}
                          - Plain
                        ---
                        More.""")
                .boot()) {
            Document home = html(app, "/kb/");
            assertThat(home.select(".v-landing h1").text()).isEqualTo("Tea <for> all");
            assertThat(home.select(".v-hero em").text()).isEqualTo("well");
            assertThat(home.select(".v-hero img").attr("src")).isEqualTo("/kb/pot.svg");
            assertThat(home.select(".v-actions a").eachAttr("href")).containsExactly("/kb/guide/start", "#");
            assertThat(home.select(".v-features h2").eachText()).containsExactly("Green", "Plain");
            assertThat(home.select(".v-features a").eachAttr("href")).containsExactly("/kb/guide", "/kb/guide/start");
            assertThat(home.select(".v-links a").eachText()).containsExactly("Guide");
            assertThat(html(app, "/kb/guide/start").select(".v-links")).isEmpty();
        }
    }

    @Test
    void theSiteFileGivesLogoLinksFooterAndEditLink() {
        try (TestApp app = mounted()
                .file("content/guide/a b.md", "# A")
                .file("content/logo.svg", "<svg/>")
                .file("content/_site.yaml", """
                        logo: logo.svg
                        links: [guide/, Elsewhere: [Forum: "https://forum.test"]]
                        footer: "Read **[this](guide/a%20b.md#top)**."
                        edit_url: https://git.test/edit/{source}
                        """)
                .setting("theme.options", Map.of("accent", "#0f766e"))
                .boot()) {
            Document page = html(app, "/kb/guide/a%20b");
            assertThat(page.select(".brand img").attr("src")).isEqualTo("/kb/logo.svg");
            assertThat(page.select(".v-links a").eachAttr("href")).containsExactly("/kb/guide", "https://forum.test");
            assertThat(page.select(".v-links [aria-current]").text()).isEqualTo("Guide");
            assertThat(html(app, "/kb/").select(".v-links [aria-current]")).isEmpty();
            assertThat(page.select(".v-drawer a").eachText()).containsExactly("Forum");
            assertThat(page.select(".bottom strong a").attr("href")).isEqualTo("/kb/guide/a%20b#top");
            assertThat(page.select(".v-edit a").attr("href")).isEqualTo("https://git.test/edit/guide/a%20b.md");
            assertThat(page.select("style").html()).contains("#0f766e");
        }
    }

    @Test
    void anAccentThatIsNoColourStaysOutOfThePage() {
        try (TestApp app = blog().setting("theme.options", Map.of("accent", "red}</style>"))
                .boot()) {
            assertThat(app.get("/kb/about").text()).doesNotContain("red}", "accent.css");
        }
    }

    @Test
    void modulesFillTheFiveSlots() {
        try (TestApp app = blog().file("themes/default/mark.peb", "<meta name=\"mark\" content=\"{{ title }}\">")
                .boot()) {
            Additions.SLOTS.forEach(slot -> app.app().get(Site.class).fill(slot, "mark"));
            for (String title : List.of("Green", "Black")) {
                Document page = html(app, "/kb/posts/" + title.toLowerCase(Locale.ROOT));
                for (String place : List.of(
                        "head > meta", ".top > meta", ".body > meta:first-child", ".prose ~ meta", ".bottom > meta")) {
                    assertThat(page.select(place + "[name=mark]").eachAttr("content"))
                            .as(place)
                            .containsExactly(title);
                }
            }
        }
    }

    @Test
    void translationsNameEachOtherAndAnUntranslatedTextKeepsItsLanguage() {
        try (TestApp app = mounted()
                .file("content/_site.yaml", "languages: [en, ar, fr]")
                .file("content/tea.md", "# Tea")
                .file("content/tea.fr.md", "# Thé")
                .boot()) {
            Document french = html(app, "/kb/fr/tea");
            assertThat(french.select("link[hreflang]").eachAttr("hreflang")).containsExactly("en", "x-default", "fr");
            assertThat(french.select("link[hreflang=en]").attr("href")).isEqualTo("https://tea.test/kb/tea");
            assertThat(french.select(".v-languages a").eachAttr("href"))
                    .containsExactly("/kb/tea", "/kb/ar/tea", "/kb/fr/tea");
            assertThat(french.select(".v-notice")).isEmpty();
            assertThat(french.select("script[data-words]").attr("data-words")).contains("Copier");

            Document arabic = html(app, "/kb/ar/tea");
            assertThat(arabic.select("html[lang=ar][dir=rtl] :is(h1, article)[lang=en][dir=ltr]"))
                    .hasSize(2);
            assertThat(arabic.select(".v-notice").text()).startsWith("لم تُترجم");
            assertThat(arabic.select("link[hreflang]")).isEmpty();
        }
    }

    @Test
    void aMissingPageLeadsToTheSignInPageIfThereIsOne() {
        try (TestApp app = blog().boot()) {
            assertThat(app.get("/kb/plan").text()).doesNotContain("Sign in");
            app.app().get(Site.class).signInAt("/login");
            assertThat(html(app, "/kb/plan").select("main a:contains(Sign in)").attr("href"))
                    .isEqualTo("/kb/login?next=%2Fplan");
        }
    }

    @Test
    void aPlainPageLoadsAtMost30KilobytesOfStylesAndScripts() throws IOException {
        try (TestApp app =
                blog().setting("theme.options", Map.of("accent", "teal")).boot()) {
            int size = 0;
            for (Element tag : html(app, "/kb/about").select("link[rel=stylesheet], script[src]")) {
                Response asset = app.get(tag.attr(tag.hasAttr("src") ? "src" : "href"));
                assertThat(asset.status()).isEqualTo(200);
                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                try (OutputStream out = new GZIPOutputStream(packed)) {
                    out.write(asset.bytes());
                }
                size += packed.size();
            }
            assertThat(size).isBetween(5_000, 30_000);
        }
    }

    private TestApp.Builder mounted() {
        return TestApp.in(site).setting("app.url", "https://tea.test/kb");
    }

    private TestApp.Builder blog() {
        return mounted()
                .file("content/about.md", "# About")
                .file("content/_data/authors.yaml", "kim: {name: Kim Lee, url: about.md}")
                .file("content/posts/pot.svg", "<svg/>")
                .file(
                        "content/posts/2024-03-01-green.md",
                        "---\nauthors: [kim, <Sam>]\ncover: {image: pot.svg, alt: A pot}\n---\n# Green\n\n"
                                + "*tea* ".repeat(660))
                .file("content/posts/2023-05-01-black.md", "---\nimage: gone.png\n---\n# Black")
                .file("content/posts/2023-01-01-white.md", "# White");
    }

    private static Document html(TestApp app, String url) {
        return Jsoup.parse(app.get(url).text());
    }
}
