package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.Velour;
import velour.kernel.Application;
import velour.support.UnavailableException;

class SqliteTransactionsTest {
    private Application app;
    private Database db;
    private Connection rival;

    @BeforeEach
    void boot(@TempDir Path site) throws SQLException {
        String url = TestDatabase.SQLITE.create(site) + "?busy_timeout=0";
        app = Velour.bootstrap(site, Map.of("DB_URL", url)).boot();
        db = app.get(Database.class);
        db.execute("CREATE TABLE notes (body TEXT UNIQUE)");
        rival = DriverManager.getConnection(url);
    }

    @AfterEach
    void close() throws SQLException {
        rival.close();
        app.close();
    }

    /** Asking for it again is what could fail after the work was kept. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void endingATransactionDoesNotTakeTheWriteLockAgain(boolean commit) throws SQLException {
        db.jdbi().useHandle(handle -> {
            Connection connection = handle.getConnection();
            connection.setAutoCommit(false);
            handle.execute("INSERT INTO notes VALUES ('mine')");
            if (commit) {
                connection.commit();
            } else {
                connection.rollback();
            }
            asRival("BEGIN IMMEDIATE");
            connection.setAutoCommit(true);
        });
        assertThat(notes()).hasSize(commit ? 1 : 0);
    }

    @Test
    void aTransactionThatNeverGotTheLockLeavesItsConnectionSound() throws SQLException {
        asRival("BEGIN IMMEDIATE");
        assertThatThrownBy(() -> db.transaction(() -> add("refused"))).isInstanceOf(UnavailableException.class);
        asRival("ROLLBACK");
        db.jdbi()
                .useHandle(handle ->
                        assertThat(handle.getConnection().getAutoCommit()).isTrue());

        assertThatThrownBy(() -> db.transaction(() -> {
                    add("undone");
                    throw new IllegalStateException("changed my mind");
                }))
                .hasMessage("changed my mind");
        db.transaction(() -> add("kept"));
        asRival("INSERT INTO notes VALUES ('rival')");

        assertThat(notes()).containsExactly("kept", "rival");
    }

    @Test
    void nothingIsKeptAfterSqliteRollsBackByItself() {
        assertThatThrownBy(() -> db.transaction(() -> {
                    add("first");
                    assertThatThrownBy(() -> db.execute("INSERT OR ROLLBACK INTO notes VALUES ('first')"))
                            .isInstanceOf(DatabaseException.class);
                    add("second");
                }))
                .isInstanceOf(DatabaseException.class);
        assertThat(notes()).isEmpty();

        db.transaction(() -> add("later"));
        assertThat(notes()).containsExactly("later");
    }

    private int add(String body) {
        return db.execute("INSERT INTO notes VALUES (?)", body);
    }

    private List<String> notes() {
        return db.query(String.class, "SELECT body FROM notes ORDER BY rowid");
    }

    private void asRival(String sql) throws SQLException {
        try (Statement statement = rival.createStatement()) {
            statement.execute(sql);
        }
    }
}
