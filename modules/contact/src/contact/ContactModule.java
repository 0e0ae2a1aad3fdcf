package contact;

import java.time.Duration;
import org.jspecify.annotations.NullMarked;
import velour.app.jobs.Jobs;
import velour.app.mail.Mail;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.content.Page;
import velour.http.middleware.RateLimits;
import velour.kernel.Application;
import velour.module.BaseModule;
import velour.site.Site;

/** Puts a form under each page with {@code contact: true}. What is sent is mailed, and kept for a while. */
@NullMarked
public final class ContactModule extends BaseModule {
    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of("contact.to", "The address that messages are mailed to.")
                        .required()
                        .check("one address, such as tea@example.org", String.class, Mail::isAddress))
                .define(Setting.of("contact.keep", "How long a message stays in the database.")
                        .defaultTo("90d")
                        .check("a time such as 90d", Duration.class, time -> !time.isNegative()));
        app.get(CommandRegistry.class).add(ListMessages.class);
    }

    @Override
    public void boot(Application app) {
        Site site = app.get(Site.class);
        site.fill("page.after", "contact/form", ContactModule::asks);
        site.form("contact", ContactModule::asks, Inbox.class, "receive").middleware("throttle:contact");
        app.get(RateLimits.class).define("contact", 5, Duration.ofMinutes(10));
        app.get(Jobs.class)
                .cron("contact.purge", "0 3 * * *", () -> app.make(Inbox.class).purge());
    }

    private static boolean asks(Page page) {
        return String.valueOf(page.meta().get("contact")).matches("(?i)true|yes");
    }
}
