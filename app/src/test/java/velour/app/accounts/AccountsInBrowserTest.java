package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import velour.app.Axe;
import velour.app.Chromium;
import velour.testing.TestApp;

@Tag("slow")
class AccountsInBrowserTest {
    @TempDir
    Path site;

    private ChromeDriver browser;

    @BeforeEach
    void start() {
        browser = Chromium.start();
    }

    @AfterEach
    void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    @ParameterizedTest
    @CsvSource({"1360, light", "375, dark"})
    void fromTheFirstLinkToAnInvitedMemberReadingAPrivatePage(int width, String scheme) throws IOException {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        try (TestApp app = Guest.site(site).setting("server.port", 0).boot()) {
            String base = app.serve().address().toString();
            browser.get(base + Guest.linkIn(Guest.startUp(app)));
            expect("Make the first admin");
            type("ada", Keys.TAB, Guest.PASSWORD, Keys.TAB, Guest.PASSWORD, Keys.ENTER);
            await().until(() -> browser.getCurrentUrl().equals(base + "/admin"));

            browser.get(base + "/admin/accounts");
            expect("Accounts");
            browser.findElement(By.id("name")).click();
            type("kim.with.a.long.name.that.has.to.wrap@some.department.example", Keys.TAB, "staff", Keys.ENTER);
            expect("An invitation for kim");
            browser.findElement(By.cssSelector("[data-copy]")).click();
            await().until(() -> text("[data-copy]").matches("Copied|Selected"));
            String link = browser.findElement(By.id("link")).getDomProperty("value");
            browser.findElement(By.linkText("Back to the accounts")).click();
            expect("Accounts");
            browser.findElement(By.partialLinkText("kim")).click();
            expect("kim");
            browser.findElement(By.linkText("Your account")).click();
            expect("Your account");
            browser.findElement(By.cssSelector(".admin-top button")).click();
            await().until(() -> browser.getCurrentUrl().equals(base + "/"));

            browser.get(base + "/login");
            expect("Sign in");
            type("ada", Keys.TAB, "wrong", Keys.ENTER);
            await().ignoreExceptions().until(() -> text("[role=alert]").contains("wrong"));
            expect("Sign in");

            browser.get(link);
            expect("Welcome");
            browser.findElement(By.id("password")).click();
            type(Guest.PASSWORD, Keys.TAB, Guest.PASSWORD, Keys.ENTER);
            await().until(() -> browser.getCurrentUrl().equals(base + "/"));
            browser.get(base + "/plan");
            assertThat(text("h1")).isEqualTo("Hush");
            browser.get(link);
            expect("This link no longer works");
            assertThat(browser.manage().logs().get("browser").getAll())
                    .noneMatch(entry -> entry.getMessage().contains("Content Security Policy"));
        }
    }

    /** Waits for a page, which must be accessible and fit the window. */
    private void expect(String heading) throws IOException {
        await().ignoreExceptions()
                .until(() -> text("h1").startsWith(heading)
                        && "complete".equals(browser.executeScript("return document.readyState")));
        assertThat(Axe.violations(browser)).as(heading).isEmpty();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .as(heading)
                .isEqualTo(true);
    }

    private void type(CharSequence... keys) {
        browser.switchTo().activeElement().sendKeys(keys);
    }

    private String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }
}
