package velour.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import velour.support.VelourException;

/** The tables of a feature that makes them itself, on first use. Script N of the list brings them to version N. */
final class FeatureSchema {
    private final Database db;
    private final String name;
    private final String table;

    FeatureSchema(Database db, String name) {
        if (!name.matches("[a-z0-9_]{1,40}")) {
            throw new VelourException("\"" + name
                    + "\" cannot name a feature's tables. Use up to 40 lower-case letters, digits and underscores.");
        }
        this.db = db;
        this.name = name;
        // Not velour_history_NAME, which belongs to a module of that name.
        this.table = "velour_schema_" + name;
    }

    boolean exists() {
        return db.connections.mayExist()
                && db.run(table, handle -> Connections.version(handle.getConnection(), table)) > 0;
    }

    /** Returns whether the tables are there for good, and do not go with a transaction that may yet be undone. */
    boolean require(Class<?> owner, List<String> files) {
        for (int i = 0; i < files.size(); i++) {
            if (!files.get(i).startsWith("V" + (i + 1) + "__")) {
                throw new VelourException("The migration " + files.get(i) + " of " + name
                        + " is out of place. Name it V" + (i + 1) + "__WHAT.sql.");
            }
        }
        Dialect dialect = db.connections.dialect;
        if (dialect == Dialect.SQLITE) {
            boolean lasting = !db.run(table, handle -> handle.isInTransaction());
            if (db.run(table, handle -> version(handle.getConnection(), files)) < files.size()) {
                db.transaction(() -> applyHere(Scripts.beside(owner, files, dialect), files));
            }
            return lasting;
        }
        db.query(Long.class, "SELECT 1"); // Explains a bad address.
        int version;
        // Apart from the caller's transaction, whose snapshot may be older than the tables.
        try (Connection connection = db.connections.direct().getConnection()) {
            version = version(connection, files);
        } catch (SQLException e) {
            throw db.connections.explain(e, table);
        }
        if (version < files.size()) {
            new FlywayRunner(db, name, table, Scripts.beside(owner, files, dialect)).migrateAfterAnyFailure();
        }
        return true;
    }

    // Flyway's own connection would wait for SQLite's one write lock, which the caller's transaction may hold.
    private boolean applyHere(Scripts scripts, List<String> files) {
        return db.run(table, handle -> {
            Connection connection = handle.getConnection();
            try (Statement statement = connection.createStatement()) {
                int version = version(connection, files);
                statement.execute("CREATE TABLE IF NOT EXISTS " + table
                        + " (version TEXT PRIMARY KEY, success BOOLEAN NOT NULL)");
                for (String file : files.subList(version, files.size())) {
                    for (SqliteStatement each : SqliteStatement.split(scripts.sql(file))) {
                        statement.execute(each.sql());
                    }
                    statement.execute("INSERT INTO " + table + " VALUES (" + ++version + ", TRUE)");
                }
            }
            return true;
        });
    }

    private int version(Connection connection, List<String> files) throws SQLException {
        int version = Connections.version(connection, table);
        if (version > files.size()) {
            throw new VelourException(
                    "The tables for " + name + " were made by a newer Velour, and are left as they are."
                            + "\n  Run that version, or point db.url at another database.");
        }
        return version;
    }
}
