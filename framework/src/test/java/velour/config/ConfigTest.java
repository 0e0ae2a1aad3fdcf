package velour.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    @TempDir
    Path site;

    private final Map<String, String> environment = new HashMap<>();

    private void write(String name, String text) throws IOException {
        Files.createDirectories(site.resolve(name).getParent());
        Files.writeString(site.resolve(name), text);
    }

    private Config config() {
        return new Config(site, environment)
                .define(Setting.of("app.env", "The environment.").defaultTo("production"))
                .define(Setting.of("shop.name", "The name.").defaultTo("default"))
                .define(Setting.of("shop.port", "The port.")
                        .defaultTo(80)
                        .check("above 0", Integer.class, port -> port > 0))
                .define(Setting.of("shop.pin", "The PIN.").secret().type(Integer.class));
    }

    @Test
    void laterSourcesWin() throws IOException {
        assertThat(config().get("shop.name")).isEqualTo("default");
        write("config/shop.yaml", "name: file");
        write("config/staging/shop.yml", "name: staging");
        assertThat(config().get("shop.name")).isEqualTo("file");
        write("config/app.yaml", "env: staging");
        assertThat(config().get("shop.name")).isEqualTo("staging");
        write(".env", "SHOP_NAME=dotenv");
        assertThat(config().get("shop.name")).isEqualTo("dotenv");
        environment.put("SHOP_NAME", "real");
        Config config = config();
        assertThat(config.get("shop.name")).isEqualTo("real");
        config.set("shop.name", "flag");
        assertThat(config.get("shop.name")).isEqualTo("flag");
    }

    @Test
    void anEmptyVariableMeansTheDefault() throws IOException {
        write(".env", "SHOP_PIN=1234\nSHOP_PORT=");
        environment.put("SHOP_PIN", "");
        assertThat(config().find("shop.pin")).isEmpty();
        assertThat(config().get("shop.port")).isEqualTo(80);
    }

    record Mail(String host, int maxSize, Duration timeout, List<Integer> ports, Optional<String> user) {}

    @Test
    void valuesAreTypedAndNested() throws IOException {
        write(
                "config/my.yaml",
                "on: yes\nbig: 10MB\nmail:\n  host: a\n  max_size: 5\n  timeout: 90s\n  ports: [25, 587]");
        environment.put("MY_MAIL_HOST", "b");
        Config config = config();
        assertThat(config.getBoolean("my.on")).isTrue();
        assertThat(config.getSize("my.big")).isEqualTo(10 * 1024 * 1024);
        assertThat(config.getDuration("my.mail.timeout")).isEqualTo(Duration.ofSeconds(90));
        assertThat(config.getList("my.mail.ports")).containsExactly("25", "587");
        assertThat(config.getMap("my.mail")).containsEntry("host", "b").containsEntry("max_size", 5);
        config.set("my.mail", Map.of("ports", "1, 2"));
        assertThat(config.get("my.mail", Mail.class))
                .isEqualTo(new Mail("b", 5, Duration.ofSeconds(90), List.of(1, 2), Optional.empty()));
        assertThat(config.has("my.mail")).isTrue();
        assertThat(config.has("my.nothing")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"No", "01234", "1.10", "True", "1e3", "pa#ss", "12345678901234567890"})
    void textStaysAsTyped(String text) throws IOException {
        write("config/shop.yaml", "name: " + text);
        assertThat(config().getString("shop.name")).isEqualTo(text);
        config().cache();
        assertThat(config().getString("shop.name")).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void filesReadTheSameHoweverTheyWereSaved(String charset) throws IOException {
        Files.createDirectories(site.resolve("config"));
        Files.write(site.resolve("config/shop.yaml"), "\uFEFFname: \"${DRINK} thé\"\r\nport: 81\r\n".getBytes(charset));
        Files.write(site.resolve(".env"), "\uFEFFexport DRINK='café'\r\nSHOP_PIN=7\r\n".getBytes(charset));
        assertThat(config().getMap("shop")).isEqualTo(Map.of("name", "café thé", "port", 81, "pin", "7"));
    }

    @Test
    void aFileIsReadOnlyWhenOneOfItsKeysIsNeeded() throws IOException {
        write("config/other.yaml", "a: 1\nb: \"open\nc: 2");
        Config config = config();
        assertThat(config.getInt("shop.port")).isEqualTo(80);
        assertThatThrownBy(() -> config.get("other.a"))
                .hasMessage("config/other.yaml:2: this quote is never closed. Close it.");
    }

    @Test
    void undefinedAndMissingKeysThrow() {
        environment.put("SHOP_NMAE", "not a setting");
        assertThatThrownBy(() -> config().get("shop.nmae"))
                .hasMessageStartingWith("There is no setting shop.nmae. Did you mean shop.name?");
        assertThatThrownBy(() -> config().get("shop.pin"))
                .hasMessage("shop.pin is not set. The PIN. Set SHOP_PIN in .env, or put it in config/shop.yaml.");
    }

    @Test
    void malformedDefinitionsAreRefused() {
        Map.of(
                        Setting.of("a b", "Text."), "words joined by dots",
                        Setting.of("a.b", " "), "needs a description",
                        Setting.of("a.b", "Text.").defaultTo(1).required(), "cannot be required too",
                        Setting.of("a.b", "Text.").defaultTo("x").oneOf("y", "z"), "its default is not one of y, z",
                        Setting.of("shop.name", "Text."), "defined already")
                .forEach((setting, message) ->
                        assertThatThrownBy(() -> config().define(setting)).hasMessageContaining(message));
    }

    @Test
    void validationListsEveryProblemWithItsPlace() throws IOException {
        write("config/shop.yaml", "port: -1\nnmae: x\nshop:\n  name: y");
        write("config/free.yaml", "anything: goes\nurl: ${NOWHERE}");
        write(".env", "\nSHOP_PIN=hunter2");
        Config config = config().define(Setting.of("shop.owner", "Who owns it.").required());
        assertThatThrownBy(config::validate).hasMessage("""
                6 settings need mending:
                  config/shop.yaml:1: shop.port is "-1", which is not above 0. Change it there.
                  .env:2 SHOP_PIN: shop.pin is "********", which is not a whole number. Change it there.
                  shop.owner is not set. Who owns it. Set SHOP_OWNER in .env, or put it in config/shop.yaml.
                  config/free.yaml:2: free.url uses ${NOWHERE}, which is not set; set it, or write ${NOWHERE:-default}.
                  config/shop.yaml:2: there is no setting shop.nmae. Did you mean shop.name?
                  config/shop.yaml:4: this reads as shop.shop.name. The file's name is the first word of each key, so write name in shop.yaml.\
                """);
    }

    @Test
    void theCacheHoldsNothingFromTheEnvironmentAndYieldsToEdits() throws IOException {
        write("config/shop.yaml", "name: ${WHO}\nport: 81");
        write(".env", "WHO=hunter2\nSHOP_PIN=987654321");
        config().cache();
        Path cache = site.resolve("storage/cache/config.json");
        assertThat(cache).content().doesNotContain("hunter2", "987654321");

        Files.writeString(cache, Files.readString(cache).replace("[81,", "[82,"));
        assertThat(config().getInt("shop.port")).isEqualTo(82);
        assertThat(config().get("shop.name")).isEqualTo("hunter2");
        write("config/shop.yaml", "name: ${WHO}\nport: 83");
        assertThat(config().getInt("shop.port")).isEqualTo(83);

        Files.writeString(cache, "{damaged");
        assertThat(config().getInt("shop.port")).isEqualTo(83);
        config().clearCache();
        assertThat(cache).doesNotExist();
    }

    @Test
    void listingsGiveOriginsAndMaskSecrets() throws IOException {
        write("config/my.yaml", "api_token: abc\nredis: redis://:p@ss@host/0\njdbc: jdbc:x://h/db?password=abc&ssl=1");
        environment.put("SHOP_PIN", "1234");
        assertThat(config().entries())
                .extracting(Config.Entry::key, Config.Entry::value, Config.Entry::origin)
                .contains(
                        tuple("my.api_token", "********", "config/my.yaml:1"),
                        tuple("my.redis", "redis://:********@host/0", "config/my.yaml:2"),
                        tuple("my.jdbc", "jdbc:x://h/db?password=********&ssl=1", "config/my.yaml:3"),
                        tuple("shop.pin", "********", "variable SHOP_PIN"),
                        tuple("shop.port", "80", "default"));
    }
}
