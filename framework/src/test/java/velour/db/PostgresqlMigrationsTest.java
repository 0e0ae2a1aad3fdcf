package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.Velour;
import velour.kernel.Application;

class PostgresqlMigrationsTest {
    @TempDir
    Path site;

    @Test
    void anIndexIsBuiltAndDroppedConcurrently() throws IOException {
        try (Application app = with("""
                CREATE INDEX CONCURRENTLY old ON notes (body);
                create index concurrently by_body ON notes (body);
                REINDEX INDEX CONCURRENTLY by_body;
                DROP INDEX CONCURRENTLY old;""")) {
            app.get(Migrations.class).migrate("site");

            assertThat(
                            app.get(Database.class)
                                    .query(
                                            String.class,
                                            "SELECT indexrelid::regclass::text FROM pg_index WHERE indisvalid AND indrelid = 'notes'::regclass"))
                    .containsExactly("by_body");
        }
    }

    @Test
    void aFailureOutsideATransactionSaysThatItNeedsRepair() throws IOException {
        try (Application app = with("CREATE UNIQUE INDEX CONCURRENTLY by_body ON notes (body);")) {
            assertThatThrownBy(() -> app.get(Migrations.class).migrate("site"))
                    .hasMessageContainingAll("could not create unique index", "migrate --repair");
        }
    }

    private Application with(String sql) throws IOException {
        Path folder = Files.createDirectory(site.resolve("migrations"));
        Files.writeString(
                folder.resolve("V1__notes.sql"),
                "CREATE TABLE notes (body TEXT); INSERT INTO notes VALUES ('a'), ('a');");
        Files.writeString(folder.resolve("V2__index.sql"), sql);
        // Turns a hang into a failure.
        String url = TestDatabase.POSTGRESQL.create(site) + "&options=-c%20lock_timeout=30s";
        return Velour.bootstrap(site, Map.of("DB_URL", url)).boot();
    }
}
