package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.db.Database;
import velour.kernel.Application;
import velour.module.BaseModule;
import velour.testing.TestApp;

class ModuleUnderTestTest {
    @TempDir
    Path module;

    @TempDir
    Path site;

    public static final class Built extends BaseModule {
        long rows = -1;

        @Override
        public void boot(Application app) {
            rows = app.get(Database.class)
                    .queryOne(Long.class, "SELECT COUNT(*) FROM notes")
                    .orElseThrow();
        }
    }

    @Test
    void aModuleIsCompiledAndRunsInTheWholeCmsWithNothingWritten() throws IOException {
        Cli.in(module)
                .file("module.json", "{\"name\": \"shop\", \"version\": \"1.0.0\", \"entry\": \"shop.Shop\"}")
                .file("public/price.txt", "9")
                .file("src/shop/Shop.java", "package shop; public class Shop extends velour.module.BaseModule {}");

        try (TestApp app = TestApp.in(site)
                .file("content/tea.md", "# Oolong")
                .module(module)
                .boot()) {
            assertThat(app.get("/price.txt").text()).isEqualTo("9");
            assertThat(app.get("/search?q=oolong").text()).contains("/tea");
            assertThat(app.get("/api/pages/none").header("Velour-Hint")).isEmpty();
        }
        assertThat(site.resolve("storage")).doesNotExist();
    }

    @Test
    void aModuleThatTheTestsBuildCompiledSharesItsClassesAndIsMigrated() throws IOException {
        Cli.in(module)
                .file(
                        "module.json",
                        "{\"name\": \"notes\", \"version\": \"1.0.0\", \"entry\": \"" + Built.class.getName() + "\"}")
                .file("migrations/V1__notes.sql", "CREATE TABLE notes (id INTEGER); INSERT INTO notes VALUES (1);")
                .file("src/Unused.java", "not compiled again");

        try (TestApp app = TestApp.in(site).module(module).boot()) {
            assertThat(app.app().get(Built.class).rows).isEqualTo(1);
        }
    }
}
