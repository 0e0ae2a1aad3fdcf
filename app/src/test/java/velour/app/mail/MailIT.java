package velour.app.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Multipart;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Jar;

@Tag("slow")
class MailIT {
    private static final String MODULE = """
            package mail;

            import jakarta.mail.*;
            import jakarta.mail.internet.MimeMessage;
            import velour.app.mail.*;
            import velour.http.Response;

            public class Own extends velour.module.BaseModule {
                public void boot(velour.kernel.Application app) {
                    app.get(velour.http.Router.class).get("/both", request -> {
                        java.util.Properties options = new java.util.Properties();
                        options.put("mail.smtp.host", "127.0.0.1");
                        options.put("mail.smtp.localhost", "localhost");
                        options.put("mail.smtp.port", app.config().getString("mail.url"));
                        MimeMessage own = new MimeMessage(Session.getInstance(options));
                        own.setFrom("tea@example.org");
                        own.setRecipients(Message.RecipientType.TO, "own@example.org");
                        own.setText("By the module's library");
                        Transport.send(own);
                        app.get(Mailer.class).send(Mail.to("ada@example.net").text("By Velour").html("<p>Thé</p>"));
                        return Response.text("sent");
                    });
                }
            }
            """;

    @Test
    void theJarSendsMailBesideAModuleNamedMailWithItsOwnSettingAndLibrary(@TempDir Path site) throws Exception {
        ServerSetup setup = new ServerSetup(0, "127.0.0.1", "smtp");
        setup.setServerStartupTimeout(60_000);
        GreenMail smtp = new GreenMail(setup);
        smtp.start();
        try {
            int port = smtp.getSmtp().getPort();
            Cli.in(site)
                    .file("content/index.md", "Tea")
                    .file("storage/modules.json", "{\"enabled\": [\"mail\"]}")
                    .file(
                            "modules/mail/module.json",
                            "{\"name\": \"mail\", \"version\": \"1.0.0\", \"entry\": \"mail.Own\", \"config\": {\"url\": "
                                    + port + "}}")
                    .file("modules/mail/src/mail/Own.java", MODULE);
            Path lib = Files.createDirectories(site.resolve("modules/mail/lib"));
            for (String type : List.of(
                    "jakarta.mail.Session",
                    "jakarta.activation.DataHandler",
                    "org.eclipse.angus.mail.smtp.SMTPTransport",
                    "org.eclipse.angus.activation.MailcapFile")) {
                Path jar = Path.of(Class.forName(type)
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                Files.copy(jar, lib.resolve(jar.getFileName()));
            }

            try (Jar.Running server = Jar.in(site)
                    .env("VELOUR_MAIL_URL", "smtp://127.0.0.1:" + port)
                    .serve()) {
                assertThat(server.get("/both").body()).as(server.err()).isEqualTo("sent");
                await().untilAsserted(() ->
                        assertThat(smtp.getReceivedMessages()).as(server.err()).hasSize(2));
                assertThat(server.err()).doesNotContain("WARN", "ERROR");
            }
            assertThat(smtp.getReceivedMessagesForDomain("example.org")[0]
                            .getContent()
                            .toString())
                    .contains("module's library");
            Multipart ours = (Multipart) smtp.getReceivedMessagesForDomain("example.net")[0].getContent();
            assertThat(ours.getBodyPart(1).getContent()).isEqualTo("<p>Thé</p>");
        } finally {
            smtp.stop();
        }
    }
}
