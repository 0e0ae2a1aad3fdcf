package velour.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.app.Jar;
import velour.content.PageService;
import velour.http.Response;
import velour.http.Router;
import velour.site.Site;

class ExportTest {
    @TempDir
    Path temp;

    private Cli site;
    private Path out;

    @BeforeEach
    void makeSite() throws IOException {
        out = temp.resolve("the copy");
        site = Cli.in(temp.resolve("site"))
                .file(".env", "APP_URL=https://example.org")
                .file("content/index.md", "# Home");
    }

    @Test
    void writesPagesAssetsFeedsAndWhatHostsLookFor() throws IOException {
        site.file("content/blog/tea.md", "---\ntitle: Tea\ndate: 2024-03-01\ntags: [drinks]\n---\n![](cup.png)")
                .file("content/blog/cup.png", "pixels")
                .file("public/CNAME", "example.org")
                .file("public/plain.html", "<p>As it is");

        Jar.Result result = export();

        assertThat(result.exit()).isZero();
        assertThat(result.err()).isEmpty();
        assertThat(read("blog/tea/index.html")).contains("Tea", "https://example.org/blog/tea");
        assertThat(read("blog/index.html")).contains("/blog/tea");
        assertThat(read("tags/drinks/index.html")).contains("/blog/tea");
        assertThat(read("feed.xml")).contains("https://example.org/blog/tea");
        assertThat(read("sitemap.xml")).contains("https://example.org/blog/tea");
        assertThat(read("blog/cup.png")).isEqualTo("pixels");
        assertThat(read("CNAME")).isEqualTo("example.org");
        assertThat(read("plain.html")).isEqualTo("<p>As it is");
        assertThat(read("404.html")).contains("404", "stylesheet");
        assertThat(read(".nojekyll")).isEmpty();
        assertThat(Jsoup.parse(read("index.html")).select("form, input[type=search]"))
                .isEmpty();
        assertThat(temp.resolve("site/storage")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/kb"})
    void everyLinkWorksOnAPlainFileServer(String mount) throws Exception {
        try (FileHost server = new FileHost(out, mount)) {
            String home = server.home();
            site.file(".env", "APP_URL=" + home + "\nTHEME_PAGE_SIZE=2")
                    .file("content/index.md", "# Home\n[old](/old) [start](/start) [one](notes/one.md)")
                    .file(
                            "content/notes/one.md",
                            "---\ntags: [C#]\naliases: [/old]\n---\n![](a%20b.png) [terms](../terms.txt) [two](two)")
                    .file("content/notes/a b.png", "pixels")
                    .file("public/terms.txt", "Terms")
                    .file("routes/web.yaml", "- get: /start\n  redirect: /notes/two");
            List<String> names =
                    List.of("two", "[", "%", "c++", "why?", "a#b", "with space", "thé", "日本", "v1.2", "Two");
            for (String name : names) {
                site.file("content/notes/" + name + ".md", "The text of " + name.replace("[", "\\[") + ".");
            }
            assertThat(export().exit()).isZero();

            Map<String, String> seen = crawl(home);

            assertThat(seen.keySet())
                    .contains(home + "/notes/page/2/", home + "/tags/c%23/", home + "/start/", home + "/terms.txt");
            names.forEach(name ->
                    assertThat(seen.values()).anyMatch(text -> text.contains("<p>The text of " + name + ".</p>")));
        }
    }

    @Test
    void aliasesAndDeclaredRedirectsBecomeRedirectPages() throws IOException {
        site.file(".env", "APP_URL=https://example.org/kb")
                .file("content/new.md", "---\naliases: [/old, /older.html, /new/index.html]\n---\nHere")
                .file("content/about.md", "---\npermalink: /about-us.html\n---\n")
                .file("routes/web.yaml", """
                        - get: /shop
                          redirect: https://shop.example.org/?a=1&copy=2
                        - get: /news/{slug}
                          redirect: /{slug}
                        """);

        assertThat(export().exit()).isZero();

        assertThat(refresh("old/index.html")).isEqualTo("0; url=/kb/new/");
        assertThat(refresh("older.html")).isEqualTo("0; url=/kb/new/");
        assertThat(refresh("about-us.html")).isEqualTo("0; url=/kb/about-us/");
        assertThat(refresh("shop/index.html")).isEqualTo("0; url=https://shop.example.org/?a=1&copy=2");
        assertThat(read("new/index.html")).contains("<p>Here</p>");
        assertThat(out.resolve("news")).doesNotExist();
    }

    @Test
    void onlyRoutesThatSaySoAreRunAndCopied() throws IOException {
        List<String> calls = new ArrayList<>();
        site.routes(router -> {
            router.get("/prices.txt", request -> Response.text("Tea: 3")).exportable();
            router.get("/unsubscribe", request -> Response.text("" + calls.add("unsubscribe")));
        });

        export();

        assertThat(read("prices.txt")).isEqualTo("Tea: 3");
        assertThat(calls).isEmpty();
    }

    @Test
    void unpublishedPagesStayOutEvenWhereDraftsAreShown() throws IOException {
        site.file(".env", "APP_URL=https://example.org\nCONTENT_DRAFTS=true\nAPP_RELOAD=true")
                .file("content/secret/index.md", "---\ndraft: true\ntags: [secret]\naliases: [/secret-alias]\n---\n")
                .file("content/secret/plan.png", "pixels")
                .file("content/secret-later.md", "---\ndate: 2999-01-01\n---\n");

        assertThat(export().exit()).isZero();

        for (Path file : files(out)) {
            assertThat(out.relativize(file) + Files.readString(file)).doesNotContain("/secret", "secret/");
        }
    }

    @Test
    void middlewareStillGuards() throws IOException {
        site.file("content/staff/pay.md", "Salaries").file("content/board.md", "Minutes");
        site.routes(router -> router.use((request, next) -> request.path().startsWith("/staff")
                ? Response.empty(401)
                : request.path().equals("/board") ? Response.redirect("/login") : next.handle(request)));

        Jar.Result result = export();

        assertThat(result.exit()).isZero();
        assertThat(result.err()).contains("/staff/pay answers 401", "/board answers 302");
        assertThat(out.resolve("staff")).doesNotExist();
        assertThat(out.resolve("board")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303})
    void aGuardsRedirectNamesNoPrivateUrl(int status) throws IOException {
        site.file("private/merger.md", "Plans")
                .file("content/layoffs.md", "---\naliases: [/old]\ntags: [lawsuit]\n---\nPlans")
                .file("themes/default/plain.peb", "Plans")
                .file("routes/web.yaml", """
                        - get: /bonus
                          view: plain
                          middleware: members
                        - get: /start
                          redirect: /
                        """);
        Response toLogin = Response.redirect("/login").withStatus(status);
        site.provider(app -> {
            app.get(Router.class).alias("members", (request, next) -> toLogin);
            app.get(Router.class)
                    .use((request, next) ->
                            request.path().matches("/(staff|layoffs|tags).*") ? toLogin : next.handle(request));
            app.afterBoot(() -> app.get(Site.class)
                    .mount("/staff", app.get(PageService.class).open(app.basePath("private"), "/staff"), "page"));
        });

        Jar.Result result = export();

        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(result.err()).contains("/staff/merger answers " + status, "/old leads to a URL that is left out");
        assertThat(read(Manifest.NAME))
                .contains("start/index.html")
                .doesNotContain("staff", "layoffs", "lawsuit", "bonus", "old/");
    }

    @Test
    void whatIsForOneVisitorIsNotCopied() throws IOException {
        site.file("themes/default/form.peb", "<input value='{{ request.csrfToken }}'>")
                .file("themes/default/error.peb", "<input value='{{ request.csrfToken }}'>")
                .file("routes/web.yaml", "- get: /contact\n  view: form");
        site.routes(router -> {
            router.use("csrf");
            router.get("/mine.txt", request -> Response.text("Mine").withHeader("Cache-Control", "max-age=5, Private"))
                    .exportable();
        });

        Jar.Result result = export();

        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(result.err()).contains("/contact is for one visitor only");
        assertThat(out.toFile().list()).contains("index.html").doesNotContain("contact", "mine.txt", "404.html");
    }

    @Test
    void namesThatLookAlikeEachGetAFileAndNoneLeavesTheFolder() throws IOException {
        site.file("content/a.md", "The page")
                .file("public/a.html", "The file")
                .file("content/..md", "One dot")
                .file("content/...md", "Two dots")
                .file("content/up.md", "---\nurl: /../../escaped\naliases: [../../escaped, /%2e%2e/escaped]\n---\n")
                .file("content/Case.md", "Upper")
                .file("content/case.md", "Lower");

        export();

        assertThat(read("a/index.html")).contains("The page");
        assertThat(read("a.html")).isEqualTo("The file");
        assertThat(read("Case/index.html")).contains("<p>Upper</p>");
        assertThat(read("case/index.html")).contains("<p>Lower</p>");
        assertThat(files(temp)).allMatch(file -> file.startsWith(out) || file.startsWith(temp.resolve("site")));
    }

    @Test
    void twoUrlsThatNeedOneNameAreReported() throws IOException {
        site.file("content/a/b.md", "The page").file("public/a", "The file");

        Jar.Result result = export();

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("/a needs the name a");
        assertThat(read("a/b/index.html")).contains("The page");
    }

    @Test
    void aPublicFolderKeepsItsOwnIndex() throws IOException {
        site.file("public/demo/index.html", "Demo").file("content/demo/notes.md", "Notes");

        assertThat(export().exit()).isZero();
        assertThat(read("demo/index.html")).isEqualTo("Demo");
    }

    @Test
    void aPageNamed404IsTheHostsErrorPage() throws IOException {
        site.file("content/404.md", "Lost at sea");
        export();
        assertThat(read("404.html")).contains("<p>Lost at sea</p>");
    }

    @Test
    void eachLanguageHasItsOwnErrorPage() throws IOException {
        site.file("content/_site.yaml", "languages: [en, fr, de]").file("content/fr/404.md", "Perdu en mer");

        assertThat(export().exit()).isZero();
        assertThat(read("404.html")).contains("<html lang=\"en\"").doesNotContain("Perdu");
        assertThat(read("fr/404.html")).contains("<html lang=\"fr\"", "<p>Perdu en mer</p>");
        assertThat(read("de/404.html")).contains("<html lang=\"de\"").doesNotContain("Perdu");
    }

    @Test
    void saysThatADeadMenuEntryIsLeftOut() throws IOException {
        site.file("content/_folder.yaml", "menu: [gone.md, ...]");

        assertThat(export().err()).contains("menu entries or redirects are left out");
    }

    @Test
    void warnsWhenTheAddressIsNotSet() throws IOException {
        Jar.Result result = site.file(".env", "").run("export", out.toString());

        assertThat(result.exit()).isZero();
        assertThat(result.err()).contains("app.url is not set");
    }

    private Jar.Result export() {
        return site.run("export", out.toString());
    }

    private String read(String name) throws IOException {
        return Files.readString(Cli.path(out, name));
    }

    private String refresh(String name) throws IOException {
        return Jsoup.parse(read(name)).expectFirst("meta[http-equiv=refresh]").attr("content");
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    /** What nginx and the like do: a folder gets a slash, and then its index.html. */
    private static Map<String, String> crawl(String home) throws Exception {
        HttpClient client = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NEVER)
                .build();
        Map<String, String> seen = new HashMap<>();
        List<String> waiting = new ArrayList<>(List.of(home + "/"));
        while (!waiting.isEmpty()) {
            String url = waiting.remove(0);
            if (seen.containsKey(url)) {
                continue;
            }
            HttpResponse<String> response =
                    client.send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
            assertThat(response.statusCode()).as(url).isEqualTo(200);
            seen.put(url, response.body());
            if (response.uri().getPath().endsWith("/")) {
                for (Element link :
                        Jsoup.parse(response.body(), response.uri().toString()).select("[href], [src]")) {
                    String target =
                            link.absUrl(link.hasAttr("href") ? "href" : "src").split("#", 2)[0];
                    assertThat(target).startsWith(home + "/");
                    waiting.add(target);
                }
            }
        }
        return seen;
    }
}
