package velour.app.mail;

import java.util.function.Supplier;
import velour.support.VelourException;
import velour.theme.Theme;

/** Sends mail. Thread-safe. */
public final class Mailer {
    private final Theme theme;
    private final Supplier<Mailbox> sender;
    private final Supplier<MailRoute> route;

    Mailer(Theme theme, Supplier<Mailbox> sender, Supplier<MailRoute> route) {
        this.theme = theme;
        this.sender = sender;
        this.route = route;
    }

    /**
     * Renders the message and queues it, without waiting for the mail server. Inside a database transaction, it is
     * sent only if that commits. With no {@code mail.url}, it is written to storage/mail/ at once instead.
     *
     * @throws VelourException if it has no body, or a template or a setting is wrong
     */
    public void send(Mail mail) {
        Mail finished = mail.view().map(view -> rendered(mail, view)).orElse(mail);
        if (finished.text().isEmpty() && finished.html().isEmpty()) {
            throw new VelourException(mail + " has no body. Give it text, html or a template.");
        }
        Mailbox from = mail.sender().orElseGet(sender);
        route.get().take(finished.from(from.address(), from.name()));
    }

    private Mail rendered(Mail mail, Mail.View view) {
        String text = view.name() + ".txt.peb";
        String html = view.name() + ".html.peb";
        if (!theme.exists(text) && !theme.exists(html)) {
            throw new VelourException("There is no template " + text + " or " + html
                    + ". Add one or both to the theme, or to the module's templates folder.");
        }
        Mail withText = theme.exists(text) ? mail.text(theme.renderText(text, view.model())) : mail;
        return theme.exists(html) ? withText.html(theme.render(html, view.model())) : withText;
    }
}
