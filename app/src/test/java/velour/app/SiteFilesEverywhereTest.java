package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.testing.TestApp;

/** Site files as they arrive through the write API, on each driver, and as check and export then see them. */
@ParameterizedClass
@ValueSource(strings = {"file", "db"})
class SiteFilesEverywhereTest {
    private static final Map<String, String> FILES = new TreeMap<>(Map.of(
            "_site.yaml", "name: Tea Notes\nfooter: '[Start](guide/b.md)'\nredirects:\n  /old/setup: guide/a.md\n",
            "guide/_folder.yaml", "title: Handbook\nmenu:\n  - b.md\n  - Later: a.md\n",
            "guide/a.md", "# A",
            "guide/b.md", "# B",
            "_data/shop/teas.csv", "name;price\nSencha;9\n",
            "_data/team.json", "{\"lead\": \"Kim\"}",
            "_data/fair.toml", "town = 'Uji'"));

    @Parameter
    String driver;

    @TempDir
    Path folder;

    private Cli site;
    private TestApp app;

    @BeforeEach
    void fill() throws IOException {
        site = Cli.in(folder)
                .file(".env", "CONTENT_DRIVER=" + driver + "\nAPI_TOKEN=open-sesame\nAPP_URL=https://tea.test\n")
                .file(
                        "themes/default/partials/head.peb",
                        "<meta name=\"data\" content=\"{{ site.data.shop.teas[0].name }} {{ site.data.team.lead }} {{ site.data.fair.town }}\">");
        app = TestApp.in(folder).provider(new Cms()).boot();
        FILES.forEach(
                (path, text) -> assertThat(put(path, text).status()).as(path).isEqualTo(201));
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void theyTakeEffectAtOnceAndCanBeReadBackAndDeleted() {
        expectShaped(app.get("/guide/b").text());
        assertThat(app.get("/old/setup").header("Location")).contains("/guide/a");
        FILES.forEach((path, text) ->
                assertThat(app.send(request("GET", path)).text()).isEqualTo(text));
        assertThat(Stream.of("/_site.yaml", "/guide/_folder.yaml", "/_data/team.json"))
                .allMatch(url -> app.get(url).status() == 404);

        put("_data/team.json", "{\"lead\": \"Sam\"}");
        assertThat(app.get("/guide/b").text()).contains("Sencha Sam Uji");
        assertThat(app.send(request("DELETE", "guide/_folder.yaml")).status()).isEqualTo(200);
        assertThat(Jsoup.parse(app.get("/guide/b").text()).select(".menu a").eachText())
                .containsExactly("Home", "Guide", "A", "B");
    }

    @ParameterizedTest
    @CsvSource({
        "_site.yaml, application/yaml",
        "_data/shop/teas.csv, text/csv",
        "_data/team.json, application/json",
        "_data/fair.toml, application/toml"
    })
    void eachHasItsContentTypeAndIsStoredAsSentUnderAnyType(String path, String type) {
        for (String sentAs :
                List.of(type, "text/plain", "application/octet-stream", "application/x-www-form-urlencoded")) {
            assertThat(app.send(request("PUT", path).body(sentAs, FILES.get(path)))
                            .status())
                    .as(sentAs)
                    .isEqualTo(200);
            Response stored = app.send(request("GET", path));
            assertThat(stored.text()).isEqualTo(FILES.get(path));
            assertThat(stored.header("Content-Type").orElseThrow()).startsWith(type);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"_site.yaml", "guide/_folder.yaml", "_data/team.json", "_data/fair.toml"})
    void oneThatCannotBeReadIsRefusedWithItsLine(String path) {
        Response refused = put(path, "\n{a: [");

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.text()).contains(path + ":2");
        expectShaped(app.get("/guide/b").text());
    }

    @Test
    void anExportIsShapedByThemAndHasNoneOfThem() throws IOException {
        assertThat(site.run("export", folder.resolve("dist").toString()).exit()).isZero();

        expectShaped(site.read("dist/guide/b/index.html"));
        assertThat(site.read("dist/old/setup/index.html")).contains("/guide/a/");
        try (Stream<Path> files = Files.walk(folder.resolve("dist"))) {
            assertThat(files)
                    .noneMatch(file -> file.getFileName().toString().matches("_data|.*\\.(yaml|csv|toml)|team.json"));
        }
    }

    @Test
    void aRedirectMayLeadToAnotherSite() throws IOException {
        put("_site.yaml", "redirects:\n  /shop: https://shop.test/tea#green\n  /files: //files.test/a\n");

        assertThat(app.get("/shop?from=card").status()).isEqualTo(301);
        assertThat(app.get("/shop?from=card").header("Location")).contains("https://shop.test/tea?from=card#green");
        assertThat(app.get("/files").header("Location")).contains("//files.test/a");
        assertThat(site.run("export", folder.resolve("dist").toString()).exit()).isZero();
        assertThat(site.read("dist/shop/index.html")).contains("url=https://shop.test/tea#green");
    }

    @Test
    void checkFindsEntriesAndRedirectsThatLeadNowhereAndMisspeltKeys() {
        assertThat(site.run("check").out()).contains(" 0 errors, 0 warnings");
        put("guide/_folder.yaml", "menu:\n  - a.md\n  - gone.md\n  - Route: /nowhere\n  - Feed: /feed.xml\n");
        put(
                "_site.yaml",
                "nmae: Tea\nredirects:\n  /old: guide/lost.md\n  /older: /void\nlinks: [Shop: /shop]\nfooter: '[x](away.md)'\n");

        Jar.Result result = site.run("check");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out())
                .containsPattern("_site.yaml:1: .*nmae.*name")
                .containsPattern("_site.yaml:3: .*lost.md")
                .containsPattern("_site.yaml:4: .*/void")
                .containsPattern("_site.yaml:5: .*/shop")
                .containsPattern("_folder.yaml:3: .*gone.md")
                .containsPattern("_folder.yaml:4: .*/nowhere")
                .contains("in the footer, /away.md leads nowhere")
                .doesNotContain("feed.xml");
    }

    private static void expectShaped(String html) {
        Document page = Jsoup.parse(html);
        assertThat(page.title()).isEqualTo("B · Tea Notes");
        assertThat(page.select(".menu a").eachText()).containsExactly("Home", "Handbook", "B", "Later");
        assertThat(page.select("[rel=next]").attr("href")).startsWith("/guide/a");
        assertThat(page.select(".v-footer a").attr("href")).startsWith("/guide/b");
        assertThat(page.select("meta[name=data]").attr("content")).isEqualTo("Sencha Kim Uji");
    }

    private Response put(String path, String text) {
        return app.send(request("PUT", path).body("text/plain", text));
    }

    private static RequestBuilder request(String method, String path) {
        return Request.builder(method, "/api/sources/" + path).header("Authorization", "Bearer open-sesame");
    }
}
