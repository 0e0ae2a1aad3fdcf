package velour.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import velour.config.Setting;
import velour.container.Param;

class ApplicationTest {
    @TempDir
    Path site;

    private final List<String> steps = new ArrayList<>();

    private ServiceProvider provider(String name) {
        return new ServiceProvider() {
            @Override
            public void register(Application app) {
                steps.add("register " + name);
            }

            @Override
            public void boot(Application app) {
                steps.add("boot " + name);
            }
        };
    }

    public static final class Greeter implements ServiceProvider {
        @Override
        public void register(Application app) {
            app.config().define(Setting.of("greeter.word", "The greeting.").defaultTo("hello"));
        }
    }

    @Test
    void everyProviderRegistersBeforeAnyBootsAndBootHappensOnce() {
        Application app = new Application(site, Map.of());
        app.events().listen(AppEvents.BOOTING, booting -> steps.add("booting"));
        app.events().listen("app.booted", booted -> steps.add("booted"));
        app.register(provider("a"));
        app.beforeBoot(() -> app.register(provider("b")));
        app.boot().boot();
        app.register(provider("late"));
        assertThat(steps)
                .containsExactly(
                        "register a",
                        "register b",
                        "booting",
                        "boot a",
                        "boot b",
                        "booted",
                        "register late",
                        "boot late");
    }

    @Test
    void registeringTwiceIsOnce() {
        Application app = new Application(site, Map.of());
        Greeter first = app.register(Greeter.class);
        assertThat(app.register(new Greeter())).isSameAs(first);
        assertThat(app.register(Greeter.class)).isSameAs(first);
    }

    @Test
    void aSettingListsFurtherProviders() {
        Application app = new Application(site, Map.of("APP_PROVIDERS", Greeter.class.getName())).boot();
        assertThat(app.config().get("greeter.word")).isEqualTo("hello");
        assertThatThrownBy(() -> new Application(site, Map.of("APP_PROVIDERS", "java.lang.String")).boot())
                .hasMessageStartingWith("app.providers names java.lang.String, but no ServiceProvider");
    }

    @Test
    void badSettingsStopBootBeforeAnyProviderBoots() {
        Application app = new Application(site, Map.of("APP_TIMEZONE", "Mars", "APP_URL", "example.org"));
        app.register(provider("a"));
        assertThatThrownBy(app::boot).hasMessageContainingAll("variable APP_TIMEZONE", "variable APP_URL");
        assertThatThrownBy(app::boot).hasMessageContaining("failed to boot");
        assertThat(steps).containsExactly("register a");
    }

    @Test
    void itKnowsItsFolderAndEnvironment() {
        Application app =
                new Application(site, Map.of("APP_ENV", "test", "APP_DEBUG", "on", "APP_TIMEZONE", "Asia/Tokyo"));
        assertThat(app.basePath("a", "b")).isEqualTo(site.resolve("a/b"));
        assertThat(app.environment()).isEqualTo("test");
        assertThat(app.isDebug()).isTrue();
        assertThat(app.clock().getZone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
        assertThat(app.get("events")).isSameAs(app.events());
        assertThat(app.get("config")).isSameAs(app.config());
        assertThat(app.get("logger")).isInstanceOf(Logger.class);
        assertThatThrownBy(() -> new Application(site.resolve("none"), Map.of()))
                .hasMessageContaining("does not exist");
    }

    record Connection(
            @Param("DB_PORT") int port, @Param("app.name") String name) {}

    @Test
    void settingsAndVariablesAreInjected() throws IOException {
        Files.writeString(site.resolve(".env"), "DB_PORT=5432");
        assertThat(new Application(site, Map.of()).make(Connection.class)).isEqualTo(new Connection(5432, "Velour"));
    }

    @Test
    void theSharedInstanceIsOnlyWhatAUserChose() {
        Application one = new Application(site, Map.of("APP_NAME", "One")).boot();
        Application two = new Application(site, Map.of()).boot();
        assertThat(Application.hasInstance()).isFalse();
        assertThat(one.events()).isNotSameAs(two.events());
        Application.setInstance(one);
        try {
            assertThat(Application.app()).isSameAs(one);
            assertThat(Application.config("app.name")).isEqualTo("One");
            assertThat(Application.app(SiteUrl.class)).isSameAs(one.get(SiteUrl.class));
        } finally {
            Application.clearInstance();
        }
        assertThatThrownBy(Application::getInstance).hasMessageContaining("setInstance");
    }

    @Test
    void aPathInTheUrlMountsTheSite() {
        SiteUrl url = new Application(site, Map.of("APP_URL", "https://example.org/kb/")).get(SiteUrl.class);
        assertThat(url.to("/a")).isEqualTo("/kb/a");
        assertThat(url.absolute("/a")).isEqualTo("https://example.org/kb/a");
    }

    @Test
    void theKeyIsMadeOnFirstNeedAndKeptPrivate() throws IOException {
        AppKey key = new Application(site, Map.of()).get(AppKey.class);
        assertThat(key.verify("text", "guess")).isFalse();
        assertThat(site).isEmptyDirectory();
        String signature = key.sign("text");
        assertThat(Files.getPosixFilePermissions(site.resolve("storage/app.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        AppKey restarted = new Application(site, Map.of()).get(AppKey.class);
        assertThat(restarted.verify("text", signature)).isTrue();
        assertThat(restarted.verify("other", signature)).isFalse();
    }

    @Test
    void aKeyFromANewerVelourIsRefusedAndKept() throws IOException {
        Path file = Files.createDirectories(site.resolve("storage")).resolve("app.key");
        Files.writeString(file, "v2:0123456789abcdef0123");
        assertThatThrownBy(
                        () -> new Application(site, Map.of()).get(AppKey.class).sign("text"))
                .hasMessageContaining("newer Velour");
        assertThat(file).hasContent("v2:0123456789abcdef0123");
    }
}
