package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Jar;
import velour.app.jobs.Jobs;
import velour.app.mail.SentMail;
import velour.http.Response;
import velour.testing.TestApp;

/** Follows docs/tutorial.md, with the files as they are printed there. */
class TutorialTest {
    private static final Pattern FILE = Pattern.compile("(?ms)`((?:modules|content)/[^`]+)`:\\n\\n```\\w+\\n(.*?)^```");
    private static final String ACTION = "/tea?_form=comment";

    private static int save(Cli site, String text) throws IOException {
        List<MatchResult> files = FILE.matcher(text).results().toList();
        for (MatchResult file : files) {
            site.file(file.group(1), file.group(2));
        }
        return files.size();
    }

    @Test
    void commentsAreTakenModeratedShownAndPurged(@TempDir Path folder) throws IOException {
        String[] halves = Files.readString(Path.of("../docs/tutorial.md")).split("## Try it", 2);
        Cli site = Cli.in(folder);
        assertThat(save(site, halves[0])).isEqualTo(8);
        for (String command : List.of("module:enable comments", "migrate")) {
            assertThat(halves[1]).contains("velour " + command + "\n");
            Jar.Result result = site.run(command.split(" "));
            assertThat(result.exit()).as(result.err()).isZero();
        }
        SentMail sent = new SentMail();
        try (TestApp app = TestApp.in(folder).cms().provider(sent).boot()) {
            assertThat(app.get("/tea").text()).contains("action=\"?_form=comment#");
            assertThat(app.post(ACTION, Map.of("author", " ", "text", "Lovely")).text())
                    .contains("Cooler water", "Say who you are.", "Lovely</textarea>");
            for (String text : List.of("<b>Lovely</b>", "Rude", "Spam")) {
                assertThat(app.post(ACTION, Map.of("author", "Ann", "text", text))
                                .status())
                        .isEqualTo(303);
            }
            assertThat(sent.all().get(0).text().orElseThrow()).contains("<b>Lovely</b>", "/comments");
        }

        assertThat(save(site, halves[1])).isEqualTo(3);
        try (TestApp app =
                TestApp.in(folder).cms().setting("admin.enabled", true).boot()) {
            Guest.addAccount(app, "editor", "editor");
            assertThat(app.get("/tea").text()).doesNotContain("Lovely");
            assertThat(app.get("/comments").header("Location")).contains("/login?next=%2Fcomments");
            assertThat(app.post("/comments/1", Map.of("_method", "PATCH")).status())
                    .isEqualTo(403);
            signIn(app);
            assertThat(waiting(app)).containsExactly("Spam", "Rude", "<b>Lovely</b>");

            Response approved = app.post("/comments/1", Map.of("_method", "PATCH"));
            assertThat(approved.header("Location")).contains("/comments");
            app.post("/comments/2", Map.of("_method", "DELETE"));
            assertThat(waiting(app)).containsExactly("Spam", "<b>Lovely</b>");
            app.clearCookies();
            assertThat(app.get("/tea").text()).contains("&lt;b&gt;Lovely").doesNotContain("Spam", "Rude");

            app.advance(Duration.ofDays(31));
            app.app().get(Jobs.class).runDue();
            signIn(app);
            assertThat(waiting(app)).containsExactly("<b>Lovely</b>");
        }
    }

    private static void signIn(TestApp app) {
        assertThat(app.post("/login", Map.of("name", "editor", "password", Guest.PASSWORD))
                        .status())
                .isEqualTo(303);
    }

    private static List<String> waiting(TestApp app) {
        return Jsoup.parse(app.get("/comments").text()).select("blockquote").eachText();
    }
}
