package contact;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import velour.app.mail.Mail;
import velour.app.mail.MailAddress;
import velour.app.mail.Mailer;
import velour.container.Param;
import velour.content.Page;
import velour.db.DataMapper;
import velour.db.Query;
import velour.http.Response;

/** Takes messages, and forgets old ones. */
@NullMarked
record Inbox(
        DataMapper mapper,
        Mailer mailer,
        Clock clock,
        @Param("contact.to") String owner,
        @Param("contact.keep") Duration keep) {
    /** The form's fields. {@link #receive} is called only when all are right. */
    record Sent(
            @NotBlank @Size(max = 100) String name,
            @MailAddress String email,
            @NotBlank @Size(max = 5000) String message) {}

    /** A row of contact_messages. */
    record ContactMessage(@Nullable Long id, String page, String name, String email, String message, Instant sentAt) {}

    public Response receive(Page page, Sent sent) {
        // Mail is queued in the database too, so the message is both stored and mailed, or neither.
        mapper.connection().transaction(() -> {
            mapper.insert(new ContactMessage(null, page.path(), sent.name, sent.email, sent.message, clock.instant()));
            mailer.send(Mail.to(owner)
                    .replyTo(sent.email, sent.name)
                    .subject("Message from " + sent.name)
                    .template("contact/mail", Map.of("page", page, "sent", sent)));
        });
        return Response.redirect(page.url() + "#contact-sent").withStatus(303);
    }

    void purge() {
        mapper.delete(
                ContactMessage.class,
                Query.all().lessThan("sentAt", clock.instant().minus(keep)));
    }
}
