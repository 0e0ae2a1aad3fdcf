package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.app.jobs.Jobs;
import velour.app.mail.SentMail;
import velour.db.Database;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

/** The module in modules/contact, as the example of a form. */
class ContactModuleTest {
    private static final Path MODULE =
            Path.of("../modules/contact").toAbsolutePath().normalize();
    private static final String PAGE = "---\ncontact: true\n---\n# Write to us";
    private static final String ACTION = "/write?_form=contact";
    private static final Map<String, String> GOOD =
            Map.of("name", "Zoë\r\nBcc: x@example.net", "email", "zoe@example.net", "message", "Tea & <cake> 🍵");

    @ParameterizedTest
    @EnumSource(EmptyDatabase.class)
    void aMessageIsCheckedLimitedStoredMailedAndPurged(EmptyDatabase kind, @TempDir Path site) throws SQLException {
        SentMail sent = new SentMail();
        try (TestApp app = TestApp.in(site)
                .file("content/index.md", "# Home")
                .file("content/write.md", PAGE)
                .variable("DB_URL", kind.create(site))
                .variable("CONTACT_TO", "owner@example.org")
                .module(MODULE)
                .provider(sent)
                .boot()) {
            Database db = app.app().get(Database.class);
            Response page = app.get("/write");
            assertThat(page.text()).contains("action=\"?_form=contact#");
            assertThat(page.header("Set-Cookie")).isEmpty();
            assertThat(app.get("/").text()).doesNotContain("_form=");
            assertThat(app.post("/?_form=contact", GOOD).status()).isEqualTo(404);
            assertThat(app.send(Request.builder("POST", ACTION).form(GOOD).header("Sec-Fetch-Site", "cross-site"))
                            .status())
                    .isEqualTo(403);

            Response wrong = app.post(ACTION, Map.of("name", " ", "email", "\"zoe", "message", "\n</textarea>"));
            Document again = Jsoup.parse(wrong.text());
            assertThat(wrong.status()).isEqualTo(422);
            assertThat(again.select(".v-field-error").eachText())
                    .containsExactly("must not be blank", "must be a well-formed email address");
            assertThat(again.select("[name=email][aria-invalid]").val()).isEqualTo("\"zoe");
            assertThat(wrong.text()).contains(">\n\n&lt;/textarea&gt;</textarea>");
            assertThat(sent.all()).isEmpty();

            assertThat(app.post(ACTION, GOOD).header("Location")).contains("/write#contact-sent");
            assertThat(sent.all()).singleElement().satisfies(mail -> {
                assertThat(mail.recipients()).containsExactly("owner@example.org");
                assertThat(mail.replyTo()).contains("zoe@example.net");
                assertThat(mail.subject()).isEqualTo("Message from Zoë Bcc: x@example.net");
                assertThat(mail.text().orElseThrow()).contains("/write:", "Tea & <cake> 🍵");
            });

            app.advance(Duration.ofDays(80));
            for (int i = 0; i < 5; i++) {
                assertThat(app.post(ACTION, GOOD).status()).isEqualTo(303);
            }
            Response limited = app.post(ACTION, GOOD);
            assertThat(limited.status()).isEqualTo(429);
            assertThat(limited.header("Retry-After")).isPresent();
            assertThat(limited.text()).contains("Write to us", "Too many requests", "Tea &amp; &lt;cake&gt; 🍵");

            assertThat(db.query(String.class, "SELECT message FROM contact_messages"))
                    .hasSize(6)
                    .containsOnly("Tea & <cake> 🍵");
            app.advance(Duration.ofDays(11));
            assertThat(app.app().get(Jobs.class).runDue()).isOne();
            assertThat(db.query(Long.class, "SELECT id FROM contact_messages")).hasSize(5);
        }
    }

    @Test
    void itWorksFromTheConsoleAndAnExportHasNoForm(@TempDir Path folder) throws IOException {
        Cli site = Cli.in(folder.resolve("site"))
                .file(".env", "APP_URL=https://example.org\nCONTACT_TO=owner@example.org")
                .file("config/modules.yaml", "paths: ['" + MODULE + "']")
                .file("content/write.md", PAGE);
        for (String command : List.of("module:enable contact", "migrate", "check")) {
            Jar.Result result = site.run(command.split(" "));
            assertThat(result.exit()).as(result.out() + result.err()).isZero();
        }
        try (TestApp app = TestApp.in(folder.resolve("site")).cms().boot()) {
            assertThat(app.post(ACTION, GOOD).status()).isEqualTo(303);
        }

        assertThat(site.run("contact:list").out()).contains("zoe@example.net", "Tea & <cake>");
        assertThat(site.run("export", folder.resolve("out").toString()).exit()).isZero();
        assertThat(Files.readString(folder.resolve("out/write/index.html")))
                .contains("Write to us")
                .doesNotContain("_form=");
    }

    @Test
    void theFormIsInThePagesLanguage() {
        try (TestApp app = TestApp.inTemporarySite()
                .file("content/_site.yaml", "languages: [en, fr]")
                .file("content/write.md", PAGE)
                .variable("CONTACT_TO", "owner@example.org")
                .module(MODULE)
                .boot()) {
            assertThat(app.post("/fr" + ACTION, Map.of("name", "")).text())
                    .contains("Votre nom", "ne doit pas être vide");
        }
    }

    @Test
    void itIsShortEnoughToRead() throws IOException {
        int lines = 0;
        try (Stream<Path> sources = Files.list(MODULE.resolve("src/contact"))) {
            for (Path source : sources.toList()) {
                lines += Files.readAllLines(source).size();
            }
        }
        assertThat(lines).isBetween(1, 149);
    }
}
