package velour.app.internal;

import velour.config.Config;

/** Boots the site as visitors see it, whatever a developer's own settings would show. */
public record PublicBoot(Config config, Runnable boot) {
    public void run() {
        config.set("content.drafts", false);
        config.set("app.reload", false);
        boot.run();
    }
}
