package velour.db;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * Which rows a {@link DataMapper} works on, and in what order. It is immutable, and names fields, not columns.
 *
 * <p>All conditions must hold, unless {@link #or} joins them. A value means equality, null means IS NULL, and a collection means IN; an empty one
 * matches no row.
 */
public final class Query {
    private static final long NO_LIMIT = Long.MAX_VALUE;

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
        return with(Condition.anyOf(field, value, false));
    }

    /** The opposite of {@link #and(String, Object)}. A row whose field is null differs from every value but null. */
    public Query not(String field, @Nullable Object value) {
        return with(Condition.anyOf(field, value, true));
    }

    /** The rows whose field is {@code <} the value. A null field matches none of the four comparisons. */
    public Query lessThan(String field, Object value) {
        return with(Condition.comparing(field, "<", value));
    }

    /** The rows whose field is {@code <=} the value. */
    public Query atMost(String field, Object value) {
        return with(Condition.comparing(field, "<=", value));
    }

    /** The rows whose field is {@code >} the value. */
    public Query greaterThan(String field, Object value) {
        return with(Condition.comparing(field, ">", value));
    }

    /** The rows whose field is {@code >=} the value. */
    public Query atLeast(String field, Object value) {
        return with(Condition.comparing(field, ">=", value));
    }

    /**
     * Matches text: {@code %} is any run of characters, {@code _} is any one, and a backslash makes the next stand for
     * itself. The case of A to Z never matters; that of other letters is up to the database.
     */
    public Query like(String field, String pattern) {
        return with(Condition.like(field, pattern));
    }

    /** As {@link #like}, for text that occurs anywhere in the field and has no wildcards, such as a visitor's. */
    public Query contains(String field, String text) {
        return like(field, "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%");
    }

    /** The rows that meet all the conditions so far, or all of the other's. Later conditions narrow both. */
    public Query or(Query other) {
        other.requireOnlyConditions();
        if (conditions.isEmpty() || other.conditions.isEmpty()) {
            return new Query(List.of(), order, limit, offset);
        }
        List<Condition> sides =
                List.of(Condition.joining("AND", conditions), Condition.joining("AND", other.conditions));
        return new Query(List.of(Condition.joining("OR", sides)), order, limit, offset);
    }

    /** Adds the other's conditions as a group, as if in brackets. */
    public Query and(Query other) {
        other.requireOnlyConditions();
        return other.conditions.isEmpty() ? this : with(Condition.joining("AND", other.conditions));
    }

    private Query with(Condition condition) {
        return new Query(plus(conditions, condition), order, limit, offset);
    }

    private void requireOnlyConditions() {
        if (!order.isEmpty() || limit != NO_LIMIT || offset != 0) {
            throw new VelourException(
                    "A query inside another cannot have an order, a limit or an offset. Give them to the outer one.");
        }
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
        return conditions.isEmpty()
                ? ""
                : " WHERE " + Condition.joining("AND", conditions).sql(column, arguments);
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
