package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.Velour;
import velour.kernel.Application;

class DatabaseSettingsTest {
    @TempDir
    Path folder;

    @Test
    void theDefaultIsSqliteInStorageMadeOnFirstUse() throws IOException {
        Path site = Files.createDirectory(folder.resolve("my site?#50%"));
        try (Application app = Velour.bootstrap(site, Map.of()).boot()) {
            Database db = app.get(Database.class);
            assertThat(site).isEmptyDirectory();

            assertThat(db.queryOne(String.class, "PRAGMA journal_mode")).contains("wal");
            assertThat(db.queryOne(Integer.class, "PRAGMA busy_timeout")).contains(10_000);
            assertThat(site.resolve("storage/velour.db")).exists();
        }
    }

    @ParameterizedTest
    @CsvSource({"busy_timeout,250,250", "foreign_keys,off,0", "synchronous,NORMAL,1", "journal_mode,TRUNCATE,truncate"})
    void anOptionInASqliteUrlWinsOverTheDefault(String name, String value, String shown) {
        try (Application app = Velour.bootstrap(folder, Map.of("DB_URL", "jdbc:sqlite:a.db?" + name + "=" + value))
                .boot()) {
            app.get(Migrations.class).migrate();
            assertThat(app.get(Database.class).queryOne(String.class, "PRAGMA " + name))
                    .contains(shown);
        }
    }

    @Test
    void aSqliteFileOpensReadOnly() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("a.db"));
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE notes AS SELECT 'tea' AS body");
        }
        try (Application app = Velour.bootstrap(folder, Map.of("DB_URL", "jdbc:sqlite:file:a.db?mode=ro"))
                .boot()) {
            Database db = app.get(Database.class);
            assertThat(db.query(String.class, "SELECT body FROM notes")).containsExactly("tea");
            assertThatThrownBy(() -> db.execute("DELETE FROM notes")).hasMessageContaining("readonly");
        }
    }

    @Test
    void aSqliteFileOfANewerVelourKeepsEveryByte() throws IOException {
        try (Application app = Velour.bootstrap(folder, Map.of()).boot()) {
            app.get(Migrations.class).migrate();
            app.get(Database.class).execute("UPDATE velour_history_core SET version = '2.1'");
        }
        byte[] before = Files.readAllBytes(folder.resolve("storage/velour.db"));

        try (Application app = Velour.bootstrap(folder, Map.of()).boot()) {
            assertThatThrownBy(() -> app.get(Database.class).execute("CREATE TABLE t (a TEXT)"))
                    .hasMessageContaining("newer Velour");
        }
        assertThat(folder.resolve("storage/velour.db")).hasBinaryContent(before);
    }

    @Test
    void aFileThatIsNoDatabaseIsNamedAndKept() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.txt"), "Not a database. ".repeat(20));
        try (Application app = Velour.bootstrap(folder, Map.of("DB_URL", "jdbc:sqlite:notes.txt"))
                .boot()) {
            assertThatThrownBy(() -> app.get(Migrations.class).migrate())
                    .hasMessageContaining("Cannot open the database " + file);
        }
        assertThat(file).hasContent("Not a database. ".repeat(20));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mongodb://me:hunter2@127.0.0.1/site",
                "postgres://me:hunter2/x@127.0.0.1/site",
                "postgres://me:1?hunter2@127.0.0.1/site",
                "postgres://me:hunter2@127.0.0.1:99999/site",
                "jdbc:h2:site",
                "jdbc:sqlite::memory:",
                "jdbc:sqlite:",
                "jdbc:mysql://me:hunter2@127.0.0.1/site"
            })
    void anUnusableAddressFailsAtBoot(String url) {
        try (Application app = Velour.bootstrap(folder, Map.of("DB_URL", url))) {
            assertThatThrownBy(app::boot)
                    .hasMessageContaining("jdbc:postgresql://HOST/NAME")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MARIADB"})
    void theAccountComesFromSettingsAndAWrongOneIsExplained(TestDatabase kind) {
        String url = kind.create(folder).replace("jdbc:mariadb:", "jdbc:mysql:");
        String password = url.replaceFirst(".*password=(\\w+).*", "$1");
        String bare = url.replaceFirst("\\?.*", "");
        try (Application app =
                Velour.bootstrap(folder, Map.of("DB_URL", bare, "DB_USER", "velour", "DB_PASSWORD", password))) {
            assertThat(app.boot().get(Database.class).queryOne(Integer.class, "SELECT 1"))
                    .contains(1);
        }
        try (Application app = Velour.bootstrap(folder, Map.of("DB_URL", url.replace(password, "hunter2")))) {
            assertThatThrownBy(() -> app.boot().get(Database.class).execute("SELECT 1"))
                    .hasMessageContaining("db.password")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @ParameterizedTest
    @CsvSource({"createdAt,created_at", "userID,user_id", "HTMLBody,html_body", "line2Text,line2_text", "is_set,is_set"
    })
    void columnsAreSnakeCase(String field, String column) {
        assertThat(NameConverter.snakeCase().column(field)).isEqualTo(column);
    }

    @Test
    void tablesArePlural() {
        record Category() {}
        record TaxBox() {}
        record Day() {}
        NameConverter names = NameConverter.snakeCase();
        assertThat(names.table(Category.class) + " " + names.table(TaxBox.class) + " " + names.table(Day.class))
                .isEqualTo("categories tax_boxes days");
    }
}
