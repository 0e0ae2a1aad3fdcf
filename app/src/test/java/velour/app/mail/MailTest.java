package velour.app.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.jobs.JobRun;
import velour.app.jobs.Jobs;
import velour.db.Database;
import velour.testing.TestApp;

class MailTest {
    private static final Mail HELLO =
            Mail.to("ada@example.org").subject("Hello").text("Tea?");

    @TempDir
    Path site;

    private GreenMail smtp = start("smtp", 0);

    private static GreenMail start(String protocol, int port) {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", protocol);
        setup.setServerStartupTimeout(60_000);
        GreenMail server = new GreenMail(setup);
        server.start();
        return server;
    }

    @AfterEach
    void stop() {
        smtp.stop();
    }

    private TestApp.Builder sendingTo(String url) {
        return TestApp.in(site).cms().variable("MAIL_URL", url);
    }

    private String url() {
        return "smtp://127.0.0.1:" + smtp.getSmtp().getPort();
    }

    private static int deliver(TestApp app, Mail mail) {
        app.app().get(Mailer.class).send(mail);
        return app.app().get(Jobs.class).runDue();
    }

    @Test
    void templatesGiveTextThatIsNotEscapedAndHtmlThatIs() throws Exception {
        smtp.setUser("tea@example.org", "tea@example.org", "p@ss/+word");
        try (TestApp app = sendingTo(url().replace("//", "//tea%40example.org:p%40ss%2F+word@"))
                .setting("mail.from", "Tea Notes <tea@example.org>")
                .file("themes/default/mail/note.txt.peb", "{{ words }}\nfrom {{ site.name }}\n.\nend")
                .file("themes/default/mail/note.html.peb", "<p>{{ words }}</p>")
                .boot()) {
            deliver(
                    app,
                    Mail.to("ada@example.org")
                            .subject("Thé 🍵 ".repeat(30).strip())
                            .template("mail/note", Map.of("words", "<b> & 茶")));
        }

        MimeMessage got = smtp.getReceivedMessages()[0];
        Multipart parts = (Multipart) got.getContent();
        assertThat(got.getSubject()).isEqualTo("Thé 🍵 ".repeat(30).strip());
        assertThat(got.getFrom()[0]).hasToString("Tea Notes <tea@example.org>");
        assertThat(got.getMessageID()).endsWith("@example.org>");
        assertThat(got.getSentDate()).isNotNull();
        assertThat(parts.getBodyPart(0).getContent()).isEqualTo("<b> & 茶\r\nfrom Velour\r\n.\r\nend");
        assertThat(parts.getBodyPart(1).getContent()).isEqualTo("<p>&lt;b&gt; &amp; 茶</p>");
    }

    @Test
    void anOrdinaryNameWithAccentsIsNotSplit() {
        assertThat(HeaderText.name("Zoë Müller-Lüdenscheidt")).doesNotContainAnyWhitespaces();
        assertThat(("Reply-To: " + HeaderText.name("é🍵".repeat(40))).lines()).allMatch(line -> line.length() <= 76);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Hi\r\nBcc: eve@example.org",
                "Hi\nBcc: eve@example.org\n\nBody",
                "\" <eve@example.org>, \"",
                "=?UTF-8?Q?a=0D=0ABcc:_eve@example.org?="
            })
    void aVisitorsTextAddsNoHeaderAndNoRecipient(String typed) throws Exception {
        try (TestApp app = sendingTo(url()).boot()) {
            deliver(
                    app,
                    HELLO.subject(typed)
                            .replyTo("bob@example.org", typed)
                            .text(typed + "\r\n.\r\nRCPT TO:<eve@example.org>"));
        }

        assertThat(smtp.getReceivedMessages()).hasSize(1);
        MimeMessage got = smtp.getReceivedMessages()[0];
        String shown = typed.replaceAll("[\r\n]+", " ");
        assertThat(got.getHeader("Bcc")).isNull();
        assertThat(got.getSubject()).isEqualTo(shown);
        assertThat(got.getReplyTo()).containsExactly(new InternetAddress("bob@example.org"));
        assertThat(((InternetAddress) got.getReplyTo()[0]).getPersonal()).isEqualTo(shown);
        assertThat(got.getContent().toString()).contains("RCPT TO:<eve@example.org>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ada",
                "a@example.org, e@example.org",
                "a@example.org\r\nBcc: e@example.org",
                "all: a@example.org;",
                "Ada <a@example.org>",
                "e%example.net@example.org",
                "a@example.org＞",
                "a..b@example.org"
            })
    void onlyOneBareAddressIsAnAddress(String typed) {
        assertThat(Mail.isAddress(typed)).isFalse();
        assertThatThrownBy(() -> Mail.to(typed)).hasMessageContaining("not one mail address");
        assertThatThrownBy(() -> HELLO.replyTo(typed, "")).hasMessageContaining("not one mail address");
        assertThat(Mail.to(" o'hara+tea@bücher.example ").recipients())
                .containsExactly("o'hara+tea@xn--bcher-kva.example");
    }

    @Test
    void aMessageOutlivesAnOutageAndARestart() {
        String url = url();
        int port = smtp.getSmtp().getPort();
        smtp.stop();
        try (TestApp app = sendingTo(url).boot()) {
            assertThatThrownBy(() -> deliver(app, HELLO.andTo("bob@example.org")))
                    .hasMessageContaining("Cannot send mail through 127.0.0.1");
        }
        smtp = start("smtp", port);
        try (TestApp app = sendingTo(url).boot()) {
            app.advance(Duration.ofMinutes(1));
            app.serve();
            await().until(() -> app.app().get(Jobs.class).list().isEmpty());
        }
        assertThat(smtp.getReceivedMessages()).hasSize(2);
    }

    @Test
    void mailThatANewerVelourQueuedIsKeptUnsent() {
        try (TestApp app = sendingTo(url()).boot()) {
            app.app().get(Mailer.class).send(HELLO);
            Database db = app.app().get(Database.class);
            String payload = "SELECT task_data FROM velour_jobs";
            String newer = db.queryOne(String.class, payload)
                    .orElseThrow()
                    .replace("\"format\":1,", "\"format\":2,\"copies\":[],");
            db.execute("UPDATE velour_jobs SET task_data = ?", newer);

            assertThatThrownBy(app.app().get(Jobs.class)::runDue).hasMessageContaining("newer Velour");
            assertThat(db.query(String.class, payload)).containsExactly(newer);
        }
        assertThat(smtp.getReceivedMessages()).isEmpty();
    }

    @Test
    void nothingIsSentWithoutTheProtectionAskedFor() {
        GreenMail selfSigned = start("smtps", 0);
        smtp.setUser("tea@example.org", "tea", "right");
        Map<String, String> reasons = Map.of(
                url() + "?starttls=true",
                "STARTTLS is required",
                url().replace("//", "//tea:sesame@"),
                "535",
                "smtps://127.0.0.1:" + selfSigned.getSmtps().getPort(),
                "certif");
        try {
            reasons.forEach((url, reason) -> {
                try (TestApp app = sendingTo(url).clock(Instant.EPOCH).boot()) {
                    assertThatThrownBy(() -> deliver(app, HELLO))
                            .hasMessageContaining(reason)
                            .hasMessageNotContaining("sesame");
                    assertThat(app.app().get(Jobs.class).list())
                            .extracting(JobRun::state)
                            .containsOnly(JobRun.State.WAITING);
                }
            });
            assertThat(selfSigned.getReceivedMessages()).isEmpty();
            assertThat(smtp.getReceivedMessages()).isEmpty();
        } finally {
            selfSigned.stop();
        }
        assertThat(SmtpAddress.parse("smtp://mail.example.org"))
                .contains(new SmtpAddress("mail.example.org", 587, "", "", false, true));
    }

    @Test
    void aMessageThatTheServerRefusesIsKeptAndNotTriedAgain() {

        try (ServerSocket refusing = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                TestApp app =
                        sendingTo("smtp://127.0.0.1:" + refusing.getLocalPort()).boot()) {
            CompletableFuture<Void> talk =
                    CompletableFuture.runAsync(() -> refuseRecipient(refusing), task -> new Thread(task).start());
            assertThatThrownBy(() -> deliver(app, HELLO))
                    .hasMessageContaining("refused the mail to ada@example.org: 550 No such user");
            assertThat(app.app().get(Jobs.class).list())
                    .extracting(JobRun::state)
                    .containsExactly(JobRun.State.FAILED);
            talk.join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void refuseRecipient(ServerSocket server) {
        try (Socket client = server.accept()) {
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            client.getOutputStream().write("220 Ready\r\n".getBytes(UTF_8));
            for (String line = in.readLine(); line != null && !line.equals("QUIT"); line = in.readLine()) {
                client.getOutputStream()
                        .write((line.startsWith("RCPT") ? "550 No such user\r\n" : "250 OK\r\n").getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void withNoServerMailIsWrittenToAFileAndNoDatabaseOpens() throws Exception {
        try (TestApp app = TestApp.in(site)
                .cms()
                .setting("app.url", "https://example.org:8443/kb")
                .boot()) {
            Mailer mailer = app.app().get(Mailer.class);
            mailer.send(HELLO);
            assertThatThrownBy(() -> mailer.send(Mail.to("ada@example.org"))).hasMessageContaining("no body");
            assertThatThrownBy(() -> mailer.send(HELLO.template("none", Map.of())))
                    .hasMessageContaining("none.txt.peb");
        }
        assertThat(site.resolve("storage").toFile().list()).containsExactly("mail");
        assertThat(site.resolve("storage/mail").toFile().listFiles())
                .singleElement()
                .satisfies(file -> assertThat(file)
                        .hasExtension("eml")
                        .content()
                        .contains("<noreply@example.org>", "To: ada@example.org", "Tea?"));
    }

    @Test
    void theDefaultSenderHasTheSitesName() {
        SentMail sent = new SentMail();
        try (TestApp app = TestApp.inTemporarySite()
                .cms()
                .file("content/_site.yaml", "name: Tea Notes")
                .setting("app.url", "https://example.org/kb")
                .provider(sent)
                .boot()) {
            app.app().get(Mailer.class).send(Mail.to("ada@example.net").text("Hi"));
        }

        assertThat(sent.all().get(0).sender()).contains(new Mailbox("noreply@example.org", "Tea Notes"));
    }

    @Test
    void aTestSeesItsMailAndNoneLeaves() {
        SentMail sent = new SentMail();
        try (TestApp app = sendingTo(url())
                .file("themes/default/note.txt.peb", "{{ 1 + 1 }} cups")
                .provider(sent)
                .boot()) {
            assertThat(deliver(app, HELLO.template("note", Map.of()))).isZero();
        }
        assertThat(sent.all()).extracting(mail -> mail.text().orElseThrow()).containsExactly("2 cups");
        assertThat(smtp.getReceivedMessages()).isEmpty();
    }

    @Test
    void aSitesOwnMailSettingsAreAnErrorOnlyWhenItSendsWithThem() {
        try (TestApp app = TestApp.in(site)
                .cms()
                .file("config/mail.yaml", "url: https://example.org/list\nfrom: 3\nlist: news")
                .boot()) {
            assertThat(app.app().config().getString("mail.url")).isEqualTo("https://example.org/list");
            assertThatThrownBy(() -> deliver(app, HELLO.from("tea@example.org", "")))
                    .hasMessageContainingAll("config/mail.yaml:1", "VELOUR_MAIL_URL");
        }
        assertThat(site.resolve("storage")).doesNotExist();
    }
}
