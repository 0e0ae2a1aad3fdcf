package velour.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import velour.app.Cms;
import velour.http.Response;
import velour.site.Site;
import velour.testing.TestApp;

class FeedsTest {
    @TempDir
    Path folder;

    private TestApp.Builder site() {
        return TestApp.in(folder)
                .provider(new Cms())
                .setting("app.url", "https://example.org/kb")
                .clock(Instant.parse("2025-01-01T00:00:00Z"));
    }

    @Test
    void theFeedHasTheTwentyNewestDatedPages() throws Exception {
        TestApp.Builder site = site().file("content/about.md", "# About");
        IntStream.rangeClosed(10, 31).forEach(day -> site.file("content/2024-03-" + day + "-p" + day + ".md", "Text"));
        site.file("content/2024-03-31-p31.md", "---\nupdated: 2024-06-01\n---\nText");
        try (TestApp app = site.boot()) {
            Response feed = app.get("/kb/feed.xml");
            assertThat(feed.header("Content-Type")).contains("application/atom+xml; charset=utf-8");
            assertThat(select(feed, "//entry/link/@href"))
                    .hasSize(20)
                    .startsWith("https://example.org/kb/p31")
                    .endsWith("https://example.org/kb/p12");
            assertThat(select(feed, "/feed/updated")).containsExactly("2024-06-01T00:00:00Z");
            assertThat(select(feed, "/feed/link[@rel='self']/@href"))
                    .containsExactly("https://example.org/kb/feed.xml");
        }
    }

    @Test
    void pageWhoseShortcodeFailsDoesNotTakeTheFeedDown() throws Exception {
        try (TestApp app = site().file("themes/default/shortcodes/bad.peb", "{% if %}")
                .file("content/2024-03-01-a.md", "One {{< bad >}}")
                .file("content/2024-03-02-b.md", "Two")
                .boot()) {
            Response feed = app.get("/kb/feed.xml");
            assertThat(select(feed, "//entry/summary")).containsExactly("Two", "One");
            assertThat(select(feed, "//entry/content"))
                    .singleElement()
                    .asString()
                    .contains("Two");
        }
    }

    @Test
    void textsThatDoNotFitTheBudgetAreLeftOutAndTheirEntriesStay() throws Exception {
        TestApp.Builder site = site().file("content/2024-03-01-short.md", "Short")
                .file("content/2024-03-02-title.md", "---\ntitle: " + "long ".repeat(100_000) + "\n---\n");
        // Escaped twice, each of these takes 900 KB.
        IntStream.rangeClosed(3, 6)
                .forEach(
                        day -> site.file("content/2024-03-0" + day + "-p" + day + ".md", "    " + "&".repeat(100_000)));
        try (TestApp app = site.boot()) {
            Response feed = app.get("/kb/feed.xml");
            assertThat(feed.length()).isLessThan(2 << 20);
            assertThat(select(feed, "//entry/id")).hasSize(6);
            assertThat(select(feed, "//entry[content]/id"))
                    .map(id -> id.substring(id.lastIndexOf('/') + 1))
                    .containsExactly("p6", "p5", "title", "short");
        }
    }

    @Test
    void aPageOverItsBudgetIsInTheFeedWithoutItsText() throws Exception {
        String table = "---\ntitle: Prices\ndate: 2024-03-01\n---\n" + "|a".repeat(1000) + "\n" + "|-".repeat(1000)
                + "\n" + "|x\n".repeat(990);
        try (TestApp app = site().file("content/a.md", table)
                .file("content/2024-03-02-b.md", "Two")
                .boot()) {
            Response feed = app.get("/kb/feed.xml");
            assertThat(select(feed, "//entry/title")).contains("Prices").hasSize(2);
            assertThat(select(feed, "//entry[content]/id")).containsExactly("https://example.org/kb/b");
        }
    }

    @Test
    void urlsInsideTheContentAreAbsolute() throws Exception {
        try (TestApp app = site().file("content/about.md", "# About")
                .file("content/blog/cup.png", "png")
                .file("content/blog/2024-03-01-tea.md", """
                        [a](../about.md#x) [b](#end) [c](mailto:a@example.org) ![d](cup.png) `href="/code"`

                        <img srcset="/kb/a.png 1x, /kb/b.png 2x">
                        """)
                .boot()) {
            assertThat(select(app.get("/kb/feed.xml"), "//content").get(0))
                    .contains(
                            "href=\"https://example.org/kb/about#x\"",
                            "href=\"https://example.org/kb/blog/tea#end\"",
                            "href=\"mailto:a@example.org\"",
                            "src=\"https://example.org/kb/blog/cup.png\"",
                            "<code>href=\"/code\"</code>",
                            "srcset=\"https://example.org/kb/a.png 1x, https://example.org/kb/b.png 2x\"");
        }
    }

    @Test
    void anyTitleTagOrNameGivesWellFormedXml() throws Exception {
        try (TestApp app = site().setting("app.name", "Q&A\u0001")
                .file(
                        "content/a&b é.md",
                        "---\ntitle: \"<b> & ]]> 😀\"\ntags: ['\"<&']\ndate: 2024-03-01\n---\nBell \u0007 \uffff")
                .boot()) {
            Response feed = app.get("/kb/feed.xml");
            assertThat(select(feed, "//title")).containsExactly("Q&A\ufffd", "<b> & ]]> 😀");
            assertThat(select(feed, "//category/@term")).containsExactly("\"<&");
            assertThat(select(app.get("/kb/sitemap.xml"), "//loc"))
                    .singleElement()
                    .asString()
                    .endsWith("b%20%C3%A9");
        }
    }

    @Test
    void onlyWhatIsPublishedNowIsListed() throws Exception {
        try (TestApp app = site().file("content/draft.md", "---\ndraft: true\ndate: 2024-01-01\n---\nText")
                .file("content/ending.md", "---\ndate: 2024-01-01\nexpires: 2025-01-02\n---\nText")
                .file("content/soon.md", "---\ndate: 2025-01-02\n---\nText")
                .boot()) {
            assertThat(select(app.get("/kb/feed.xml"), "//entry/id")).containsExactly("https://example.org/kb/ending");
            assertThat(select(app.get("/kb/sitemap.xml"), "//loc")).containsExactly("https://example.org/kb/ending");
            app.advance(Duration.ofDays(2));
            assertThat(select(app.get("/kb/feed.xml"), "//entry/id")).containsExactly("https://example.org/kb/soon");
            assertThat(select(app.get("/kb/sitemap.xml"), "//url/*"))
                    .containsExactly("https://example.org/kb/soon", "2025-01-02T00:00:00Z");
        }
    }

    @Test
    void anEmptySiteHasAllThreeAndExportsThem() throws Exception {
        try (TestApp app = site().boot()) {
            assertThat(select(app.get("/kb/feed.xml"), "/feed/id")).containsExactly("https://example.org/kb/");
            assertThat(select(app.get("/kb/sitemap.xml"), "/urlset")).hasSize(1);
            assertThat(app.get("/kb/sitemap-1.xml").status()).isEqualTo(404);
            assertThat(app.get("/kb/robots.txt").text()).contains("Sitemap: https://example.org/kb/sitemap.xml\n");
            assertThat(app.app().get(Site.class).prepareExport()).contains("/feed.xml", "/sitemap.xml", "/robots.txt");
        }
    }

    @Test
    void theSitesOwnFileWins() {
        try (TestApp app =
                site().file("public/robots.txt", "User-agent: *\nDisallow: /\n").boot()) {
            assertThat(app.get("/kb/robots.txt").text()).isEqualTo("User-agent: *\nDisallow: /\n");
        }
    }

    @Test
    @Tag("slow")
    void theSitemapSplitsPastFiftyThousandPages() throws Exception {
        TestApp.Builder site = site();
        IntStream.rangeClosed(0, 50_000).forEach(n -> site.file("content/" + n % 100 + "/" + n + ".md", "x"));
        try (TestApp app = site.boot()) {
            assertThat(select(app.get("/kb/sitemap.xml"), "/sitemapindex/sitemap/loc"))
                    .containsExactly("https://example.org/kb/sitemap-1.xml", "https://example.org/kb/sitemap-2.xml");
            List<String> last = select(app.get("/kb/sitemap-2.xml"), "//loc");
            assertThat(last).hasSize(1);
            assertThat(select(app.get("/kb/sitemap-1.xml"), "//loc"))
                    .hasSize(50_000)
                    .doesNotContain(last.get(0));
            assertThat(app.get("/kb/sitemap-3.xml").status()).isEqualTo(404);
        }
    }

    private static List<String> select(Response response, String path) throws Exception {
        assertThat(response.status()).isEqualTo(200);
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        // JDK 24 and later count each &lt; against these limits.
        factory.setAttribute("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setAttribute("jdk.xml.totalEntitySizeLimit", "0");
        Document xml = factory.newDocumentBuilder().parse(new ByteArrayInputStream(response.bytes()));
        NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, xml, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }
}
