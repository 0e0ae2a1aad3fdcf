package velour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;
import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.testing.TestApp;
import velour.theme.Theme;

/** What a release adds gives way to what a site already has. */
class YieldingTest {
    @TempDir
    Path site;

    @Command(name = "account:add")
    record BuiltIn(Terminal terminal) implements Runnable {
        @Override
        public void run() {
            terminal.out().print("built in");
        }
    }

    @Command(name = "account:add", description = "The site's own.")
    record Own(Terminal terminal) implements Runnable {
        @Override
        public void run() {
            terminal.out().print("own");
        }
    }

    static final class Feature implements ServiceProvider {
        Config settings;

        @Override
        public void register(Application app) {
            settings = app.config()
                    .defineReplaceable(
                            Setting.of("mail.url", "The server.")
                                    .check("an SMTP address", String.class, url -> url.startsWith("smtp:")),
                            Setting.of("mail.tries", "The tries.").defaultTo(3),
                            Setting.of("app.motto", "The motto."));
            app.get(CommandRegistry.class).addReplaceable(BuiltIn.class);
        }
    }

    private final Feature feature = new Feature();

    private String run(ServiceProvider own, String... args) {
        StringWriter out = new StringWriter();
        String[] all = Stream.concat(Stream.of(args), Stream.of("--site", site.toString()))
                .toArray(String[]::new);
        assertThat(Velour.run(all, new PrintWriter(out), new PrintWriter(out), new Feature(), own))
                .as(out.toString())
                .isZero();
        return out.toString();
    }

    @Test
    void aCommandGivesWayToOneThatBootAdds() {
        ServiceProvider module =
                app -> app.beforeBoot(() -> app.get(CommandRegistry.class).add(Own.class));

        assertThat(run(app -> {}, "account:add")).isEqualTo("built in");
        assertThat(run(module, "account:add")).isEqualTo("own");
        assertThat(run(module, "velour:account:add")).isEqualTo("built in");
        assertThat(run(module, "account:add", "--help")).contains("The site's own.");
        assertThat(run(module, "list")).containsOnlyOnce("account:add").contains("The site's own.");
    }

    @Test
    void aFeatureReadsItsSettingsFromEverySource() {
        try (TestApp app = TestApp.in(site)
                .file("config/app.yaml", "motto: Tea")
                .variable("MAIL_URL", "smtp://one")
                .provider(feature)
                .boot()) {
            assertThat(feature.settings.find("mail.url")).contains("smtp://one");
            assertThat(feature.settings.getString("app.motto")).isEqualTo("Tea");
            assertThat(feature.settings.get("mail.tries")).isEqualTo(3);
            assertThat(app.app().config().has("mail.tries")).isFalse();
        }
        assertThat(run(app -> {}, "config:get", "mail.tries")).isEqualToIgnoringNewLines("3");
        assertThat(run(app -> {}, "config:list")).containsPattern("mail.tries +3 +default");
    }

    @Test
    void aSitesOwnFileKeepsItsMeaning() {
        try (TestApp app = TestApp.in(site)
                .file("config/mail.yaml", "url: https://example.org/send\nlist: news")
                .provider(feature)
                .boot()) {
            assertThat(app.app().config().getMap("mail"))
                    .isEqualTo(Map.of("url", "https://example.org/send", "list", "news"));
            assertThatThrownBy(() -> feature.settings.find("mail.url"))
                    .hasMessageContainingAll("config/mail.yaml:1", "not an SMTP address", "VELOUR_MAIL_URL");
        }
        try (TestApp app = TestApp.in(site)
                .variable("VELOUR_MAIL_URL", "smtp://ours")
                .provider(feature)
                .boot()) {
            assertThat(feature.settings.find("mail.url")).contains("smtp://ours");
            assertThat(app.app().config().find("mail.url")).contains("https://example.org/send");
        }
    }

    @Test
    void aKeyThatTheSiteDefinesIsTheSitesAlone() {
        try (TestApp app = TestApp.in(site)
                .variable("MAIL_URL", "smtp://theirs")
                .provider(feature)
                .provider(own -> own.config()
                        .define(Setting.of("mail.url", "Ours."))
                        .define(Setting.of("mail.tries", "Ours.").defaultTo("many")))
                .boot()) {
            assertThat(app.app().config().get("mail.url")).isEqualTo("smtp://theirs");
            assertThat(app.app().config().get("mail.tries")).isEqualTo("many");
            assertThat(feature.settings.find("mail.url")).isEmpty();
            assertThat(feature.settings.getInt("mail.tries")).isEqualTo(3);
        }
    }

    @Test
    void aRouteOfLastResortGivesWayToAnyRouteAndToPages() {
        try (TestApp app = TestApp.in(site)
                .file("content/admin.md", "Our administration")
                .routes(router -> {
                    for (String path : List.of("/admin", "/free", "/login", "/u/me", "/slash")) {
                        router.route(List.of("GET", "POST"), path, request -> Response.text("built in"))
                                .name(path)
                                .lastResort();
                    }
                    router.get("/login", request -> Response.text("own")).replaceable();
                    router.get("/u/{name}", request -> Response.text(request.param("name")));
                    router.get("/slash/", request -> Response.text("own")).name("/slash");
                })
                .boot()) {
            assertThat(app.get("/free").text()).isEqualTo("built in");
            assertThat(app.get("/admin").text()).contains("Our administration");
            assertThat(app.post("/admin", Map.of()).status()).isEqualTo(405);
            assertThat(app.get("/login").text()).isEqualTo("own");
            assertThat(app.post("/login", Map.of()).status()).isEqualTo(405);
            assertThat(app.get("/u/me").text()).isEqualTo("me");
            assertThat(app.get("/slash").header("Location")).contains("/slash/");
            assertThat(app.app().get(Router.class).url("/slash")).isEqualTo("/slash/");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAliasAndAFunctionGiveWayInEitherOrder(boolean ownFirst) {
        ServiceProvider builtIn = app -> {
            app.get(Router.class).replaceableAlias("guard", none -> (request, next) -> Response.text("built in"));
            app.get(Theme.class).replaceableFunction("who", arguments -> "built in");
        };
        ServiceProvider own = app -> {
            app.get(Router.class).alias("guard", (request, next) -> Response.text("own"));
            app.get(Theme.class).function("who", arguments -> "own");
        };
        try (TestApp app = TestApp.in(site)
                .file("themes/default/who.peb", "{{ who() }}")
                .provider(ownFirst ? own : builtIn)
                .provider(ownFirst ? builtIn : own)
                .routes(router ->
                        router.get("/in", request -> Response.text("")).middleware("guard"))
                .boot()) {
            assertThat(app.get("/in").text()).isEqualTo("own");
            assertThat(app.app().get(Theme.class).render("who", Map.of())).isEqualTo("own");
        }
    }
}
