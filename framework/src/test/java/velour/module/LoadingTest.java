package velour.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static velour.module.ModuleSite.answers;
import static velour.module.ModuleSite.entry;
import static velour.module.ModuleSite.manifest;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.testing.TestApp;

class LoadingTest {
    @TempDir
    Path temp;

    private ModuleSite site;

    @BeforeEach
    void makeSite() throws IOException {
        site = new ModuleSite(Files.createDirectory(temp.resolve("my site")));
    }

    private static Map<String, String> library(int version) {
        return Map.of(
                "lib/Lib.java",
                "package lib; public class Lib { public static int version() { return " + version + "; } }");
    }

    private static Map<String, String> packed(String name) {
        return Map.of(
                "module.json",
                manifest(name, ""),
                "data/word.txt",
                "from " + name,
                name + "/Entry.java",
                entry(name, answers("java.nio.file.Files.readString(path(\"data\", \"word.txt\"))")));
    }

    @Test
    void twoModulesCarryDifferentVersionsOfOneLibrary() throws IOException {
        site.module("one", "", answers("lib.Lib.version()"));
        site.module("two", "'requires': {'one': '*'}", answers("lib.Lib.version()"));
        site.module("three", "'requires': {'two': '*'}", answers("lib.Lib.version() + one.Entry.class.getName()"));
        site.jar("modules/one/lib/lib.jar", library(1));
        site.jar("modules/two/lib/lib.jar", library(2));
        site.succeeds("module:enable", "one", "two", "three");

        try (TestApp app = site.boot()) {
            assertThat(Stream.of("/one", "/two", "/three")
                            .map(path -> app.get(path).text()))
                    .containsExactly("1", "2", "2one.Entry");
        }
    }

    @Test
    void aModuleSeesOnlyWhatItRequiresAndSharesThoseClasses() throws IOException {
        site.module("base", "", "");
        site.module("shop", "", "base.Entry other;");
        assertThat(site.refuses("module:enable", "base", "shop")).contains("package base does not exist");

        site.module(
                "shop",
                "'requires': {'base': '*'}",
                "base.Entry other; public Entry(base.Entry other) { this.other = other; }" + answers("other.name()"));
        site.module("alone", "", "");
        site.succeeds("module:enable", "base", "shop", "alone");

        try (TestApp app = site.boot()) {
            assertThat(app.get("/shop").text()).isEqualTo("base");
            ClassLoader alone = app.app()
                    .get(ModuleManager.class)
                    .find("alone")
                    .orElseThrow()
                    .getClass()
                    .getClassLoader();
            assertThatThrownBy(() -> alone.loadClass("base.Entry")).isInstanceOf(ClassNotFoundException.class);
        }
    }

    /** AssertJ and JUnit stand for libraries that the core has gained. */
    @Test
    void aModuleCompilesAndRunsWithItsOwnVersionOfALibraryThatIsNewInTheCore() throws IOException {
        site.module(
                "shop",
                "",
                answers(
                        "org.assertj.core.api.Assertions.edition() + java.util.ServiceLoader.load("
                                + "org.junit.platform.engine.TestEngine.class, Entry.class.getClassLoader()).stream().count()"));
        site.module(
                "plain",
                "",
                answers(
                        "org.assertj.core.api.Assertions.class.getClassLoader().equals(Application.class.getClassLoader())"));
        site.jar(
                "modules/shop/lib/own.jar",
                Map.of(
                        "org/assertj/core/api/Assertions.java",
                        "package org.assertj.core.api; public class Assertions { public static String edition() { return \"own\"; } }",
                        "org/junit/platform/engine/TestEngine.java",
                        "package org.junit.platform.engine; public interface TestEngine {}"));
        site.succeeds("module:enable", "shop", "plain");

        assertThat(site.get("/shop")).isEqualTo("own0");
        assertThat(site.get("/plain")).isEqualTo("true");
    }

    @Test
    void aCopyOfACoreClassInAJarIsNeverLoaded() throws IOException {
        site.module("shop", "", answers("Cookie.class.getClassLoader().equals(Application.class.getClassLoader())"));
        site.jar(
                "modules/shop/lib/old.jar",
                Map.of("velour/http/Cookie.java", "package velour.http; public class Cookie {}"));
        site.succeeds("module:enable", "shop");

        assertThat(site.get("/shop")).isEqualTo("true");
    }

    @Test
    void aModuleMayBeOneJarOrAFolderWithOnlyJars() throws IOException {
        site.jar("modules/single-1.0.jar", packed("single"));
        site.write("modules/binary/module.json", manifest("binary", ""));
        site.jar("modules/binary/lib/code.jar", Map.of("binary/Entry.java", entry("binary", answers("version()"))));
        site.succeeds("module:enable", "single", "binary");
        site.succeeds("module:compile");

        assertThat(site.get("/single")).isEqualTo("from single");
        assertThat(site.get("/binary")).isEqualTo("1.0.0");
    }

    @Test
    void modulesAreFoundInConfiguredPathsAndGlobs() throws IOException {
        site.moduleAt("../shared/a", "a", "", answers("name()"));
        site.moduleAt("vendor/acme/velour-b", "b", "", "");
        site.moduleAt("vendor/acme/other", "hidden", "", "");
        site.moduleAt("deep/x/y/z", "c", "", "");
        site.moduleAt("modules/d", "d", "", "");
        site.write("config/modules.yaml", "paths: [../shared, vendor/*/velour-*, deep/**, modules/d, absent]");

        site.succeeds("module:enable", "a", "b", "c", "d");

        assertThat(site.succeeds("module:list")).doesNotContain("hidden");
        assertThat(site.get("/a")).isEqualTo("a");
    }

    @Test
    void modulesAreFoundOnTheClassPath() throws IOException {
        Path jar = site.jar("../dependency.jar", packed("bundled"));
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader classPath =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(classPath);
            site.succeeds("module:enable", "bundled");
            assertThat(site.get("/bundled")).isEqualTo("from bundled");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }

        assertThatThrownBy(site::boot).hasMessageContaining("There is no module bundled.");
    }

    @Test
    void defaultsInTheManifestAreSettingsThatTheSiteOverridesAndBootChecks() throws IOException {
        site.module(
                "shop",
                "'config': {'tax': 20, 'mail': {'from': 'a@b'}, 'key': null}",
                answers("app.config().get(\"shop.tax\") + app.config().getString(\"shop.mail.from\")"));
        site.succeeds("module:enable", "shop");
        assertThat(site.get("/shop")).isEqualTo("20a@b");

        site.write("config/shop.yaml", "tax: 5\nkey: abc");
        assertThat(site.get("/shop")).isEqualTo("5a@b");

        site.write("config/shop.yaml", "tax: high");
        assertThatThrownBy(site::boot).hasMessageContainingAll("shop.tax", "is not a whole number");
    }

    @Test
    void aModuleAddsScannedServicesMiddlewareListenersCommandsAndProviders() throws IOException {
        site.module("shop", "", """
                public void register(Application app) {
                    app.scan("shop.services");
                    app.bind(shop.services.Till.class).parameter("cents", 250);
                    app.get(velour.console.CommandRegistry.class).add(Total.class);
                    app.events().filter("price", price -> "reduced " + price);
                }
                public void boot(Application app) {
                    app.get(Router.class).use((request, next) -> next.handle(request).withHeader("X-Shop", "open"));
                }
                @picocli.CommandLine.Command(name = "shop:total")
                record Total(shop.services.Prices prices, velour.console.Terminal terminal) implements Runnable {
                    public void run() { terminal.out().print(prices.total()); }
                }
                public static class Extra implements ServiceProvider {
                    public void register(Application app) { app.instance("extra", Entry.class.getResource("note.txt")); }
                }
                """);
        site.write("modules/shop/src/shop/note.txt", "a resource");
        site.write(
                "modules/shop/src/shop/services/Prices.java",
                "package shop.services; public interface Prices { int total(); }");
        site.write(
                "modules/shop/src/shop/services/Till.java", "package shop.services; public record Till(int cents) {}");
        site.write(
                "modules/shop/src/shop/services/Sum.java",
                "package shop.services; record Sum(Till till) implements Prices { public int total() { return till.cents(); } }");
        site.write("config/app.yaml", "providers: [shop.Entry$Extra]");
        site.succeeds("module:enable", "shop");

        assertThat(site.succeeds("shop:total")).isEqualTo("250");
        try (TestApp app = site.boot()) {
            assertThat(app.get("/anything").header("X-Shop")).contains("open");
            assertThat(app.app().events().dispatch("price", 10)).isEqualTo("reduced 10");
            assertThat(app.app().get("extra").toString()).endsWith("shop/note.txt");
        }
    }
}
