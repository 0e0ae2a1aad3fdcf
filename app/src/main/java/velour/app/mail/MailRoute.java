package velour.app.mail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.slf4j.LoggerFactory;
import velour.app.jobs.Jobs;
import velour.support.VelourException;

/** Where a finished message goes. */
interface MailRoute {
    void take(Mail mail);

    /** To the job that sends it. */
    record Queue(Jobs jobs, Clock clock) implements MailRoute {
        @Override
        public void take(Mail mail) {
            String message = MimeWriter.write(mail, ZonedDateTime.now(clock));
            mail.recipients()
                    .forEach(recipient -> jobs.enqueue(
                            new QueuedMail(QueuedMail.FORMAT, mail.from().orElseThrow(), recipient, message)));
        }
    }

    /** Into a file that only its owner may read, since mail holds private things. */
    record MailFolder(Path folder, Clock clock) implements MailRoute {
        @Override
        public void take(Mail mail) {
            ZonedDateTime now = ZonedDateTime.now(clock);
            String message = MimeWriter.write(mail, now);
            String time =
                    DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-", Locale.ROOT).format(now);
            try {
                Path file = Files.createTempFile(Files.createDirectories(folder), time, ".eml");
                Files.writeString(file, message);
                LoggerFactory.getLogger(Mailer.class)
                        .warn(
                                "No mail server is set, so the mail to {} is not sent but written to {}. Set mail.url to send mail.",
                                String.join(", ", mail.recipients()),
                                file);
            } catch (IOException e) {
                throw new VelourException(
                        "No mail server is set, and the mail cannot be written to " + folder + " (" + e
                                + "). Set mail.url, or make that folder writable.",
                        e);
            }
        }
    }
}
