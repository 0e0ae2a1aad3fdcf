package velour.db;

import java.lang.reflect.Type;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** Turns the rows of one result into simple values, maps, or whatever the hydrator builds. */
final class RowReader<T> implements RowMapper<T> {
    private final Class<T> type;
    private final Database db;
    private final Hydrator hydrator;
    private final Function<String, @Nullable String> columnOf;
    private final Map<String, Integer> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Integer> fields = new HashMap<>();

    RowReader(Class<T> type, Database db, Hydrator hydrator, Function<String, @Nullable String> columnOf) {
        this.type = type;
        this.db = db;
        this.hydrator = hydrator;
        this.columnOf = columnOf;
    }

    @Override
    @SuppressWarnings("unchecked") // The value was read as the type, which Class.cast cannot confirm for a primitive.
    public @Nullable T map(ResultSet result, StatementContext context) throws SQLException {
        if (SqlValues.isScalar(type)) {
            return (T) db.values.read(result, 1, type);
        }
        if (type == Map.class) {
            Map<String, Object> row = new LinkedHashMap<>();
            for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                row.put(result.getMetaData().getColumnLabel(i), result.getObject(i));
            }
            return type.cast(row);
        }
        if (columns.isEmpty()) {
            ResultSetMetaData labels = result.getMetaData();
            for (int i = 1; i <= labels.getColumnCount(); i++) {
                columns.putIfAbsent(labels.getColumnLabel(i), i);
            }
        }
        return hydrator.hydrate(type, new Hydrator.Row() {
            @Override
            public boolean has(String field) {
                return index(field) > 0;
            }

            @Override
            public @Nullable Object get(String field, Type as) {
                if (!has(field)) {
                    throw new VelourException("The row has no column for " + type.getSimpleName() + "." + field
                            + ". Its columns are " + columns.keySet() + ".");
                }
                try {
                    return db.values.read(result, index(field), as);
                } catch (SQLException e) {
                    throw db.connections.explain(e, context.getRawSql());
                }
            }
        });
    }

    private int index(String field) {
        return fields.computeIfAbsent(field, name -> {
            String column = columnOf.apply(name);
            return column == null ? 0 : columns.getOrDefault(column, 0);
        });
    }
}
