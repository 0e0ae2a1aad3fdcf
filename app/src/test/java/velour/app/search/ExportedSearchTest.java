package velour.app.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import velour.app.Chromium;
import velour.app.Cli;
import velour.app.Cms;
import velour.app.Jar;
import velour.app.PublicData;
import velour.app.export.FileHost;
import velour.testing.TestApp;

/** Searches an export in a browser, with nothing behind it but a file server. */
@Tag("slow")
class ExportedSearchTest {
    private static ChromeDriver browser;

    @TempDir
    Path temp;

    @BeforeAll
    static void start() {
        browser = Chromium.start();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void aVisitorFindsPagesInTheirLanguageUnderAMountPath() throws IOException {
        Cli site = Cli.in(temp.resolve("site"))
                .file("content/_site.yaml", "languages: [en, fr]")
                .file("content/farm.md", "# Farm\n\nHorses drink `<b>tea</b>`.")
                .file("content/farm.fr.md", "# Ferme\n\nLes chevaux boivent du thé.");
        for (int n = 10; n < 40; n++) {
            site.file("content/cups/" + n + ".md", "# Cup " + n + "\n\nOolong");
        }
        try (FileHost host = export(site, "/kb")) {
            browser.get(host.home() + "/farm/");
            assertThat(browser.executeScript("return performance.getEntriesByType('resource').map(r => r.name).join()")
                            .toString())
                    .doesNotContain("_search", "box.js");
            new Actions(browser).sendKeys("/", "horse tea").perform();
            expect(".suggestions span", "Horses drink <b>tea</b>.");
            expect(".suggestions mark", "Horses", "tea");

            type("oolong");
            expect(".suggestions .rest", "23 more…");
            browser.findElement(By.cssSelector(".rest")).click();
            expect(".suggestions a:focus strong", "Cup 17");
            new Actions(browser).sendKeys(Keys.ENTER).perform();
            expect("h1", "Cup 17");
            assertThat(browser.getCurrentUrl()).isEqualTo(host.home() + "/cups/17/");

            browser.get(host.home() + "/fr/");
            type("cheval" + Keys.ENTER);
            expect(".suggestions strong", "Ferme");
            expect(".suggestions mark", "chevaux");
            assertThat(browser.findElement(By.cssSelector(".suggestions a")).getDomAttribute("href"))
                    .isEqualTo("/kb/fr/farm/");
            type("horses");
            expect(".suggestions p", "Aucun résultat");

            Path index = temp.resolve("out/_search/index.json");
            Files.writeString(index, Files.readString(index).replace("{\"format\":1,", "{\"format\":2,"));
            browser.get(host.home() + "/");
            type("oolong");
            soon(() -> assertThat(texts(".suggestions p")).anyMatch(text -> text.contains("newer Velour")));
            assertThat(texts(".suggestions strong")).isEmpty();
        }
    }

    @Test
    void itFindsWhatTheServerFinds() throws IOException {
        Map<String, String> pages = Map.ofEntries(
                Map.entry("tar", "# tar\n\nE[x]tract an archive."),
                Map.entry("tarsnap", "# tarsnap\n\nLike tar, and tar again: tar."),
                Map.entry("backups", "# Backups\n\nUse tar. Then git, and later commit."),
                Map.entry("git-commit", "# git commit\n\nRecords changes."),
                Map.entry("git-commit-tree", "# git commit-tree\n\nLow-level git commit. See git commit."),
                Map.entry("plus", "# C++\n\nA language."),
                Map.entry("sharp", "# C#\n\nAnother."),
                Map.entry("bracket", "---\ntitle: '['\n---\nChecks \"file\" types \\."),
                Map.entry("dessert", "# Dessert\n\nUne crème brûlée, Straße, Łódź, Ёлка, Αθήνα."),
                Map.entry("zh", "# 指南\n\n这里介绍如何安装软件。猫很可爱。"),
                Map.entry("zh2", "# 别的\n\n装饰很安静。"),
                Map.entry("ko", "# 안내\n\n서울에서 만나요."),
                Map.entry(
                        "code",
                        "---\ntags: [kettle]\n---\nTeaPotFactory reads `site.pages` when deploying directories."));
        Cli site = Cli.in(temp.resolve("site"));
        for (Map.Entry<String, String> page : pages.entrySet()) {
            site.file("content/" + page.getKey() + ".md", page.getValue());
        }
        String queries =
                "tar|git commit|git commit tree|git co|c++|C#|[|extract|CREME|crème|strasse|straße|łódź|елка|ΑΘΗΝΑ|安装|猫|安装软件|서울"
                        + "|factory|pages|deploys|directory|kettle|arch|how extract an archive|nowhere|<img>";
        try (FileHost host = export(site, "");
                TestApp server =
                        TestApp.in(temp.resolve("site")).provider(new Cms()).boot()) {
            browser.get(host.home() + "/");
            for (String query : queries.split("\\|", -1)) {
                List<String> served = SearchTest.urls(server, query);
                List<?> found = (List<?>) browser.executeAsyncScript("""
                        import("/_theme/search/exported.js").then((search) => search.open("/_search")(arguments[0], 20))
                          .then((answer) => answer.results.map((result) => result.url.slice(0, -1)), (error) => ["" + error])
                          .then(arguments[1])""", query);
                assertThat(found.stream().map(String::valueOf)).as(query).containsExactlyInAnyOrderElementsOf(served);
                assertThat(found.stream().findFirst())
                        .as(query)
                        .isEqualTo(served.stream().findFirst());
            }
        }
    }

    @Test
    void aFirstQueryOnTheTldrSiteFetchesUnder500Kilobytes() throws Exception {
        Cli site = Cli.in(temp.resolve("site"));
        Files.move(PublicData.unpack("tldr", temp), temp.resolve("site/content"));
        browser.executeCdpCommand("Network.enable", Map.of());
        browser.executeCdpCommand("Network.setCacheDisabled", Map.of("cacheDisabled", true));
        try (FileHost host = export(site, "")) {
            for (String query : List.of("tar", "git commit", "s", "com", "how to list the files in a directory")) {
                browser.get(host.home() + "/");
                host.takeSent();
                // At once, as the pauses of a busy machine would make several queries of it.
                browser.executeScript(
                        "const box = document.querySelector('[name=q]'); box.value = arguments[0]; box.focus()", query);
                soon(() -> assertThat(texts(".suggestions strong")).isNotEmpty());
                long sent = host.takeSent();
                assertThat(sent).as(query).isBetween(1L, 500_000L);
                if (query.matches("tar|git commit")) {
                    assertThat(texts(".suggestions strong")).first().isEqualTo(query);
                }
            }
        }
    }

    private FileHost export(Cli site, String mount) throws IOException {
        FileHost host = new FileHost(temp.resolve("out"), mount);
        Jar.Result result = site.file(".env", "APP_URL=" + host.home())
                .run("export", temp.resolve("out").toString());
        assertThat(result.exit()).as(result.err()).isZero();
        Files.delete(temp.resolve("site/.env"));
        return host;
    }

    private static void type(String text) {
        browser.findElement(By.name("q")).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static void expect(String selector, String... texts) {
        soon(() -> assertThat(texts(selector)).containsExactly(texts));
    }

    private static void soon(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(30)).ignoreExceptions().untilAsserted(assertion);
    }
}
