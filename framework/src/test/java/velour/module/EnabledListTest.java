package velour.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.LoggedWarnings;

class EnabledListTest {
    private ModuleSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) {
        site = new ModuleSite(folder);
    }

    @Test
    void aSiteWithModulesAndNoListIsWarnedUntilItChooses() throws IOException {
        assertThat(warningsAtStart()).isEmpty();

        site.module("guard", "", "");
        assertThat(warningsAtStart())
                .singleElement()
                .asString()
                .contains("no storage/modules.json", "guard", "module:enable", "!/storage/modules.json");
        assertThat(site.folder().resolve("storage")).doesNotExist();

        site.succeeds("module:compile");
        assertThat(warningsAtStart()).hasSize(1);

        site.succeeds("module:disable", "guard");
        assertThat(warningsAtStart()).isEmpty();
    }

    @Test
    void modulesElsewhereAndBrokenOnesCountToo() throws IOException {
        site.moduleAt("vendor/guard", "guard", "", "");
        site.write("vendor/shop/module.json", "{");
        site.write(".env", "MODULES_PATHS=vendor");

        assertThat(warningsAtStart()).singleElement().asString().contains("guard, shop");
    }

    @Test
    void enablingSaysSoWhenGitWouldLeaveTheListBehind() throws IOException {
        site.module("guard", "", "");
        site.write(".gitignore", ".env\n/storage/\n!/storage/modules.json\n");
        assertThat(site.run("module:enable", "guard").err()).contains("Git ignores storage/modules.json");

        site.write(".gitignore", ".env\n/storage/*\n!/storage/modules.json\n");
        assertThat(site.run("module:enable", "guard").err()).isEmpty();
    }

    private List<String> warningsAtStart() {
        return LoggedWarnings.of(ModuleManager.class, () -> site.boot().close());
    }
}
