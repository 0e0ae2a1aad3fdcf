package velour.db;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * Which rows a {@link DataMapper} works on, and in what order. It is immutable, and names fields, not columns.
 *
 * <p>All conditions must hold. A value means equality, null means IS NULL, and a collection means IN; an empty one
 * matches no row.
 */
public final class Query {
    private static final long NO_LIMIT = Long.MAX_VALUE;

    private record Condition(String field, List<Object> values, boolean orNull) {}

    private record Order(String field, String direction) {}

    private final List<Condition> conditions;
    private final List<Order> order;
    private final long limit;
    private final long offset;

    private Query(List<Condition> conditions, List<Order> order, long limit, long offset) {
        if (limit < 0 || offset < 0) {
            throw new VelourException(
                    "A query's limit and offset cannot be negative: got " + Math.min(limit, offset) + ".");
        }
        this.conditions = conditions;
        this.order = order;
        this.limit = limit;
        this.offset = offset;
    }

    /** Every row. */
    public static Query all() {
        return new Query(List.of(), List.of(), NO_LIMIT, 0);
    }

    public static Query where(String field, @Nullable Object value) {
        return all().and(field, value);
    }

    /** One condition for each entry. */
    public static Query where(Map<String, ?> conditions) {
        Query query = all();
        for (Map.Entry<String, ?> condition : conditions.entrySet()) {
            query = query.and(condition.getKey(), condition.getValue());
        }
        return query;
    }

    public Query and(String field, @Nullable Object value) {
        Object given = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        Collection<?> any = given instanceof Collection<?> several ? several : Collections.singleton(given);
        List<Object> values =
                any.stream().filter(Objects::nonNull).map(Object.class::cast).toList();
        return new Query(
                plus(conditions, new Condition(field, values, values.size() < any.size())), order, limit, offset);
    }

    /** Adds an ascending sort key, after those already given. */
    public Query orderBy(String field) {
        return new Query(conditions, plus(order, new Order(field, " ASC")), limit, offset);
    }

    /** Adds a descending sort key, after those already given. */
    public Query orderByDescending(String field) {
        return new Query(conditions, plus(order, new Order(field, " DESC")), limit, offset);
    }

    public Query limit(long rows) {
        return new Query(conditions, order, rows, offset);
    }

    public Query offset(long rows) {
        return new Query(conditions, order, limit, rows);
    }

    Query first() {
        return limit(Math.min(limit, 1));
    }

    /** Keeps a forgotten condition, or a limit that would be ignored, from changing a whole table. */
    void requireSafeToChange(String action, String table) {
        if (conditions.isEmpty() || limit != NO_LIMIT || offset != 0) {
            throw new VelourException("Refusing to " + action + " " + table + ": the query needs a condition, and no"
                    + " limit or offset. To " + action + " every row, write the SQL with Database.execute.");
        }
    }

    /** The WHERE clause, whose values are added to the arguments. */
    String whereClause(UnaryOperator<String> column, List<@Nullable Object> arguments) {
        StringJoiner sql = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
        for (Condition condition : conditions) {
            String name = column.apply(condition.field());
            StringJoiner any = new StringJoiner(" OR ", "(", ")").setEmptyValue("1 = 0");
            int count = condition.values().size();
            if (count > 0) {
                any.add(name + (count == 1 ? " = ?" : " IN (?" + ", ?".repeat(count - 1) + ")"));
                arguments.addAll(condition.values());
            }
            if (condition.orNull()) {
                any.add(name + " IS NULL");
            }
            sql.add(any.toString());
        }
        return sql.toString();
    }

    String orderAndRange(UnaryOperator<String> column) {
        StringJoiner sql = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
        order.forEach(key -> sql.add(column.apply(key.field()) + key.direction()));
        return sql + (limit == NO_LIMIT && offset == 0 ? "" : " LIMIT " + limit + " OFFSET " + offset);
    }

    private static <T> List<T> plus(List<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).toList();
    }
}
