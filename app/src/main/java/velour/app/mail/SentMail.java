package velour.app.mail;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/**
 * For tests: keeps an application's mail in memory, and lets none out, whatever {@code mail.url} says.
 *
 * <pre>{@code
 * SentMail sent = new SentMail();
 * try (TestApp site = TestApp.inTemporarySite().module(folder).provider(sent).boot()) {
 *     site.post("/contact", form);
 *     assertThat(sent.all()).hasSize(1);
 * }
 * }</pre>
 */
public final class SentMail implements ServiceProvider {
    private final List<Mail> all = new CopyOnWriteArrayList<>();

    @Override
    public void register(Application app) {
        app.instance(SentMail.class, this);
    }

    /** The messages so far, the oldest first, with their templates rendered. */
    public List<Mail> all() {
        return List.copyOf(all);
    }

    void add(Mail mail) {
        all.add(mail);
    }
}
