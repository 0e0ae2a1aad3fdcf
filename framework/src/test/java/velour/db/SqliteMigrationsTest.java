package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.Velour;
import velour.db.Migrations.Status;
import velour.kernel.Application;

class SqliteMigrationsTest {
    private static final String REBUILD = """
            CREATE TABLE new_orders (id INTEGER PRIMARY KEY, note TEXT);
            INSERT INTO new_orders (id) SELECT id FROM orders;
            drop /* the old one */ table orders;
            ALTER TABLE new_orders RENAME TO orders;
            """;

    @TempDir
    Path site;

    private Application app;
    private Database db;
    private Migrations migrations;

    @BeforeEach
    void boot() throws IOException {
        write("V1__orders.sql", """
                CREATE TABLE orders (id INTEGER PRIMARY KEY);
                CREATE TABLE lines (item TEXT, order_id INTEGER REFERENCES orders ON DELETE CASCADE);
                INSERT INTO orders VALUES (1), (2);
                INSERT INTO lines VALUES ('tea', 1), ('mint', 2);
                """);
        app = Velour.bootstrap(site, Map.of()).boot();
        db = app.get(Database.class);
        migrations = app.get(Migrations.class);
    }

    @AfterEach
    void close() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\n%sPRAGMA foreign_key_check;\nCOMMIT;\nPRAGMA foreign_keys=ON;",
                "begin immediate; %s end transaction; VACUUM",
                "PRAGMA foreign_keys = ON; %s"
            })
    void rebuildingATableKeepsTheRowsThatReferToIt(String around) throws IOException {
        write("V2__rebuild.sql", around.formatted(REBUILD));

        migrations.migrate();

        assertThat(items()).containsExactly("tea", "mint");
        assertThat(db.execute("DELETE FROM orders WHERE id = 1 AND note IS NULL"))
                .isEqualTo(1);
        assertThat(items()).containsExactly("mint");
        assertThat(migrations.migrate()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "PRAGMA foreign_keys=OFF; BEGIN; %s COMMIT; PRAGMA foreign_keys=ON;"})
    void aRebuildThatLosesARowIsUndoneAndCanBeMended(String around) throws IOException {
        write("V2__rebuild.sql", around.formatted(REBUILD.replace("FROM orders", "FROM orders WHERE id = 1")));

        assertThatThrownBy(migrations::migrate)
                .hasMessageContainingAll("V2__rebuild.sql", "Rows of lines that refer to no row of orders (1)");

        assertThat(items()).containsExactly("tea", "mint");
        assertThat(db.query(Map.class, "SELECT * FROM orders")).hasToString("[{id=1}, {id=2}]");
        write("V2__rebuild.sql", around.formatted(REBUILD));
        assertThat(migrations.migrate()).extracting(Status::script).containsExactly("V2__rebuild.sql");
    }

    @Test
    void aRebuildThatForgetsThePrimaryKeyIsUndone() throws IOException {
        write("V2__rebuild.sql", REBUILD.replace(" PRIMARY KEY", ""));

        assertThatThrownBy(migrations::migrate).hasMessageContaining("refers to no primary key");
        assertThat(items()).containsExactly("tea", "mint");
    }

    @Test
    void aFailureAfterTheFilesOwnCommitStillUndoesAllAndNamesItsLine() throws IOException {
        write("V2__bad.sql", "PRAGMA foreign_keys=OFF;\nBEGIN;\nDELETE FROM lines;\nCOMMIT;\n-- now\nDROP TABEL x;");

        assertThatThrownBy(migrations::migrate).hasMessageContainingAll("V2__bad.sql, line 6", "syntax error");
        assertThat(items()).containsExactly("tea", "mint");
        assertThat(migrations.status()).extracting(Status::state).endsWith("applied", "pending");
    }

    @Test
    void aDeleteStillCascadesInTheFileAfterARebuild() throws IOException {
        write("V2__rebuild.sql", REBUILD);
        write("V3__purge.sql", "-- No DROP TABLE here.\nDELETE FROM orders WHERE id = 1;");

        migrations.migrate();

        assertThat(items()).containsExactly("mint");
    }

    @Test
    void aBackupThatOpensAFileIsMadeBeforeItsChanges() throws IOException {
        write(
                "V2__purge.sql",
                "PRAGMA foreign_keys=OFF; VACUUM INTO '" + site.resolve("copy.db") + "'; DELETE FROM lines;");

        migrations.migrate();

        assertThat(items()).isEmpty();
        try (Application copy =
                Velour.bootstrap(site, Map.of("DB_URL", "jdbc:sqlite:copy.db")).boot()) {
            assertThat(copy.get(Database.class).query(String.class, "SELECT item FROM lines"))
                    .containsExactly("tea", "mint");
        }
    }

    @Test
    void rowsThatWereOrphansAlreadyBarNoRebuild() throws IOException {
        migrations.migrate();
        db.jdbi().useHandle(handle -> {
            handle.execute("PRAGMA foreign_keys = OFF");
            handle.execute("INSERT INTO lines VALUES ('lost', 9)");
            handle.execute("PRAGMA foreign_keys = ON");
        });
        write("V2__rebuild.sql", REBUILD);

        migrations.migrate();

        assertThat(items()).containsExactly("tea", "mint", "lost");
    }

    @Test
    void semicolonsAndKeywordsInTriggersTextAndCommentsEndNothing() throws IOException {
        write("V2__trigger.sql", """
                BEGIN; ;
                CREATE TRIGGER "a;b" AFTER INSERT ON orders BEGIN
                    INSERT INTO lines VALUES ('it''s; END; -- free', new.id); -- don't; stop
                    UPDATE lines SET item = CASE item WHEN 'tea' THEN 'thé' ELSE item END;
                END;
                SAVEPOINT s; DELETE FROM lines; ROLLBACK TO s;
                /* COMMIT; */ INSERT INTO [orders] VALUES (3);
                COMMIT -- the end""");

        migrations.migrate();

        assertThat(items()).containsExactly("thé", "mint", "it's; END; -- free");
    }

    @Test
    void aHistoryThatFlywayWroteByItselfStillFits() throws IOException {
        write("V2__unchecked.sql", "PRAGMA foreign_keys=OFF;\r\n" + REBUILD);
        write("R__view.sql", "CREATE VIEW items AS SELECT item FROM lines;");
        Flyway.configure()
                .dataSource("jdbc:sqlite:" + Files.createDirectory(site.resolve("storage")) + "/velour.db", null, null)
                .locations("filesystem:" + site.resolve("migrations"))
                .table("velour_history_site")
                .placeholderReplacement(false)
                .mixed(true)
                .load()
                .migrate();

        assertThat(migrations.migrate("site")).isEmpty();
        assertThat(migrations.status())
                .filteredOn(status -> status.set().equals("site"))
                .extracting(Status::state)
                .containsExactly("applied", "applied", "applied");
    }

    private List<String> items() {
        return db.query(String.class, "SELECT item FROM lines ORDER BY rowid");
    }

    private void write(String name, String sql) throws IOException {
        Files.writeString(Files.createDirectories(site.resolve("migrations")).resolve(name), sql);
    }
}
