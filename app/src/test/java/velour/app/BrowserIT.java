package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The starter site in headless Chromium. Skipped unless chromium and chromedriver are on the PATH. */
@Tag("slow")
class BrowserIT {
    @TempDir
    Path site;

    private Jar.Running server;
    private ChromeDriver browser;

    @BeforeEach
    void start() throws Exception {
        browser = Chromium.start();
        assertThat(Jar.in(site).run("init", ".").exit()).isZero();
        server = Jar.in(site).serve("--dev");
    }

    @AfterEach
    void stop() throws Exception {
        if (browser != null) {
            browser.quit();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void aWriterSearchesNavigatesAndSeesASaveAtOnce() throws Exception {
        browser.get(server.uri("/").toString());
        new Actions(browser).sendKeys("/", "writing pag").perform();
        soon(() -> assertThat(find(".suggestions strong").getText()).isEqualTo("Writing pages"));
        new Actions(browser).sendKeys(Keys.ARROW_DOWN, Keys.ENTER).perform();
        expectHeading("Writing pages");
        soon(() -> assertThat(find("code.language-java .hljs-string").getText()).isEqualTo("\"/hello/{name}\""));
        find("pre .copy").click();
        soon(() -> assertThat(find("pre .copy").getDomProperty("textContent")).isIn("Copied", "Selected"));
        assertThat((List<?>) browser.executeScript("return performance.getEntriesByType('resource').map(r => r.name)"))
                .isNotEmpty()
                .allSatisfy(url ->
                        assertThat((String) url).startsWith(server.uri("/").toString()));

        String before = find("body").getCssValue("background-color");
        find(".scheme-button").click();
        find(".neighbours [rel=next]").click();
        expectHeading("Organising a site");
        assertThat(find("body").getCssValue("background-color")).isNotEqualTo(before);

        Files.writeString(site.resolve("content/guide/organising.md"), "# Saved just now");
        expectHeading("Saved just now");
    }

    @Test
    void aPhoneWithNoJavaScriptStillHasTheMenuAndSearch() throws Exception {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
        browser.get(server.uri("/guide/markdown").toString());
        assertThat(find(".tab-group").getText())
                .containsSubsequence("Linux", "package manager", "Windows", "installer");
        assertThat(Integer.parseInt(find("html").getDomProperty("scrollWidth"))).isLessThanOrEqualTo(360);
        browser.get(server.uri("/guide/writing").toString());
        assertThat(find("html").getDomAttribute("class")).isNull();
        assertThat(Integer.parseInt(find("html").getDomProperty("scrollWidth"))).isLessThanOrEqualTo(360);
        assertThat(find(".menu").isDisplayed()).isFalse();
        find(".menu-button").click();
        browser.findElement(By.linkText("Blog")).click();
        expectHeading("Blog");
        find("[name=q]").sendKeys("callouts", Keys.ENTER);
        soon(() -> assertThat(find(".results mark").getText()).isEqualToIgnoringCase("callouts"));
    }

    @Test
    void anExportedAliasKeepsTheFragment() throws Exception {
        Files.writeString(site.resolve("content/tea.md"), "---\naliases: [/old]\n---\n# Tea\n\n## Green");
        assertThat(Jar.in(site).run("export", "dist").exit()).isZero();
        Files.copy(site.resolve("dist/old/index.html"), site.resolve("public/moved.html"));
        soon(() -> assertThat(server.get("/moved.html").statusCode()).isEqualTo(200));

        browser.get(server.uri("/moved.html#green").toString());

        expectHeading("Tea");
        assertThat(browser.getCurrentUrl()).endsWith("/tea#green");
    }

    @Test
    void theSearchBoxSaysWhenItsAnswerIsIncomplete() throws Exception {
        Files.writeString(site.resolve("public/partial.json"), """
                {"total": 1, "results": [{"url": "/tea", "title": "Tea", "snippet": ""}], "incomplete": true}""");
        soon(() -> assertThat(server.get("/partial.json").statusCode()).isEqualTo(200));
        soon(() -> {
            browser.get(server.uri("/").toString());
            browser.executeScript("document.querySelector('.search').dataset.api = '/partial.json'");
            find("[name=q]").sendKeys("t");
            await().ignoreExceptions()
                    .untilAsserted(
                            () -> assertThat(find(".suggestions").getText()).contains("still being indexed", "Tea"));
        });
    }

    @Test
    void theGuideDrawsAFormulaAndADiagramAndSwitchesATabWithNoOtherHost() throws Exception {
        browser.get(server.uri("/guide/markdown").toString());
        soon(() -> assertThat(find(".math-display .katex-html").isDisplayed()).isTrue());
        soon(() -> assertThat(find(".diagram svg").getText()).contains("Boil", "Pour"));
        soon(() -> assertThat(browser.executeScript(
                        "return [...document.fonts].some(f => f.status === 'loaded' && f.family.includes('KaTeX'))"))
                .isEqualTo(true));
        assertThat(browser.findElements(By.cssSelector(".render-fault"))).isEmpty();

        assertThat(find(".tab-group").getText()).contains("package manager").doesNotContain("brew", "installer");
        find("[role=tab]").sendKeys(Keys.ARROW_RIGHT);
        assertThat(find(".tab-group").getText()).contains("brew").doesNotContain("package manager");
        assertThat(browser.switchTo().activeElement().getDomAttribute("aria-selected"))
                .isEqualTo("true");

        soon(() -> assertThat(find("mark.code-line[data-line='3'] .hljs-number").getText())
                .isEqualTo("80"));
        assertThat(find(".code-line[data-line='2'] .hljs-comment").getText()).contains("in boiling water");
        assertThat(find(".code-block code").getDomProperty("textContent"))
                .startsWith("/* Green")
                .endsWith("100;\nkettle.heat(degrees);\n");

        String scheme = find(".diagram").getDomAttribute("class");
        find(".scheme-button").click();
        soon(() -> assertThat(find(".diagram").getDomAttribute("class")).isNotEqualTo(scheme));
        assertThat((List<?>) browser.executeScript("return performance.getEntriesByType('resource').map(r => r.name)"))
                .anyMatch(url -> url.toString().contains("mermaid.min.js"))
                .allSatisfy(url ->
                        assertThat((String) url).startsWith(server.uri("/").toString()));

        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        assertThat(find(".tab-group").getText())
                .containsSubsequence("Linux", "package manager", "macOS", "brew", "Windows", "installer");
    }

    @Test
    void aBadFormulaOrDiagramShowsWhyAndTabsFollowLinksAndTheDirectionOfText() throws Exception {
        Files.writeString(site.resolve("content/bad.md"), """
                ---
                lang: ar
                ---
                شاي $\\nope{x}$

                ```mermaid
                graph LR
                A -->
                ```

                === "أ"
                    واحد
                === "ب"
                    ## Deep
                === "ج"
                    ثلاثة
                """);
        soon(() -> assertThat(server.get("/bad").statusCode()).isEqualTo(200));
        browser.get(server.uri("/bad#deep").toString());
        soon(() -> assertThat(find(".math").getText()).contains("$\\nope{x}$", "Undefined control sequence"));
        soon(() -> assertThat(find("pre + .render-fault").getText()).contains("Parse error"));
        assertThat(find("code.language-mermaid").getText()).contains("A -->");
        assertThat(find("#deep").isDisplayed()).isTrue();
        find("[aria-selected=true]").sendKeys(Keys.ARROW_LEFT);
        assertThat(find(".tab-group").getText()).contains("ثلاثة");
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private void expectHeading(String text) {
        soon(() -> assertThat(find("h1").getText()).isEqualTo(text));
    }

    private static void soon(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(30)).ignoreExceptions().untilAsserted(assertion);
    }
}
