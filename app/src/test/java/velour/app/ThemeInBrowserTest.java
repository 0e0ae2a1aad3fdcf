package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import velour.site.Site;
import velour.testing.TestApp;

/** Both starter sites in headless Chromium. Skipped unless chromium and chromedriver are on the PATH. */
@Tag("slow")
class ThemeInBrowserTest {
    private static ChromeDriver browser;

    @TempDir
    Path site;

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
    void theManualAndTheLandingPageAreAccessible() throws IOException {
        Cli files = Cli.in(site);
        files.run("init", site.toString());
        files.file(
                "content/_site.yaml",
                files.read("content/_site.yaml")
                        .replaceAll("# (edit_url|languages)", "$1")
                        .replace("fr]", "ar]"));
        try (TestApp app = TestApp.in(site)
                .provider(new Cms())
                .setting("theme.options", Map.of("backlinks", true))
                .boot()) {
            app.app().get(Site.class).signInAt("/sign-in");
            expectAccessible(
                    app,
                    "/",
                    "/guide/writing",
                    "/ar/guide/theming",
                    "/blog",
                    "/tags",
                    "/search?q=page",
                    "/guide/writng");

            show(1280, "light");
            browser.get(urlOf(app, "/guide/writing"));
            browser.findElement(By.cssSelector(".v-languages summary")).click();
            assertThat(Axe.violations(browser)).isEmpty();
            new Actions(browser).sendKeys(Keys.ESCAPE).perform();
            assertThat(browser.findElements(By.cssSelector(".v-drop[open]"))).isEmpty();
        }
    }

    @Test
    void codeInARightToLeftSentenceKeepsItsOrder() throws IOException {
        try (TestApp app = TestApp.in(site)
                .setting("app.language", "ar")
                .file("content/index.md", "اكتب <code><b>--</b><i>dev</i></code> هنا")
                .boot()) {
            browser.get(urlOf(app, "/"));
            assertThat(browser.findElement(By.cssSelector("code b")).getRect().x)
                    .isLessThan(browser.findElement(By.cssSelector("code i")).getRect().x);
        }
    }

    @Test
    void theBlogIsAccessible() throws IOException {
        Cli.in(site).run("init", "--blog", site.toString());
        try (TestApp app = TestApp.in(site)
                .provider(new Cms())
                .setting("theme.options", Map.of("related", true))
                .boot()) {
            expectAccessible(app, "/", "/posts/your-first-post", "/archive");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"yellow", "#00ff66", "black"})
    void anyAccentStaysReadable(String accent) throws IOException {
        Cli.in(site).run("init", site.toString());
        try (TestApp app = TestApp.in(site)
                .provider(new Cms())
                .setting("theme.options", Map.of("accent", accent))
                .boot()) {
            for (String scheme : List.of("light", "dark")) {
                show(1280, scheme);
                browser.get(urlOf(app, "/blog/tags"));
                assertThat(Axe.violations(browser)).as(scheme).isEmpty();
            }
        }
    }

    private static void expectAccessible(TestApp app, String... paths) throws IOException {
        SoftAssertions all = new SoftAssertions();
        for (String path : paths) {
            for (int width : List.of(1280, 360)) {
                show(width, "light");
                browser.get(urlOf(app, path));
                for (String scheme : List.of("light", "dark")) {
                    show(width, scheme);
                    all.assertThat(Axe.violations(browser))
                            .as("%s, %d wide, %s", path, width, scheme)
                            .isEmpty();
                }
                all.assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                        .as("%s fits %d", path, width)
                        .isEqualTo(true);
            }
        }
        all.assertAll();
    }

    private static void show(int width, String scheme) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    private static String urlOf(TestApp app, String path) {
        return "http://127.0.0.1:" + app.serve().address().getPort() + path;
    }
}
