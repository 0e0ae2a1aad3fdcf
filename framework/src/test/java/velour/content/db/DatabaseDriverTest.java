package velour.content.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import velour.Velour;
import velour.content.ContentDriver;
import velour.content.ContentDriverContract;
import velour.content.ForbiddenPathException;
import velour.db.Database;
import velour.db.Migrations;
import velour.db.TestDatabase;
import velour.kernel.Application;

@ParameterizedClass
@EnumSource(TestDatabase.class)
class DatabaseDriverTest extends ContentDriverContract {
    @Parameter
    TestDatabase kind;

    private Application app;

    @BeforeEach
    void boot(@TempDir Path site) {
        app = Velour.bootstrap(site, Map.of("DB_URL", kind.create(site))).boot();
    }

    @AfterEach
    void close() {
        if (app != null) {
            app.close();
        }
    }

    @Override
    protected ContentDriver driver() {
        return new DatabaseDriver(app.get(Database.class), app.get(Migrations.class));
    }

    @Test
    void noNameIsBothAFileAndAFolder() {
        driver().write("a.md/b.md", new byte[1], null);
        for (String path : List.of("a.md", "a.md/b.md/c.md")) {
            assertThatThrownBy(() -> driver().write(path, new byte[1], null))
                    .isInstanceOf(ForbiddenPathException.class);
        }
        driver().delete("a.md/b.md", null);
        driver().write("a.md", new byte[1], ContentDriver.ABSENT);
        assertThat(driver().list("", folder -> true))
                .extracting(ContentDriver.Item::path)
                .containsExactly("a.md");
    }

    @Test
    void aChangeIsReportedByNameAndARestoredBackupAsEverything() throws Exception {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        AutoCloseable watch = driver().watch(seen::addAll);
        try (watch) {
            driver().write("茶.md", new byte[1], null);
            await().untilAsserted(() -> assertThat(seen).containsExactly("茶.md"));

            app.get(Database.class).execute("UPDATE velour_source_changes SET latest = 0");
            await().untilAsserted(() -> assertThat(seen).contains(""));
        }
    }
}
