package velour.app.mail;

import java.time.Duration;
import java.util.Optional;
import velour.app.jobs.Jobs;
import velour.config.Config;
import velour.config.Setting;
import velour.content.PageService;
import velour.kernel.AppEvents;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;
import velour.support.VelourException;
import velour.theme.Theme;

/** Binds {@link Mailer}, and defines the job that sends mail if {@code mail.url} names a server. */
public final class MailProvider implements ServiceProvider {
    /** With an hour between most of them, about three days. */
    private static final int RETRIES = 78;

    @Override
    public void register(Application app) {
        Config settings = app.config()
                .defineReplaceable(
                        Setting.of("mail.url", "The SMTP server. Without one, mail is written to storage/mail/.")
                                .secret()
                                .check(
                                        "like smtp://USER:PASSWORD@HOST:587 or smtps://USER:PASSWORD@HOST:465",
                                        String.class,
                                        url -> SmtpAddress.parse(url).isPresent()),
                        Setting.of("mail.from", "The sender of mail. If not set, noreply at the host of app.url.")
                                .check(
                                        "like tea@example.org or Tea Notes <tea@example.org>",
                                        String.class,
                                        text -> Mailbox.parse(text).isPresent()));
        app.singleton(
                Mailer.class,
                c -> new Mailer(c.get(Theme.class), () -> sender(app, settings), () -> route(app, settings)));
        app.events().listen(AppEvents.BOOTING, booting -> defineJob(app, settings));
    }

    private static void defineJob(Application app, Config settings) {
        Optional<SmtpAddress> server;
        try {
            server = server(settings);
        } catch (VelourException e) {
            // The site may mean something else by mail.url. If it does send mail, it is told then.
            return;
        }
        if (server.isPresent() && !app.has(SentMail.class)) {
            app.get(Jobs.class)
                    .handle("velour.mail", QueuedMail.class, mail -> new SmtpDelivery(server.get()).send(mail))
                    .retries(RETRIES, Duration.ofSeconds(30));
        }
    }

    private static Optional<SmtpAddress> server(Config settings) {
        return settings.has("mail.url") ? SmtpAddress.parse(settings.getString("mail.url")) : Optional.empty();
    }

    private static MailRoute route(Application app, Config settings) {
        if (app.has(SentMail.class)) {
            return app.get(SentMail.class)::add;
        }
        return server(settings).isPresent()
                ? new MailRoute.Queue(app.get(Jobs.class), app.clock())
                : new MailRoute.MailFolder(app.storagePath("mail"), app.clock());
    }

    private static Mailbox sender(Application app, Config settings) {
        return settings.find("mail.from").flatMap(Mailbox::parse).orElseGet(() -> {
            String address = settings.find("app.url")
                    .flatMap(url -> Mailbox.normalized("noreply@" + url.replaceFirst("^\\w+://([^:/]*).*", "$1")))
                    .orElse("noreply@localhost");
            return new Mailbox(
                    address, app.get(Site.class).name(app.get(PageService.class).index()));
        });
    }
}
