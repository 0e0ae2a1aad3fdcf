package velour.db;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * An explicit table, and a column for each field, for {@link DataMapper#withMapping}. It holds for reads, writes,
 * conditions and order alike. A field that it leaves out is neither read nor written. It is immutable.
 */
public final class ResultSetMapping {
    private final String table;
    private final Map<String, String> columns;

    private ResultSetMapping(String table, Map<String, String> columns) {
        this.table = table;
        this.columns = columns;
    }

    /** A mapping with no columns yet. */
    public static ResultSetMapping table(String table) {
        return new ResultSetMapping(table, Map.of());
    }

    /** Returns a mapping that also keeps this field in that column. */
    public ResultSetMapping map(String field, String column) {
        if (columns.containsKey(field) || columns.containsValue(column)) {
            throw new VelourException("The mapping of " + table + " already has the field " + field + " or the column "
                    + column + ". Map each once.");
        }
        Map<String, String> more = new LinkedHashMap<>(columns);
        more.put(field, column);
        return new ResultSetMapping(table, more);
    }

    String tableName() {
        return table;
    }

    @Nullable
    String column(String field) {
        return columns.get(field);
    }
}
