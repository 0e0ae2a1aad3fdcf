package velour.app.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static velour.app.admin.Desk.ok;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import velour.app.Axe;
import velour.app.Chromium;
import velour.app.accounts.People;
import velour.testing.TestApp;

/** Each screen is checked with axe, and pictured in target/screenshots. */
@Tag("slow")
class EditorInBrowserTest {
    private static final String PASSWORD = "tea for two";
    private static final String GREEN =
            "---\r\ntitle: Green tea # short\r\ntags: [tea]\r\n---\r\nLet the water cool.\r\n\r\n## Brewing\r\n\r\nTwo minutes.";

    @TempDir
    Path site;

    private ChromeDriver browser;
    private TestApp app;
    private String base;
    private String mount = "";
    private int width;

    @BeforeEach
    void start() throws IOException {
        browser = Chromium.start();
        Files.createDirectories(site.resolve("content/guide"));
        Files.writeString(site.resolve("content/index.md"), "# Tea notes\n\nStart with [green tea](guide/green.md).");
        Files.writeString(site.resolve("content/guide/green.md"), GREEN);
        Files.writeString(site.resolve("content/guide/prices.md"), "---\ntitle: Prices\nreaders: staff\n---\n");
        serve(0);
    }

    @AfterEach
    void stop() {
        if (browser != null) {
            try {
                assertThat(browser.manage().logs().get("browser").getAll())
                        .noneMatch(entry -> entry.getMessage().matches("(?s).*(Content Security Policy|Uncaught).*"));
            } finally {
                browser.quit();
                app.close();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1360, light", "375, dark"})
    void fromTheOneTimeLinkToAPublishedPageWithAPastedPhoto(int pixels, String scheme) throws IOException {
        join(pixels, scheme);
        press("guide");
        expect("#tree", "Green tea");
        look("pages");
        press("New page");
        type("Oolong", Keys.TAB, "guide", Keys.ENTER);
        expect("#status", "draft");

        type("Half way between ");
        control("k");
        type("gree");
        expect(".cm-tooltip-autocomplete", "Green tea");
        await().pollDelay(Duration.ofMillis(200))
                .until(() -> !browser.findElements(
                                By.cssSelector(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)"))
                        .isEmpty());
        find(".cm-tooltip-autocomplete li").click();
        type(" and [black](black.md). ");
        control("b");
        type("Try it.", Keys.END, Keys.ENTER, Keys.ENTER);
        browser.executeScript("""
                const clipboardData = new DataTransfer();
                const bytes = Uint8Array.from(atob(arguments[0]), (c) => c.charCodeAt(0));
                clipboardData.items.add(new File([bytes], "Leaves.jpg", {type: "image/jpeg"}));
                document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
                """, Base64.getEncoder().encodeToString(Photos.jpeg()));
        expect("#text", "![Leaves](leaves.jpg)");
        expect("#remarks", "black.md leads to nothing");
        look("text");

        press("Details");
        find("[name=tags]").sendKeys("tea, oolong");
        expect("#text", "tags: [tea, oolong]");
        look("details");
        press(pixels < 900 ? "Preview" : "Text");
        await().ignoreExceptions().until(() -> (Boolean) browser.executeScript("""
                const page = document.querySelector("#preview iframe:not(.loading)").contentDocument;
                return page.querySelector("[data-broken]").textContent === "black" && page.body.textContent.includes("oolong")
                    && page.querySelector("img[alt=Leaves]").naturalWidth === 240;
                """));
        look("preview");
        assertThat(app.get("/guide/oolong").status()).isEqualTo(404);

        press("Publish");
        expect("#status", "published");
        assertThat(stored("guide/oolong.md"))
                .isEqualTo(
                        "---\ntitle: Oolong\ntags: [tea, oolong]\n---\n\nHalf way between [Green tea](green.md) and [black](black.md). **Try it.**\n\n![Leaves](leaves.jpg)");
        assertThat(Photos.text(app.get("/guide/leaves.jpg").bytes()))
                .contains("Exif")
                .doesNotContain(Photos.LATITUDE);
        press("More");
        look("actions");
        press("View");
        expect("header a[href*='/edit?']", "Edit");
        look("site");
        browser.findElement(By.linkText("Edit")).click();
        expect("#state", "Saved");
    }

    @ParameterizedTest
    @CsvSource({"1360, dark", "375, light"})
    void throughAConflictARestoreAMoveAndADeletion(int pixels, String scheme) throws IOException {
        join(pixels, scheme);
        append(" Mine.");
        Files.writeString(site.resolve("content/guide/green.md"), GREEN.replace("Two", "Three"));
        control("s");
        expect("dialog", "Three minutes.", "Two minutes. Mine.");
        look("conflict");
        type(Keys.ESCAPE);
        expect("#state", "Unsaved");
        assertThat(stored("guide/green.md")).endsWith("Three minutes.");
        press("Save");
        press("Save mine");
        expect("#state", "Saved");
        assertThat(stored("guide/green.md")).isEqualTo(GREEN + " Mine.");

        press("More");
        press("History…");
        expect("dialog", "Before ada saved", "Three minutes.");
        look("history");
        press("Restore this version");
        expect("#text", "Three minutes.");
        assertThat(stored("guide/green.md")).isEqualTo(GREEN.replace("Two", "Three"));

        press("More");
        press("Move or rename…");
        expect("dialog", "New path");
        control("a");
        type("teas/sencha.md", Keys.ENTER);
        expect("dialog", "Rewrites links in 1 other file");
        look("move");
        press("Move");
        expect("#source", "teas/sencha.md");
        assertThat(stored("index.md")).contains("(teas/sencha.md)");
        assertThat(app.get("/guide/green").status()).isEqualTo(301);

        press("More");
        press("Delete…");
        press("Delete");
        press("Deleted");
        expect("dialog", "teas/sencha.md", "Three minutes.");
        press("Restore this version");
        expect("#notices", "is back");
        assertThat(app.get("/teas/sencha").status()).isEqualTo(200);
    }

    @Test
    void unsavedTextSurvivesAReloadARestartAndAnExpiredSignIn() throws IOException {
        join(1360, "light");
        append(" Unsaved.");
        Object ofANewerVelour = browser.executeScript("""
                const key = Object.keys(localStorage).find((key) => key.startsWith("velour.unsaved"));
                const work = JSON.parse(localStorage[key]);
                const newer = JSON.stringify({ ...work, format: 2, text: "Newer", at: work.at + 1e6 });
                return (localStorage[key + "newer"] = newer);""");
        browser.navigate().refresh();
        expect("#text", "Two minutes. Unsaved.");
        expect("#notices", "is back");

        int port = URI.create(base).getPort();
        app.close();
        press("Save");
        expect("#notices", "cannot be reached");
        serve(port);
        app.advance(Duration.ofDays(15));
        press("Save");
        expect("dialog", "Your sign-in has ended");
        look("expired");
        assertThat(stored("guide/green.md")).isEqualTo(GREEN);

        String editor = browser.getWindowHandle();
        String form = find("dialog a").getDomProperty("href");
        browser.switchTo().newWindow(WindowType.TAB).get(form);
        find("[name=name]").sendKeys("ada", Keys.TAB, PASSWORD, Keys.ENTER);
        expect("#notices", "guide/green.md has unsaved text");
        browser.switchTo().window(editor);
        expect("#state", "Saved");
        assertThat(stored("guide/green.md")).isEqualTo(GREEN + " Unsaved.");
        assertThat(
                        browser.executeScript(
                                "return Object.keys(localStorage).filter((key) => key.startsWith('velour.unsaved')).map((key) => localStorage[key])"))
                .isEqualTo(List.of(ofANewerVelour));
    }

    @Test
    void underAMountPathTextFollowsAPageThatWasMovedMeanwhile() throws IOException {
        String sections = IntStream.range(0, 30)
                .mapToObj(i ->
                        "## Part " + i + "\n\n" + (i < 15 ? "<!--\n\n\n\n\n\n-->" : "Words.\n\nMore words.") + "\n\n")
                .collect(Collectors.joining());
        Files.writeString(
                site.resolve("content/guide/green.md"), "---\ndate: 2020-03-01 10:00:30 +0100\n---\n" + sections);
        app.close();
        mount = "/notes";
        serve(0);
        join(1360, "light");
        browser.get(base + "/notes/admin/edit?source=guide/green.md");
        expect("#state", "Saved");

        // With no cursor placed, a file that misses the text still goes in, below the front matter.
        browser.executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File(["x"], "Sums.pdf"));
                document.querySelector("h1").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
                """);
        expect("#text", "---[Sums.pdf](sums.pdf)");
        await().ignoreExceptions().until(() -> (Boolean) browser.executeScript("""
                const scroller = document.querySelector(".cm-scroller");
                const line = [...scroller.querySelectorAll(".cm-line")].find((each) => each.textContent === "## Part 12");
                scroller.scrollTop += line ? line.getBoundingClientRect().top - 400 : 500;
                scroller.dispatchEvent(new Event("scroll"));
                const frame = document.querySelector("#preview iframe:not(.loading)");
                const shown = frame.contentDocument.getElementById("part-12").getBoundingClientRect().top + frame.getBoundingClientRect().top;
                return !!line && Math.abs(shown - line.getBoundingClientRect().top) < 60;
                """));
        press("Details");
        browser.executeScript("""
                const input = document.querySelector("[name=date][type=datetime-local]");
                input.value = input.value.replace("10:00", "11:15");
                input.dispatchEvent(new Event("input"));
                """);

        ok(new Desk(app, "kim", "editor").move("guide/green.md", "green.md"));
        press("Save");
        expect("dialog", "It is green.md now");
        look("moved");
        press("Take mine there");
        expect("dialog", "This file has changed", "guide/sums.pdf");
        press("Save mine");
        expect("#state", "Saved");
        assertThat(stored("green.md"))
                .contains("2020-03-01 11:15:30 +0100", "/guide/green", "---\n[Sums.pdf](guide/sums.pdf)\n\n## Part 0");
        assertThat(site.resolve("content/guide/green.md")).doesNotExist();
    }

    private void serve(int port) {
        TestApp.Builder builder = Desk.site(site).setting("server.port", port);
        app = (mount.isEmpty() ? builder : builder.setting("app.url", "http://127.0.0.1" + mount)).boot();
        base = app.serve().address().resolve("/").toString().replaceFirst("/$", "");
    }

    private void join(int pixels, String scheme) {
        width = pixels;
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 760, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.get(base + People.firstLink(app));
        find("[name=name]").sendKeys("ada", Keys.TAB, PASSWORD, Keys.TAB, PASSWORD, Keys.ENTER);
        expect("#tree", "Tea notes");
    }

    private void append(String words) {
        browser.get(base + "/admin/edit?source=guide/green.md");
        expect("#state", "Saved");
        find(".cm-content").click();
        control(Keys.END);
        type(words);
        expect("#state", "Unsaved");
    }

    /** Presses Enter on the button with this label, in the dialog if one is open. */
    private void press(String label) {
        String scope = "(//dialog[@open] | //main[not(//dialog[@open])])";
        await().ignoreExceptions()
                .untilAsserted(() -> browser.findElement(By.xpath(
                                scope + "//button[not(@disabled)][.='" + label + "' or strong='" + label + "']"))
                        .sendKeys(Keys.ENTER));
    }

    private void type(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    private void control(CharSequence key) {
        new Actions(browser)
                .keyDown(Keys.CONTROL)
                .sendKeys(key)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    private void expect(String selector, String... words) {
        await().ignoreExceptions()
                .untilAsserted(() ->
                        assertThat(find(selector).getDomProperty("textContent")).contains(words));
    }

    private void look(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/screenshots"));
        Files.write(folder.resolve("editor-" + name + "-" + width + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        assertThat(Axe.violations(browser)).as(name).isEmpty();
        assertThat(Integer.parseInt(find("html").getDomProperty("scrollWidth")))
                .as(name)
                .isLessThanOrEqualTo(width);
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private String stored(String source) throws IOException {
        return Files.readString(site.resolve("content").resolve(source));
    }
}
