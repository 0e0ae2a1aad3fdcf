package velour.app.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSSLTransport;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import velour.app.jobs.GiveUpException;
import velour.support.VelourException;

/** Hands one queued message to the server, over a connection of its own. */
record SmtpDelivery(SmtpAddress server) {
    private static final String TIMEOUT_MILLIS = "60000";

    void send(QueuedMail mail) {
        mail.requireKnownFormat();
        Session session = Session.getInstance(options(mail.sender()));
        SMTPTransport transport = server.tls() ? new SMTPSSLTransport(session, null) : new SMTPTransport(session, null);
        try {
            boolean account = !server.user().isEmpty();
            transport.connect(
                    server.host().replaceAll("[\\[\\]]", ""),
                    server.port(),
                    account ? server.user() : null,
                    account ? server.password() : null);
            transport.sendMessage(
                    new MimeMessage(
                            session, new ByteArrayInputStream(mail.message().getBytes(UTF_8))),
                    new Address[] {new InternetAddress(mail.recipient())});
        } catch (MessagingException e) {
            throw explain(e, mail);
        } finally {
            try {
                transport.close();
            } catch (MessagingException e) {
                // The server has the message or has refused it, and a failure now must not send it twice.
            }
        }
    }

    private Properties options(String sender) {
        Properties options = new Properties();
        Map.of(
                        "from",
                        sender,
                        "localhost",
                        new Mailbox(sender, "").domain(),
                        "connectiontimeout",
                        TIMEOUT_MILLIS,
                        "timeout",
                        TIMEOUT_MILLIS,
                        "starttls.enable",
                        String.valueOf(server.startTls()),
                        "starttls.required",
                        String.valueOf(server.startTls()),
                        "ssl.checkserveridentity",
                        "true",
                        "quitwait",
                        "false",
                        // Only such a socket heeds the interrupt of a server that is stopping.
                        "usesocketchannels",
                        "true")
                .forEach((name, value) -> options.put((server.tls() ? "mail.smtps." : "mail.smtp.") + name, value));
        return options;
    }

    private VelourException explain(MessagingException failure, QueuedMail mail) {
        Throwable root = failure;
        boolean lasting = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            lasting |= cause instanceof SMTPAddressFailedException address && address.getReturnCode() >= 500;
            lasting |= cause instanceof SMTPSendFailedException send && send.getReturnCode() >= 500;
            root = cause;
        }
        String reason =
                (root instanceof MessagingException ? String.valueOf(root.getMessage()) : root.toString()).strip();
        return lasting
                ? new GiveUpException(
                        "The mail server " + server + " refused the mail to " + mail.recipient() + ": " + reason,
                        failure)
                : new VelourException(
                        "Cannot send mail through " + server + ": " + reason
                                + "\n  Check that server, and the setting mail.url.",
                        failure);
    }
}
