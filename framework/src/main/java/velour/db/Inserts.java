package velour.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/** Inserts rows and gets their keys back. It asks the database which columns those are, once for each table. */
final class Inserts {
    private final Map<String, List<String>> primaryKeys = new ConcurrentHashMap<>();
    private final Database db;
    private final Dialect dialect;

    Inserts(Database db) {
        this.db = db;
        this.dialect = db.connections.dialect;
    }

    /** Inserts the columns that are not null. Returns the primary key, or null unless that is one column. */
    @Nullable
    Object insert(String name, Map<String, @Nullable Object> columns, Class<?> keyType) {
        columns.values().removeIf(Objects::isNull);
        String sql = "INSERT INTO " + dialect.quote(name) + valuesClause(columns.keySet());
        List<@Nullable Object> arguments = SqlValues.untyped(new ArrayList<>(columns.values()));
        List<String> key = primaryKey(name);
        if (key.size() != 1) {
            db.execute(sql, arguments.toArray());
            return null;
        }
        RowMapper<Object> id = (row, context) -> db.values.read(row, 1, keyType);
        if (dialect == Dialect.MYSQL) {
            // MySQL has no RETURNING. MariaDB has, and needs it for a generated key that is not a number.
            Optional<String> given = columns.keySet().stream()
                    .filter(key.get(0)::equalsIgnoreCase)
                    .findFirst();
            if (given.isPresent() && SqlValues.boxed(keyType).isInstance(columns.get(given.get()))) {
                db.execute(sql, arguments.toArray());
                return columns.get(given.get());
            }
            if (!isMariaDb()) {
                return db.run(
                                sql,
                                handle -> db.bind(handle.createUpdate(sql), arguments)
                                        .executeAndReturnGeneratedKeys()
                                        .map(id)
                                        .findFirst())
                        .orElse(null);
            }
        }
        return db.list(sql + " RETURNING " + dialect.quote(key.get(0)), arguments, id).stream()
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private boolean isMariaDb() {
        return db.run(
                "(server version)",
                handle -> handle.getConnection()
                        .getMetaData()
                        .getDatabaseProductName()
                        .equals("MariaDB"));
    }

    private String valuesClause(Collection<String> columns) {
        if (columns.isEmpty()) {
            return dialect == Dialect.MYSQL ? " () VALUES ()" : " DEFAULT VALUES";
        }
        return columns.stream().map(dialect::quote).collect(Collectors.joining(", ", " (", ")")) + " VALUES (?"
                + ", ?".repeat(columns.size() - 1) + ")";
    }

    List<String> primaryKey(String name) {
        List<String> known = primaryKeys.get(name);
        if (known != null) {
            return known;
        }
        // Also checks the name, and fails for a missing table, whose lack of a key must not be remembered.
        String probe = "SELECT 1 FROM " + dialect.quote(name) + " WHERE 1 = 0";
        db.query(Long.class, probe);
        List<String> key = db.run(probe, handle -> {
            Connection connection = handle.getConnection();
            List<String> columns = new ArrayList<>();
            try (ResultSet keys =
                    connection.getMetaData().getPrimaryKeys(connection.getCatalog(), connection.getSchema(), name)) {
                while (keys.next()) {
                    columns.add(keys.getString("COLUMN_NAME"));
                }
            }
            return columns;
        });
        primaryKeys.put(name, key);
        return key;
    }
}
