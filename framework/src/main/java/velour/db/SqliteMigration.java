package velour.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.executor.Context;
import org.flywaydb.core.api.executor.MigrationExecutor;
import org.flywaydb.core.api.resolver.MigrationResolver;
import org.flywaydb.core.api.resolver.ResolvedMigration;
import org.flywaydb.core.internal.jdbc.Results;
import org.flywaydb.core.internal.parser.ParsingContext;
import org.flywaydb.core.internal.resolver.ResolvedMigrationImpl;
import org.flywaydb.core.internal.resolver.sql.SqlMigrationResolver;

/**
 * Runs one file on SQLite, as one transaction.
 *
 * <p>SQLite changes a table by copying and dropping it, and with foreign keys on, the drop deletes the rows that refer
 * to it. So a file that drops a table runs with them off, and they are checked before the commit. Any other file keeps
 * them on, since its DELETE may count on a cascade.
 */
final class SqliteMigration implements MigrationExecutor {
    private static final String PRAGMA = "PRAGMA (\\S+ \\. )?";
    private static final Pattern NEEDS_KEYS_OFF =
            Pattern.compile("DROP TABLE |" + PRAGMA + "FOREIGN_KEYS [=(] ['\"]?(OFF|FALSE|NO|0)\\b");
    private static final Pattern DONE_FOR_IT = Pattern.compile("(BEGIN|COMMIT|END) |" + PRAGMA + "FOREIGN_KEYS ");
    private static final Pattern ROLLBACK = Pattern.compile("ROLLBACK (?!(TRANSACTION )?TO )");
    private static final Pattern OUTSIDE_TRANSACTION =
            Pattern.compile("(VACUUM|DETACH) |" + PRAGMA + "(JOURNAL_MODE|SYNCHRONOUS|WAL_CHECKPOINT) ");

    private final String place;
    private final List<SqliteStatement> statements;
    private final String historyTable;
    private final boolean siteHasKeysOn;

    private SqliteMigration(String place, String sql, String historyTable, boolean siteHasKeysOn) {
        this.place = place;
        this.statements = SqliteStatement.split(sql);
        this.historyTable = historyTable;
        this.siteHasKeysOn = siteHasKeysOn;
    }

    /** Finds what Flyway would, with the same versions and checksums, and runs it this way. */
    static MigrationResolver resolver(Scripts scripts, boolean siteHasKeysOn) {
        return context -> new SqlMigrationResolver(
                        scripts,
                        context.sqlScriptExecutorFactory,
                        context.sqlScriptFactory,
                        context.configuration,
                        new ParsingContext())
                .resolveMigrations(context).stream()
                        .<ResolvedMigration>map(found -> new ResolvedMigrationImpl(
                                found.getVersion(),
                                found.getDescription(),
                                found.getScript(),
                                found.getChecksum(),
                                null,
                                found.getType(),
                                found.getPhysicalLocation(),
                                new SqliteMigration(
                                        found.getPhysicalLocation(),
                                        scripts.sql(found.getScript()),
                                        context.configuration.getTable(),
                                        siteHasKeysOn)))
                        .toList();
    }

    @Override
    public boolean shouldExecute() {
        return true;
    }

    /** If so, Flyway's transaction holds the history's row too. If not, {@link #execute} makes its own. */
    @Override
    public boolean canExecuteInTransaction() {
        return !has(OUTSIDE_TRANSACTION);
    }

    @Override
    public List<Results> execute(Context context) throws SQLException {
        Connection connection = context.getConnection();
        List<SqliteStatement> own = statements.stream()
                .filter(each -> !each.startsWith(DONE_FOR_IT))
                .toList();
        // One that opens the file stays first: it may be VACUUM INTO, for a backup.
        int leading = (int) own.stream()
                .takeWhile(each -> each.startsWith(OUTSIDE_TRANSACTION))
                .count();
        own.subList(0, leading).forEach(statement -> run(connection, statement));
        connection.setAutoCommit(false);
        try {
            change(connection);
        } catch (SQLException | FlywayException e) {
            connection.rollback();
            throw e;
        }
        if (has(OUTSIDE_TRANSACTION)) {
            connection.setAutoCommit(true);
            for (SqliteStatement statement : own.subList(leading, own.size())) {
                if (statement.startsWith(OUTSIDE_TRANSACTION)) {
                    run(connection, statement);
                }
            }
        }
        return List.of();
    }

    private void change(Connection connection) throws SQLException {
        boolean checked = siteHasKeysOn && has(NEEDS_KEYS_OFF);
        switchKeys(connection, siteHasKeysOn && !checked);
        Map<String, Long> before = checked ? brokenKeys(connection) : Map.of();
        for (SqliteStatement statement : statements) {
            if (statement.startsWith(ROLLBACK)) {
                throw new FlywayException(
                        at(statement) + "a file is one transaction, and cannot roll it back. Use a savepoint.");
            }
            if (!statement.startsWith(DONE_FOR_IT) && !statement.startsWith(OUTSIDE_TRANSACTION)) {
                run(connection, statement);
            }
        }
        if (checked) {
            // What was broken already is not this file's doing, and must not bar every migration.
            List<String> broken = new ArrayList<>();
            brokenKeys(connection).forEach((problem, count) -> {
                long more = count - before.getOrDefault(problem, 0L);
                if (more > 0) {
                    broken.add(problem + " (" + more + ")");
                }
            });
            if (!broken.isEmpty()) {
                throw new FlywayException(
                        place + " would break foreign keys, so nothing of it was kept:\n"
                                + String.join("\n", broken)
                                + "\nNo deletion cascades in a file that drops a table: copy every row, or delete those that refer to it.");
            }
        }
    }

    // SQLite ignores the switch inside a transaction. Nothing is written yet, but the lock is let go for a moment.
    private void switchKeys(Connection connection, boolean on) throws SQLException {
        if (first(connection, "PRAGMA foreign_keys").equals(on ? "1" : "0")) {
            return;
        }
        String count = "SELECT COUNT(*) FROM " + Dialect.SQLITE.quote(historyTable);
        String applied = first(connection, count);
        connection.setAutoCommit(true);
        try (Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA foreign_keys = " + on);
        }
        connection.setAutoCommit(false);
        if (!first(connection, count).equals(applied)) {
            throw new FlywayException("Another process is migrating this database. Let it finish first.");
        }
    }

    /** Table by table, because a key that names no unique column makes the check itself fail. */
    private static Map<String, Long> brokenKeys(Connection connection) throws SQLException {
        Map<String, Long> broken = new TreeMap<>();
        for (String table : column(connection, "SELECT name FROM sqlite_schema WHERE type = 'table'")) {
            try (PreparedStatement check = connection.prepareStatement(
                    "SELECT parent, COUNT(*) FROM pragma_foreign_key_check(?) GROUP BY parent")) {
                check.setString(1, table);
                try (ResultSet rows = check.executeQuery()) {
                    while (rows.next()) {
                        broken.put(
                                "Rows of " + table + " that refer to no row of " + rows.getString(1), rows.getLong(2));
                    }
                }
            } catch (SQLException e) {
                if (!String.valueOf(e.getMessage()).contains("foreign key mismatch")) {
                    throw e;
                }
                broken.put("A foreign key of " + table + " that refers to no primary key or unique column", 1L);
            }
        }
        return broken;
    }

    private void run(Connection connection, SqliteStatement statement) {
        try {
            column(connection, statement.sql());
        } catch (SQLException e) {
            throw new FlywayException(at(statement) + e.getMessage(), e);
        }
    }

    private static String first(Connection connection, String sql) throws SQLException {
        return column(connection, sql).get(0);
    }

    /** Runs any statement to its end, and returns its first column. */
    private static List<String> column(Connection connection, String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
        }
        return values;
    }

    private boolean has(Pattern kind) {
        return statements.stream().anyMatch(statement -> statement.startsWith(kind));
    }

    private String at(SqliteStatement statement) {
        return place + ", line " + statement.line() + ": ";
    }
}
