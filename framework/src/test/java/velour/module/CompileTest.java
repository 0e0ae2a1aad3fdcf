package velour.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static velour.module.ModuleSite.answers;
import static velour.module.ModuleSite.manifest;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.support.internal.Json;
import velour.testing.TestApp;

class CompileTest {
    @TempDir
    Path temp;

    private ModuleSite site;

    @BeforeEach
    void makeSite() throws IOException {
        site = new ModuleSite(Files.createDirectory(temp.resolve("my site")));
    }

    @Test
    void enablingWritesTheThreeFilesWithRelativePaths() throws IOException {
        site.module("shop", "'requires': {'core': '^1.0', 'java': '>=17'}", "");

        assertThat(site.succeeds("module:enable", "shop")).startsWith("Enabled shop.");

        Path storage = site.folder().resolve("storage");
        assertThat(Json.parse(Files.readString(storage.resolve("modules.json"))))
                .isEqualTo(Map.of("enabled", List.of("shop")));
        assertThat(storage.resolve("modules-compiled.json")).content().contains("shop.Entry", "1.0.0", "^1.0");
        assertThat(storage.resolve("modules-autoload.json"))
                .content()
                .contains("\"storage/modules/shop-")
                .doesNotContain(temp.toString());
    }

    @Test
    void allProblemsAreReportedAtOnceAndNothingChanges() throws IOException {
        site.module("old", "'requires': {'core': '^2.0', 'java': '<11'}", "");
        site.module("needy", "'requires': {'idle': '*', 'ghost': '*', 'old': '~1.1'}", "");
        site.module("idle", "", "");
        site.module("rival", "'conflicts': {'old': '<2', 'hen': '>1'}", "");
        site.module("hen", "'requires': {'egg': '*'}", "");
        site.module("egg", "'requires': {'hen': '*'}", "");
        site.module("twin", "", "");
        site.moduleAt("modules/copy", "twin", "", "");
        site.module("typo", "", "int x = \"text\";");
        site.write("modules/empty/module.json", manifest("empty", ""));
        site.module("plain", "", "");
        site.write("modules/plain/src/plain/Entry.java", "package plain; class Entry {}");

        assertThat(site.refuses(
                        "module:enable",
                        "old",
                        "needy",
                        "rival",
                        "hen",
                        "egg",
                        "twin",
                        "typo",
                        "empty",
                        "plain",
                        "idel"))
                .contains(
                        "old requires core ^2.0, but core is 1.1.0.",
                        "old requires java <11, but java is "
                                + Runtime.version().feature(),
                        "needy requires idle *, which is not enabled. Run: velour module:enable idle needy",
                        "There is no module ghost.",
                        "needy requires old ~1.1, but old is 1.0.0.",
                        "rival conflicts with old 1.0.0. Disable one of them.",
                        "Modules require each other in a cycle: egg -> hen -> egg.",
                        "The name twin is used by modules/copy and modules/twin.",
                        "typo does not compile:\n  modules/typo/src/typo/Entry.java:5: incompatible types",
                        "empty: the entry class empty.Entry is in neither src/ nor lib/.",
                        "plain: the entry class plain.Entry is not a SiteModule.",
                        "There is no module idel. Did you mean idle?",
                        "Nothing was changed.")
                .doesNotContain("conflicts with hen");
        assertThat(site.folder().resolve("storage")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'name': 'shop',;                          module.json:1: not valid JSON
            [];                                        it must be a JSON object
            {'name': 'shop', 'version': '1'};          'entry' is missing
            {'name': 'Shop!'};                         'Shop!' is not a module
            {'name': 'core'};                          Velour uses the name
            {'version': 1.0};                          'version' must be in quotes
            {'version': 'soon'};                       'soon' is not a version
            {'entry': 'src/Shop.java'};                is not a class name
            {'requires': {'core': '=>1'}};             requires.core: '=>1' is not a constraint
            {'requires': ['core']};                    'requires' must be an object
            {'require': {}};                           there is no key 'require'. Did you mean requires?
            """)
    void aBadManifestIsExplained(String json, String message) throws IOException {
        site.write("modules/shop/module.json", json.replace('\'', '"'));

        assertThat(site.refuses("module:enable", "shop"))
                .contains("modules/shop/module.json", message.replace('\'', '"'));
        assertThat(site.succeeds("module:list")).contains("disabled, has problems", message.replace('\'', '"'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void filesWorkHoweverTheyWereSaved(String encoding) throws IOException {
        site.module("shop", "'description': 'Caf\u00e9', 'licence': 'MIT'", answers("description() + \" th\u00e9\""));
        for (Path file : Origin.files(site.folder())) {
            String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
            Files.writeString(file, mark + Files.readString(file).replace("\n", "\r\n"), Charset.forName(encoding));
        }
        site.write("modules/shop/src/shop/._Entry.java", "left by macOS");

        site.succeeds("module:enable", "shop");

        assertThat(site.get("/shop")).isEqualTo("Caf\u00e9 th\u00e9");
    }

    @Test
    void aBrokenModuleThatIsNotEnabledIsInNobodysWay() throws IOException {
        site.write("modules/draft/module.json", "{");
        site.module("shop", "", "");

        site.succeeds("module:enable", "shop");

        assertThat(site.succeeds("module:compile")).startsWith("Compiled shop.");
    }

    @Test
    void aModuleCannotReplaceAClassOfTheCore() throws IOException {
        site.module("shop", "", "");
        site.write("modules/shop/src/velour/http/Cookie.java", "package velour.http; public class Cookie {}");

        assertThat(site.refuses("module:enable", "shop")).contains("shop: a module cannot replace velour.http.Cookie");
    }

    @Test
    void aDamagedJarIsNamed() throws IOException {
        site.module("shop", "", "");
        site.write("modules/shop/lib/half.jar", "<html>Not found</html>");

        assertThat(site.refuses("module:enable", "shop")).contains("modules/shop/lib/half.jar is not a readable jar");
    }

    @Test
    void disablingWhatAnotherRequiresIsRefused() throws IOException {
        site.module("base", "", "");
        site.module("shop", "'requires': {'base': '*'}", "");
        site.succeeds("module:enable", "shop", "base");

        assertThat(site.refuses("module:disable", "base"))
                .contains("shop requires base. To disable both, run: velour module:disable shop base");
        assertThat(site.refuses("module:disable", "shpo")).contains("No module shpo is enabled. Did you mean shop?");
        site.succeeds("module:disable", "shop", "base");
        assertThat(site.succeeds("module:compile")).startsWith("No module is enabled.");
    }

    @Test
    void twoBrokenModulesCanBeDisabledOneByOne() throws IOException {
        site.module("shop", "", "not Java");
        site.write("storage/modules.json", "{\"enabled\": [\"shop\", \"gone\"]}");
        assertThat(site.succeeds("module:list")).contains("gone is enabled but missing");

        site.succeeds("module:disable", "gone");
        site.succeeds("module:disable", "shop");

        try (TestApp app = site.boot()) {
            assertThat(app.app().get(ModuleManager.class).enabled()).isEmpty();
        }
    }

    @Test
    void enablingAtTheSameTimeLosesNothing() throws IOException {
        List<String> names = List.of("a", "b", "c");
        for (String name : names) {
            site.module(name, "", "");
        }

        names.stream()
                .map(name -> CompletableFuture.runAsync(
                        () -> site.succeeds("module:enable", name), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(site.succeeds("module:compile")).startsWith("Compiled a, b, c.");
    }

    @Test
    void choicesFromANewerVelourOrDamagedOnesAreRefusedAndKept() throws IOException {
        site.module("shop", "", "");
        site.write("storage/modules.json", "{\"format\": 2, \"enabled\": []}");
        assertThat(site.refuses("module:enable", "shop"))
                .contains("storage/modules.json has format 2, from a newer Velour");
        assertThatThrownBy(site::boot).hasMessageContaining("from a newer Velour");

        site.write("storage/modules.json", "{\"enabled\": \"shop\"}");
        assertThat(site.refuses("module:disable", "shop")).contains("must look like {\"enabled\": [\"docs\"]}");
    }

    @Test
    void oldOutputIsRemovedExceptWhatAServerMayStillRun() throws IOException {
        for (int edit = 0; edit < 4; edit++) {
            site.module("shop", "", answers(String.valueOf(edit)));
            site.succeeds("module:enable", "shop");
        }

        assertThat(Origin.files(site.folder().resolve("storage/modules"))).hasSize(2);
    }
}
