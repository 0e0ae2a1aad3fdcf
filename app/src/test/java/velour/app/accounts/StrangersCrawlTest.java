package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Cms;
import velour.app.Jar;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

/** Everything private here has "hush" in it, and nothing public does. */
class StrangersCrawlTest {
    private static final Pattern LINK =
            Pattern.compile("(?:(?:href|src|action)=\"|\"url\":\"|<loc>)(?:https://tea\\.example)?(/[^\"<#]*)");
    private static final List<String> STARTS = List.of(
            "/",
            "/feed.xml",
            "/sitemap.xml",
            "/robots.txt",
            "/tags",
            "/categories",
            "/api/pages",
            "/api/pages?tag=tea",
            "/search?q=oolong",
            "/api/search?q=oolong",
            "/api/search?q=ool",
            "/search?q=oolnog",
            "/api/search?q=hus",
            "/blog/oolong-plan",
            "/oolong",
            "/was",
            "/old",
            "/login",
            "/admin",
            "/admin/accounts",
            "/health");

    @TempDir
    Path site;

    @TempDir
    Path copy;

    private TestApp boot() {
        return TestApp.in(site)
                .provider(new Cms())
                .file("config/admin.yaml", "enabled: true")
                .file("config/app.yaml", "url: https://tea.example")
                .file("content/_site.yaml", "links: [Hushlink: hush/minutes.md]\nredirects: {/was: hush/minutes.md}")
                .file("content/_folder.yaml", "menu: [Hushmenu: blog/oolong-plan-hush.md, ...]")
                .file("content/index.md", "# Tea\nOolong. [The plan](blog/plan.md) [[plan]]\n\n![[plan]]")
                .file("content/blog/first.md", "---\ndate: 2020-01-01\ntags: tea\n---\n# Oolong notes")
                .file("content/blog/last.md", "---\ndate: 2020-01-03\ntags: tea\n---\n# Green")
                .file("content/blog/oolong-plan-hush.md", "---\nreaders: staff\ndate: 2020-01-02\n---\n# Hush oolong")
                .file("content/blog/plan.md", """
                        ---
                        readers: staff
                        title: Hushtitle
                        date: 2020-01-02
                        tags: [tea, hushtag]
                        categories: hushkind
                        aliases: /old
                        ---
                        Hushtext on oolong. [Back](first.md) ![](hush.png)""")
                .file("content/blog/hush.png", "hush")
                .file("content/hush/_folder.yaml", "title: Hushfolder\ndefaults: {readers: signed-in}")
                .file("content/hush/minutes.md", "# Hushminutes\n[Sums](sums.txt) oolong")
                .file("content/hush/sums.txt", "hush")
                .boot();
    }

    private static Map<String, String> crawl(Function<String, Response> get) {
        Map<String, String> seen = new TreeMap<>();
        Deque<String> waiting = new ArrayDeque<>(STARTS);
        while (!waiting.isEmpty()) {
            String url = waiting.remove();
            if (!seen.containsKey(url) && !url.matches("/_theme/.*|.*\\.(css|js)") && !url.matches(".*next=.*next.*")) {
                Response response = get.apply(url);
                assertThat(response.status()).as(url).isLessThan(500);
                String text = new String(response.bytes(), UTF_8);
                seen.put(url, response.headers() + text);
                response.header("Location").ifPresent(waiting::add);
                LINK.matcher(text)
                        .results()
                        .forEach(link -> waiting.add(link.group(1).replace("&amp;", "&")));
            }
        }
        return seen;
    }

    @Test
    void aStrangerFindsNoTraceEvenAfterAMemberHasFilledTheCaches() {
        try (TestApp app = boot()) {
            People.Person kim = People.signIn(app, "kim", "staff");
            Map<String, String> members = crawl(url -> app.send(kim.on(Request.builder("GET", url))));
            for (String url : List.of(
                    "/",
                    "/feed.xml",
                    "/tags",
                    "/api/pages",
                    "/search?q=oolong",
                    "/api/search?q=ool",
                    "/blog/oolong-plan",
                    "/was")) {
                assertThat(members.get(url)).as(url + " for a member").containsIgnoringCase("hush");
            }

            Map<String, String> strangers = crawl(app::get);
            assertThat(strangers).containsKeys("/blog/first", "/tags/tea");
            strangers.forEach((url, answer) -> assertThat(answer.replaceAll("nonce[-=]\\S+", ""))
                    .as(url)
                    .doesNotContainIgnoringCase("hush")
                    .doesNotContain("Set-Cookie"));

            String missing = app.get("/blog/nlap").text().replace("nlap", "plan");
            assertThat(app.get("/blog/plan").text()).isEqualTo(missing);
            assertThat(members.keySet().stream().filter(url -> url.contains("hush")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(url -> assertThat(app.get(url).status()).as(url).isEqualTo(404));
        }
    }

    @Test
    void norDoesAnExportWhichHasNoWayToSignIn() throws IOException {
        boot().close();
        Jar.Result export = Cli.in(site).run("export", copy.toString());
        assertThat(export.exit()).as(export.err()).isZero();
        try (Stream<Path> files = Files.walk(copy)) {
            List<Path> all = files.filter(Files::isRegularFile)
                    .filter(file -> !file.startsWith(copy.resolve("_theme")))
                    .toList();
            assertThat(all).contains(copy.resolve("feed.xml"), copy.resolve("index.html"));
            for (Path file : all) {
                assertThat(copy.relativize(file) + new String(Files.readAllBytes(file), UTF_8))
                        .doesNotContainIgnoringCase("hush")
                        .doesNotContain("/login", "/admin");
            }
        }
    }
}
