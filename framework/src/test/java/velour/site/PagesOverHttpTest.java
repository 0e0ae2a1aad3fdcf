package velour.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.http.Response;
import velour.testing.TestApp;

class PagesOverHttpTest {
    @TempDir
    Path site;

    static Document html(TestApp app, String url) {
        Response response = app.get(url);
        assertThat(response.status()).as(url).isEqualTo(200);
        return Jsoup.parse(response.text());
    }

    @Test
    void anEmptyFolderServesAHelpfulPageAndStaysEmpty() {
        try (TestApp app = TestApp.in(site).boot()) {
            assertThat(html(app, "/").text()).contains("index.md", "--content");
            assertThat(app.get("/").header("Set-Cookie")).isEmpty();
        }
        assertThat(site).isEmptyDirectory();
    }

    @Test
    void aPageHasItsTitleOnceAndItsPlaceInTheSite() {
        try (TestApp app = TestApp.in(site)
                .setting("app.url", "https://example.org/kb")
                .file("content/tea/a.md", "# First")
                .file(
                        "content/tea/b.md",
                        "---\nimage: pot.png\n---\n# Green <b> & tea\n\nCool water.\n\n## Leaves\n\n## Water")
                .file("content/tea/c.md", "# Last")
                .boot()) {
            Document page = html(app, "/kb/tea/b");
            assertThat(page.select("h1").eachText()).hasSize(1);
            assertThat(page.select("meta[name=description]").attr("content")).isEqualTo("Cool water.");
            assertThat(page.select("link[rel=canonical]").attr("href")).isEqualTo("https://example.org/kb/tea/b");
            assertThat(page.select("meta[property=og:image]").attr("content"))
                    .isEqualTo("https://example.org/kb/tea/pot.png");
            assertThat(page.select(".trail a").eachAttr("href")).containsExactly("/kb/", "/kb/tea");
            assertThat(page.select(".toc a").eachAttr("href")).containsExactly("#leaves", "#water");
            assertThat(page.select(".neighbours a").eachAttr("href")).containsExactly("/kb/tea/a", "/kb/tea/c");
            assertThat(page.select(".menu [aria-current]").attr("href")).isEqualTo("/kb/tea/b");
            for (String url : page.select("link[rel=stylesheet]").eachAttr("href")) {
                assertThat(app.get(url).status()).isEqualTo(200);
            }
        }
    }

    @Test
    void otherSpellingsOfAUrlRedirectToIt() {
        try (TestApp app = TestApp.in(site)
                .setting("app.url", "https://example.org/kb")
                .file("content/kb/é.md", "---\naliases: [/old]\n---\nText")
                .boot()) {
            for (String url : List.of("/kb/%C3%A9/", "/kb/%C3%A9.html", "/kb/%C3%A9.md", "/KB/%C3%89", "/old")) {
                Response response = app.get("/kb" + url + "?x=1");
                assertThat(response.status()).as(url).isEqualTo(301);
                assertThat(response.header("Location")).contains("/kb/kb/%C3%A9?x=1");
            }
        }
    }

    @Test
    void titlesAndTagsStayText() {
        String text = "<img src=x>\"&";
        try (TestApp app = TestApp.in(site)
                .file(
                        "content/<i>/a.md",
                        "---\ntitle: '%s'\ndescription: '%1$s'\ntags: ['%1$s']\ndate: 2020-01-01\n---\n{{ 1 + 1 }}"
                                .formatted(text))
                .boot()) {
            Document page = html(app, "/%3Ci%3E/a");
            assertThat(page.select("h1").text()).isEqualTo(text);
            assertThat(page.select("article").text()).isEqualTo("{{ 1 + 1 }}");
            for (String url : List.of(
                    "/%3Ci%3E/a", "/%3Ci%3E", "/", "/tags", page.select(".tag").attr("href"))) {
                assertThat(html(app, url).select("img, i")).as(url).isEmpty();
            }
        }
    }

    @Test
    void listingsArePagedAndTheMenuIsBounded() {
        TestApp.Builder builder =
                TestApp.in(site).setting("theme.page_size", 10).setting("theme.options", Map.of("kind", "manual"));
        for (int day = 1; day <= 95; day++) {
            builder.file(
                    "content/blog/p" + day + ".md",
                    "---\ndate: " + LocalDate.ofYearDay(2020, day) + "\ntags: C#\n---\nText");
        }
        try (TestApp app = builder.boot()) {
            for (String base : List.of("/blog", "/tags/c%23")) {
                assertThat(html(app, base).select(".posts h2 a").eachAttr("href"))
                        .hasSize(10)
                        .startsWith("/blog/p95");
                assertThat(html(app, base).select(".paging [rel=next]").attr("href"))
                        .isEqualTo(base + "/page/2");
                assertThat(html(app, base + "/page/10").select(".posts h2 a").eachAttr("href"))
                        .hasSize(5)
                        .endsWith("/blog/p1");
                assertThat(app.get(base + "/page/1").header("Location")).contains(base);
                assertThat(app.get(base + "/page/11").status()).isEqualTo(404);
                assertThat(app.get(base + "/page/02").status()).isEqualTo(404);
            }
            Document middle = html(app, "/blog/p50");
            assertThat(middle.select(".menu a")).hasSize(19);
            assertThat(middle.select(".menu .more a").eachText()).containsExactly("38 more…", "42 more…");
            assertThat(middle.select(".menu .more a").eachAttr("href")).containsExactly("/blog/page/4", "/blog/page/6");
        }
    }

    @Test
    void contentWinsOverAGeneratedRouteAndTheThemesLinksStillWork() {
        try (TestApp app = TestApp.in(site)
                .file("content/tags.md", "# About tags")
                .file("content/health.md", "# Staying well")
                .file("public/tags/tea", "a file")
                .file("content/a.md", "---\ntags: [tea]\n---\n# Green")
                .boot()) {
            assertThat(html(app, "/tags").select("h1").text()).isEqualTo("About tags");
            assertThat(html(app, "/health").select("h1").text()).isEqualTo("Staying well");
            assertThat(app.get("/_velour/health").text()).contains("ok");
            assertThat(app.get("/tags/tea").text()).isEqualTo("a file");
            Document page = html(app, "/a");
            assertThat(html(app, page.select(".tag").attr("href"))
                            .select(".cards")
                            .text())
                    .contains("Green");
            assertThat(html(app, page.select("footer a").attr("href"))
                            .select(".terms")
                            .text())
                    .isEqualTo("tea 1");
        }
    }

    @Test
    void theSparePathIsNoWayRoundAGuard() {
        try (TestApp app =
                TestApp.in(site).file("content/a.md", "---\ntags: [tea]\n---\n").boot()) {
            assertThat(app.get("/tags/tea").status()).isEqualTo(200);
            assertThat(app.get("/_velour/tags/tea").status()).isEqualTo(404);
            assertThat(app.get("/_velour/health").status()).isEqualTo(404);
        }
    }

    @Test
    void filesAreServedButNeverSourcesOrDotfiles() throws Exception {
        try (TestApp app = TestApp.in(site)
                .file("public/a.txt", "public")
                .file("public/.well-known/security.txt", "contact")
                .file("public/demo/index.html", "demo")
                .file("public/.git/config", "secret")
                .file("content/a.md", "# A")
                .file("content/pot.png", "image")
                .file("content/config.yaml", "secret")
                .file("content/plan/index.md", "---\ndraft: true\n---\nsecret")
                .file("content/plan/map.png", "secret")
                .file("private.txt", "secret")
                .boot()) {
            Files.createSymbolicLink(site.resolve("public/link.txt"), site.resolve("private.txt"));
            Map.of("/a.txt", "public", "/.well-known/security.txt", "contact", "/demo/", "demo", "/pot.png", "image")
                    .forEach((url, text) -> assertThat(app.get(url).text()).isEqualTo(text));
            assertThat(app.get("/demo").header("Location")).contains("/demo/");
            assertThat(app.get("/pot.png").header("Content-Type")).contains("image/png");
            for (String url : List.of(
                    "/.git/config", "/config.yaml", "/plan", "/plan/map.png", "/link.txt", "/_theme/..%2Fbase.peb")) {
                assertThat(app.get(url).status()).as(url).isBetween(400, 404);
            }
        }
    }

    @Test
    void errorsAreThemedAndA404SuggestsPublishedPagesOnly() {
        try (TestApp app = TestApp.in(site)
                .file("content/brewing.md", "# Brewing")
                .file("content/brewings.md", "---\ndraft: true\ntags: secret\naliases: [/secret]\n---\n# Secret")
                .routes(router -> router.get("/boom", request -> {
                    throw new IllegalStateException("secret");
                }))
                .boot()) {
            assertThat(Jsoup.parse(app.get("/brewnig").text())
                            .select(".cards a")
                            .eachAttr("href"))
                    .containsExactly("/brewing");
            Map.of("/brewnig", 404, "/secret", 404, "/tags/secret", 404, "/boom", 500)
                    .forEach((url, status) -> {
                        assertThat(app.get(url).status()).isEqualTo(status);
                        assertThat(app.get(url).text())
                                .contains("class=\"brand\"")
                                .doesNotContainIgnoringCase("secret");
                    });
        }
    }

    @Test
    void anUntrustedAuthorsSvgCannotRunScripts() {
        try (TestApp app = TestApp.in(site)
                .setting("content.html", "sanitize")
                .file("content/a.svg", "<svg/>")
                .boot()) {
            assertThat(app.get("/a.svg").header("Content-Security-Policy")).contains("sandbox");
        }
    }

    @Test
    void aPagesLanguageSetsItsDirection() {
        try (TestApp app = TestApp.in(site)
                .file("content/a.md", "---\nlang: he\n---\nשלום")
                .boot()) {
            assertThat(html(app, "/a").select("html[lang=he]").attr("dir")).isEqualTo("rtl");
            assertThat(html(app, "/").select("html[lang=en]").attr("dir")).isEqualTo("ltr");
        }
    }
}
