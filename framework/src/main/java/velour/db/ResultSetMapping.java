package velour.db;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Hints;

/**
 * An explicit table, and a column for each field, for {@link DataMapper#withMapping}. It holds for reads, writes,
 * conditions and order alike. A field that it leaves out is neither read nor written. One that the entity lacks is
 * refused, except in reading or updating through a narrower class whose own fields are all mapped. It is immutable.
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

    /** Refuses a mapped field that is not among the entity's. */
    void requireFields(Class<?> entity, Set<String> fields) {
        for (String field : columns.keySet()) {
            if (!fields.contains(field)) {
                String column = columns.get(field);
                List<String> unmapped = fields.stream()
                        .filter(each -> !columns.containsKey(each))
                        .toList();
                throw new VelourException("The mapping of " + table + " names the field " + field + ", which "
                        + entity.getSimpleName() + " lacks."
                        + (fields.contains(column) ? swapped(field) : Hints.didYouMean(field, unmapped))
                        + "\n  Its fields are " + String.join(", ", fields) + ".");
            }
        }
    }

    /** Like {@link #requireFields}, but lets a class stand for a part of the row. */
    void requireFieldsOrPart(Class<?> entity, Set<String> fields) {
        if (!columns.keySet().containsAll(fields)) {
            requireFields(entity, fields);
        }
    }

    VelourException unmapped(String field) {
        return new VelourException("The mapping of " + table + " has no field " + field + "."
                + columns.entrySet().stream()
                        .filter(pair -> pair.getValue().equals(field))
                        .map(pair -> " That is the column of " + pair.getKey()
                                + ". Use that name, or if the arguments are swapped, write map(\"" + field + "\", \""
                                + pair.getKey() + "\").")
                        .findFirst()
                        .orElse(" Add it with map(field, column)."));
    }

    private String swapped(String field) {
        return " The arguments look swapped: the field comes first, as in map(\"" + columns.get(field) + "\", \""
                + field + "\").";
    }

    String tableName() {
        return table;
    }

    @Nullable
    String column(String field) {
        return columns.get(field);
    }
}
