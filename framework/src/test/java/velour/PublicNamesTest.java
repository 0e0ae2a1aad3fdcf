package velour;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import velour.cache.Cache;
import velour.cache.CacheTags;
import velour.config.Config;
import velour.content.Markdown;
import velour.content.PageEvents;
import velour.content.PageService;
import velour.db.Database;
import velour.events.EventDispatcher;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.module.BaseModule;
import velour.module.ModuleManager;
import velour.module.VersionRegistry;
import velour.testing.TestApp;
import velour.theme.Theme;

/** The short forms that Velour promises, written as users write them: no cast, and no overload that is ambiguous. */
class PublicNamesTest {
    interface Mailer {}

    interface Hasher {}

    record SmtpMailer() implements Mailer {}

    record LoggingMailer(Mailer inner) implements Mailer {}

    record Feed() {}

    record Rates(Feed feed) {}

    record BCrypt(int cost) implements Hasher {}

    record Checkout(Mailer mailer, Hasher hasher) {}

    static final class ShopProvider implements ServiceProvider {
        @Override
        public void register(Application app) {}
    }

    static final class EmptyModule extends BaseModule {}

    @TempDir
    Path siteFolder;

    @Test
    void theContainer() {
        try (Application app = Velour.bootstrap(siteFolder)) {
            app.register(new ShopProvider());
            app.register(new EmptyModule());
            app.boot();

            app.bind(Mailer.class, SmtpMailer.class);
            app.singleton(Rates.class, c -> new Rates(c.make(Feed.class)));
            app.instance("greeting", "hello");
            app.alias("mailer", Mailer.class);
            app.decorate(Mailer.class, LoggingMailer::new);
            app.bind(BCrypt.class)
                    .as(Hasher.class)
                    .parameter("cost", 10)
                    .named("bcrypt")
                    .singleton();

            assertThat(app.get(Rates.class)).isSameAs(app.get(Rates.class));
            assertThat(app.get("greeting")).isEqualTo("hello");
            assertThat(app.get("mailer")).isEqualTo(new LoggingMailer(new SmtpMailer()));
            assertThat(app.make(Checkout.class).hasher())
                    .isEqualTo(new BCrypt(10))
                    .isSameAs(app.get("bcrypt"));
            assertThat(app.has(Mailer.class)).isTrue();
        }
    }

    @Test
    void events() {
        try (TestApp site = TestApp.in(siteFolder).boot()) {
            EventDispatcher events = site.app().events();
            List<Object> log = new ArrayList<>();
            events.listen(PageEvents.SAVED, page -> log.add(page.url()), 10);
            events.listen("order.completed", order -> log.add(order));
            events.filter("price", price -> (int) price * 2);

            Object price = events.dispatch("price", 10);
            events.fire("order.completed", "A-1");

            assertThat(price).isEqualTo(20);
            assertThat(log).containsExactly("A-1");
            assertThat(events.hasListeners("page.saved")).isTrue();
        }
    }

    @Test
    void routes() {
        try (TestApp site = TestApp.in(siteFolder).boot()) {
            Router router = site.app().get(Router.class);
            router.use((request, next) -> next.handle(request).withHeader("X-Site", "shop"));
            router.get("/hello/{name}", request -> Response.text("Hi " + request.param("name")))
                    .name("hello");

            Response response = site.get(router.url("hello", Map.of("name", "you")));

            assertThat(response.text()).isEqualTo("Hi you");
            assertThat(response.header("X-Site")).contains("shop");
        }
    }

    @Test
    void coreSingletonsAnswerByNameAndByType() {
        try (TestApp site = TestApp.in(siteFolder).boot()) {
            assertThat(Map.ofEntries(
                            Map.entry("config", Config.class),
                            Map.entry("events", EventDispatcher.class),
                            Map.entry("router", Router.class),
                            Map.entry("db", Database.class),
                            Map.entry("cache", Cache.class),
                            Map.entry("cache.tags", CacheTags.class),
                            Map.entry("pages", PageService.class),
                            Map.entry("markdown", Markdown.class),
                            Map.entry("theme", Theme.class),
                            Map.entry("modules", ModuleManager.class),
                            Map.entry("versions", VersionRegistry.class),
                            Map.entry("logger", Logger.class),
                            Map.entry("clock", Clock.class)))
                    .allSatisfy((name, type) ->
                            assertThat(site.app().get(name)).isSameAs(site.app().get(type)));
        }
    }
}
