package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.accounts.People;
import velour.http.Request;
import velour.testing.TestApp;

/** Follows the page that opens each part of the manual, with the files as they are printed there. */
class WalkThroughsTest {
    private static final Pattern FILE =
            Pattern.compile("(?ms)(?:[Ss]ave|replace)\\s`([^`]+)`:\\n\\n```\\w+\\n(.*?)^```");

    @TempDir
    Path folder;

    private String page;

    private void open(String name) throws IOException {
        page = Files.readString(Path.of("../docs", name));
    }

    private void saveFiles() throws IOException {
        for (MatchResult file : FILE.matcher(page).results().toList()) {
            Cli.in(folder).file(file.group(1), file.group(2));
        }
    }

    private void run(String command) throws IOException {
        assertThat(page).contains("velour " + command + "\n");
        Jar.Result result = Cli.in(folder).run(command.split(" "));
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
    }

    @Test
    void writingASite() throws IOException {
        open("writing.md");
        saveFiles();
        try (TestApp app = TestApp.in(folder).cms().boot()) {
            assertThat(app.get("/black").status()).isEqualTo(404);
            assertThat(app.get("/tags/brewing").text()).contains("Let the water cool");
        }
        run("page:publish black.md");
        run("check");
        try (TestApp app = TestApp.in(folder).cms().boot()) {
            assertThat(app.get("/black").text())
                    .containsSubsequence("href=\"/green\"", "href=\"/black\"", "for <a href=\"/green\">Green tea</a>");
        }
    }

    @Test
    void runningAServer() throws IOException {
        open("running.md");
        assertThat(Cli.in(folder).run("init", folder.toString()).exit()).isZero();
        saveFiles();
        run("check");
        try (TestApp app = TestApp.in(folder).cms().boot()) {
            assertThat(app.get("/health").status()).isEqualTo(200);
            assertThat(app.get("/rota").status()).isEqualTo(404);
            People.Person owner = People.signIn(app, "owner", "admin", "staff");
            assertThat(app.send(owner.on(Request.builder("GET", "/rota"))).text())
                    .contains("fills the kettle");
        }
    }

    @Test
    void extendingVelour() throws IOException {
        open("extending.md");
        run("make:module shop");
        saveFiles();
        run("module:enable shop");
        try (TestApp app = TestApp.in(folder).cms().boot()) {
            assertThat(app.get("/shop").text()).contains("Hello from the shop module");
            assertThat(app.get("/shop/prices").text()).contains("\"green\":4");
            assertThat(app.get("/").text()).contains("We sell <strong>2 teas</strong>.");
        }
    }
}
