package velour.app.mail;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * A message for {@link Mailer}. Immutable: each method that takes a value returns a changed copy.
 *
 * <p>Any value may be a visitor's. An address must be exactly one bare address, or it is refused with a
 * {@link VelourException}; in a subject or a name, a line break becomes a space.
 */
public final class Mail {
    /** A view's name without its ending, and its variables. */
    record View(String name, Map<String, ?> model) {}

    private List<String> recipients = List.of();
    private String subject = "";
    private @Nullable Mailbox from;
    private @Nullable Mailbox replyTo;
    private @Nullable String text;
    private @Nullable String html;
    private @Nullable View view;

    private Mail() {}

    /** Starts a message to one address, such as {@code reader@example.org}. */
    public static Mail to(String address) {
        return new Mail().andTo(address);
    }

    /** Whether a message would take this text as an address. Ask before you pass on what a visitor typed. */
    public static boolean isAddress(String text) {
        return Mailbox.normalized(text).isPresent();
    }

    /** Adds a recipient. Each sees the others' addresses. */
    public Mail andTo(String address) {
        String added = new Mailbox(address, "").address();
        return with(copy -> copy.recipients =
                Stream.concat(recipients.stream(), Stream.of(added)).distinct().toList());
    }

    /** Sets the subject. */
    public Mail subject(String subject) {
        return with(copy -> copy.subject = HeaderText.oneLine(subject));
    }

    /** Sets the sender, in place of {@code mail.from}. The name may be empty. A visitor belongs in {@link #replyTo}. */
    public Mail from(String address, String name) {
        return with(copy -> copy.from = new Mailbox(address, name));
    }

    /** Sets where an answer goes. The name may be empty. */
    public Mail replyTo(String address, String name) {
        return with(copy -> copy.replyTo = new Mailbox(address, name));
    }

    /** Sets the plain text. With {@link #html(String)} too, the reader's program chooses. */
    public Mail text(String text) {
        return with(copy -> copy.text = text);
    }

    /** Sets the HTML as it is, so escape what is not yours, or use a {@link #template}. */
    public Mail html(String html) {
        return with(copy -> copy.html = html);
    }

    /**
     * Takes the text from the theme's {@code NAME.txt.peb}, where nothing is escaped, and the HTML from
     * {@code NAME.html.peb}. One of the two is enough. They are rendered by {@link Mailer#send}.
     */
    public Mail template(String name, Map<String, ?> model) {
        return with(copy -> copy.view = new View(name, new HashMap<>(model)));
    }

    /** Their addresses, in the order given. */
    public List<String> recipients() {
        return recipients;
    }

    /** The subject, or the empty string. */
    public String subject() {
        return subject;
    }

    /** The sender's address, which a message that was sent always has. */
    public Optional<String> from() {
        return Optional.ofNullable(from).map(Mailbox::address);
    }

    /** The address for answers. */
    public Optional<String> replyTo() {
        return Optional.ofNullable(replyTo).map(Mailbox::address);
    }

    /** The plain text. A template's is here only in a message that was sent. */
    public Optional<String> text() {
        return Optional.ofNullable(text);
    }

    /** The HTML, on the same terms as {@link #text()}. */
    public Optional<String> html() {
        return Optional.ofNullable(html);
    }

    @Override
    public String toString() {
        return "Mail \"" + subject + "\" to " + String.join(", ", recipients);
    }

    Optional<Mailbox> sender() {
        return Optional.ofNullable(from);
    }

    Optional<Mailbox> answerBox() {
        return Optional.ofNullable(replyTo);
    }

    Optional<View> view() {
        return Optional.ofNullable(view);
    }

    private Mail with(Consumer<Mail> change) {
        Mail copy = new Mail();
        copy.recipients = recipients;
        copy.subject = subject;
        copy.from = from;
        copy.replyTo = replyTo;
        copy.text = text;
        copy.html = html;
        copy.view = view;
        change.accept(copy);
        return copy;
    }
}
