package velour.kernel;

import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.config.Config;
import velour.config.Setting;
import velour.events.EventDispatcher;

/** What every application has. */
final class KernelProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        Config config = app.config()
                .define(Setting.of("app.name", "The site's name.").defaultTo("Velour"))
                .define(Setting.of("app.url", "The public address. A path in it mounts the site there.")
                        .check(
                                "an address such as https://example.org or https://example.org/kb",
                                String.class,
                                SiteUrl::isValid))
                .define(Setting.of("app.env", "The folder under config/ whose files override the others.")
                        .defaultTo("production"))
                .define(Setting.of("app.debug", "Whether error pages show their cause.")
                        .defaultTo(false))
                .define(Setting.of("app.timezone", "The zone of dates that have no offset.")
                        .defaultTo("UTC")
                        .type(ZoneId.class))
                .define(Setting.of("app.key", "The secret that signs links. Made on first need if not set.")
                        .secret()
                        .check("16 characters or longer", String.class, key -> key.length() >= 16))
                .define(Setting.of("app.providers", "Further service providers, by class name.")
                        .defaultTo(List.of()));

        app.instance(EventDispatcher.class, new EventDispatcher());
        app.singleton(Clock.class, c -> Clock.system(config.get("app.timezone", ZoneId.class)));
        app.singleton(Logger.class, c -> LoggerFactory.getLogger("app"));
        app.singleton(SiteUrl.class, c -> new SiteUrl(config));
        app.singleton(AppKey.class, c -> new AppKey(config, app.storagePath("app.key")));
        app.alias("config", Config.class);
        app.alias("events", EventDispatcher.class);
        app.alias("clock", Clock.class);
        app.alias("logger", Logger.class);
    }
}
