package velour.app.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Properties;
import java.util.UUID;

/** Turns a message into the ASCII text that is stored and sent. It needs no mailcap file, since the jar has none. */
final class MimeWriter {
    private MimeWriter() {}

    static String write(Mail mail, ZonedDateTime now) {
        Mailbox from = mail.sender().orElseThrow();
        MimeMessage message = new MimeMessage(Session.getInstance(new Properties())) {
            // The library's own would give away this machine's user and name.
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + UUID.randomUUID() + "@" + from.domain() + ">");
            }
        };
        try {
            message.setHeader(
                    "Date",
                    DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss Z", Locale.US)
                            .format(now));
            message.setHeader("From", from.header());
            message.setHeader("To", String.join(",\r\n ", mail.recipients()));
            if (mail.answerBox().isPresent()) {
                message.setHeader("Reply-To", mail.answerBox().get().header());
            }
            message.setHeader("Subject", HeaderText.subject(mail.subject()));
            if (mail.text().isPresent() && mail.html().isPresent()) {
                message.setDataHandler(
                        alternatives(mail.text().get(), mail.html().get()));
            } else {
                fill(
                        message,
                        mail.text().or(mail::html).orElseThrow(),
                        mail.text().isPresent() ? "plain" : "html");
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            message.writeTo(out);
            return out.toString(StandardCharsets.US_ASCII);
        } catch (MessagingException | IOException e) {
            throw new IllegalStateException("Cannot write " + mail, e);
        }
    }

    private static DataHandler alternatives(String text, String html) throws MessagingException {
        MimeMultipart both = new MimeMultipart("alternative");
        both.addBodyPart(fill(new MimeBodyPart(), text, "plain"));
        both.addBodyPart(fill(new MimeBodyPart(), html, "html"));
        return new DataHandler(both, both.getContentType()) {
            @Override
            public void writeTo(OutputStream out) throws IOException {
                try {
                    both.writeTo(out);
                } catch (MessagingException e) {
                    throw new IOException(e);
                }
            }
        };
    }

    private static <P extends MimePart> P fill(P part, String body, String kind) throws MessagingException {
        part.setDataHandler(
                new DataHandler(new ByteArrayDataSource(body.getBytes(UTF_8), "text/" + kind + "; charset=UTF-8")));
        part.setHeader("Content-Transfer-Encoding", "quoted-printable");
        return part;
    }
}
