package velour.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static velour.module.ModuleSite.answers;
import static velour.module.ModuleSite.manifest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.support.VelourException;
import velour.support.internal.Json;
import velour.support.internal.SafePaths;
import velour.testing.TestApp;

class StartUpTest {
    @TempDir
    Path temp;

    private ModuleSite site;

    @BeforeEach
    void makeSite() throws IOException {
        site = new ModuleSite(Files.createDirectory(temp.resolve("my site")));
    }

    private void enableShop() throws IOException {
        site.module("shop", "", answers("1"));
        site.succeeds("module:enable", "shop");
    }

    @Test
    void aSiteWithNoEnabledModulesReadsAndWritesNothing() throws IOException {
        site.write("modules/shop/module.json", "{");

        try (TestApp app = site.boot()) {
            assertThat(app.app().get("versions", VersionRegistry.class).getModules())
                    .isEmpty();
        }
        site.succeeds("module:list");
        assertThat(site.succeeds("version")).startsWith("Velour 1.1.0 on Java ");
        assertThat(site.folder().resolve("storage")).doesNotExist();
    }

    @Test
    void aMovedSiteStartsWithoutDiscoveringOrCompiling() throws IOException {
        enableShop();
        site.moduleAt("modules/twin", "shop", "", "");
        ModuleSite moved = new ModuleSite(Files.move(site.folder(), temp.resolve("elsewhere")));
        Files.setLastModifiedTime(moved.folder().resolve("modules/shop/src/shop/Entry.java"), FileTime.fromMillis(0));
        Map<Path, String> before = moved.storage();

        assertThat(moved.get("/shop")).isEqualTo("1");
        assertThat(moved.storage()).isEqualTo(before);
    }

    @Test
    void anEditIsCompiledAtTheNextStartEvenIfSizeAndTimeAreTheSame() throws IOException {
        enableShop();
        Path source = site.folder().resolve("modules/shop/src/shop/Entry.java");
        FileTime time = Files.getLastModifiedTime(source);
        site.module("shop", "", answers("2"));
        Files.setLastModifiedTime(source, time);

        assertThat(site.get("/shop")).isEqualTo("2");

        site.write("modules/shop/module.json", manifest("shop", "").replace("1.0.0", "1.1.0"));
        site.get("/shop");
        assertThat(site.succeeds("version")).containsPattern("shop +1.1.0 +compatible");
    }

    @Test
    void aChangeInARequiredModuleRecompilesItsDependants() throws IOException {
        site.module("base", "", "public static final int INLINED = 1;");
        site.module("shop", "'requires': {'base': '*'}", answers("base.Entry.INLINED"));
        site.succeeds("module:enable", "base", "shop");

        site.module("base", "", "public static final int INLINED = 2;");

        assertThat(site.get("/shop")).isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"modules-compiled.json", "modules-autoload.json", "modules"})
    void missingOrDamagedOutputIsMadeAgain(String name) throws IOException {
        enableShop();
        Path output = site.folder().resolve("storage").resolve(name);
        SafePaths.deleteAll(output);
        assertThat(site.get("/shop")).isEqualTo("1");
        assertThat(output).exists();

        SafePaths.deleteAll(output);
        Files.writeString(output, "{\"format\": 1, ");
        assertThat(site.get("/shop")).isEqualTo("1");
    }

    @Test
    void aFailedCompileLeavesTheLastGoodStateWorking() throws IOException {
        enableShop();
        site.module("shop", "", "not Java");

        assertThat(site.refuses("module:compile")).contains("shop does not compile");
        assertThat(site.get("/shop")).isEqualTo("1");
    }

    @Test
    void anEnabledModuleThatNeverCompiledStopsTheStart() throws IOException {
        enableShop();
        site.module("guard", "", "not Java");
        site.write("storage/modules.json", "{\"enabled\": [\"shop\", \"guard\"]}");

        assertThatThrownBy(site::boot)
                .isInstanceOf(VelourException.class)
                .hasMessageContainingAll("The enabled modules cannot start:", "guard does not compile");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load     | static { if (true) throw new IllegalStateException("no key"); }
            load     | public Entry() { throw new IllegalStateException("no key"); }
            register | public void register(Application app) { throw new AssertionError("no key"); }
            boot     | public void boot(Application app) { throw new RuntimeException("hm", new Error("no key")); }
            """)
    void aFailingModuleStopsTheStartButCanBeListedAndDisabled(String step, String members) throws IOException {
        site.module("guard", "", members);
        site.succeeds("module:enable", "guard");

        assertThatThrownBy(site::boot)
                .hasMessageStartingWith("The module guard failed to " + step + ": ")
                .hasMessageContainingAll("no key", "(Entry.java:5)", "velour module:disable guard");
        assertThat(site.succeeds("module:list")).containsPattern("guard +1.0.0 +enabled");
        site.succeeds("module:disable", "guard");
        site.boot().close();
    }

    @Test
    void allRegisterThenAllBootInDependencyOrderAndCloseInReverseBeforeTheirServices() throws IOException {
        String members = """
                @jakarta.inject.Inject @jakarta.inject.Named("log") java.util.List<String> log;
                public void register(Application app) { log.add("register " + name()); }
                public void boot(Application app) { app.get("pool"); log.add("boot " + name()); }
                public void close() { log.add("close " + name()); }
                """;
        site.module("alpha", "'requires': {'zulu': '*'}", members);
        site.module("zulu", "", members);
        site.succeeds("module:enable", "alpha", "zulu");
        List<String> log = new ArrayList<>();

        TestApp.in(site.folder())
                .provider(app -> {
                    app.instance("log", log);
                    app.<AutoCloseable>singleton("pool", c -> () -> log.add("close pool"));
                })
                .boot()
                .close();

        assertThat(log)
                .containsExactly(
                        "register zulu",
                        "register alpha",
                        "boot zulu",
                        "boot alpha",
                        "close alpha",
                        "close zulu",
                        "close pool");
    }

    @Test
    void theVersionRegistryAnswersFromTheCompiledSet() throws IOException {
        site.module("base", "", "");
        site.module("shop", "'requires': {'core': '^1.0', 'base': '1.*'}", "");
        site.succeeds("module:enable", "shop", "base");

        try (TestApp app = site.boot()) {
            VersionRegistry versions = app.app().get(VersionRegistry.class);
            assertThat(versions.getVersion()).isEqualTo("1.1.0");
            assertThat(versions.getVersion("shop")).contains("1.0.0");
            assertThat(versions.getVersion("other")).isEmpty();
            assertThat(versions.getModules().keySet()).containsExactly("base", "shop");
            assertThat(versions.getModulesRequiringCore()).isEqualTo(Map.of("shop", "^1.0"));
            assertThat(versions.isCompatible("shop")).isTrue();
            assertThat(versions.isCompatible("shop", "2.0.0")).isFalse();
            assertThat(versions.checkModuleRequirements("shop")).isEmpty();
            assertThat(versions.checkModuleRequirements("other"))
                    .containsExactly("other is not among the compiled modules.");
        }
    }

    @Test
    void listAndInfoDescribeModules() throws IOException {
        site.module("shop", "'description': 'Sells.', 'requires': {'core': '^1.0'}, 'config': {'tax': 20}", "");

        assertThat(Json.parse(site.succeeds("module:list", "--json")))
                .isEqualTo(List.of(Map.of(
                        "name",
                        "shop",
                        "version",
                        "1.0.0",
                        "enabled",
                        false,
                        "description",
                        "Sells.",
                        "path",
                        "modules/shop",
                        "problems",
                        List.of())));
        assertThat(site.succeeds("module:info", "shop")).contains("shop.Entry", "core ^1.0", "shop.tax=20", "disabled");
        assertThat(site.refuses("module:info", "shp")).contains("Did you mean shop?");
    }
}
