package velour.db;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * Maps records and plain classes to rows. It is immutable and thread-safe; the {@code with} methods return a variant.
 * Values are always bound, and names are checked and quoted.
 *
 * <p>Text, numbers, booleans, byte arrays, enums (by name), UUIDs and {@code java.time} values are plain columns, and
 * anything else is JSON. A time with a zone or offset is stored, and comes back, in UTC.
 */
public final class DataMapper {
    private final Database db;
    private final Dialect dialect;
    private final NameConverter names;
    private final Hydrator hydrator;
    private final @Nullable String table;
    private final @Nullable ResultSetMapping mapping;
    private final Inserts inserts;

    DataMapper(Database db) {
        this(db, NameConverter.snakeCase(), Hydrator.reflective(), null, null, new Inserts(db));
    }

    private DataMapper(
            Database db,
            NameConverter names,
            Hydrator hydrator,
            @Nullable String table,
            @Nullable ResultSetMapping mapping,
            Inserts inserts) {
        this.db = db;
        this.dialect = db.connections.dialect;
        this.names = names;
        this.hydrator = hydrator;
        this.table = table;
        this.mapping = mapping;
        this.inserts = inserts;
    }

    /** Returns a mapper that uses this table whatever the class. */
    public DataMapper withTable(String table) {
        return new DataMapper(db, names, hydrator, table, mapping, inserts);
    }

    /** Returns a mapper that takes the table and every column from the mapping. */
    public DataMapper withMapping(ResultSetMapping mapping) {
        return new DataMapper(db, names, hydrator, mapping.tableName(), mapping, inserts);
    }

    public DataMapper withNames(NameConverter names) {
        return new DataMapper(db, names, hydrator, table, mapping, inserts);
    }

    public DataMapper withHydrator(Hydrator hydrator) {
        return new DataMapper(db, names, hydrator, table, mapping, inserts);
    }

    /** The database behind this mapper, for SQL and transactions. */
    public Database connection() {
        return db;
    }

    /**
     * Inserts a row. Null fields, and a primary key of zero, are left out so that the database fills them in.
     *
     * @return the primary key if it is one whole number, or else 0
     */
    public long insert(Object entity) {
        Object id = insertRow(entity, Object.class);
        return isWholeNumber(id) ? ((Number) Objects.requireNonNull(id)).longValue() : 0;
    }

    /** Like {@link #insert(Object)}, and returns a one-column primary key of any type, such as a generated UUID. */
    public <K> K insert(Object entity, Class<K> keyType) {
        String name = tableOf(entity.getClass());
        return db.transaction(() -> {
            Object id = insertRow(entity, keyType);
            if (!SqlValues.boxed(keyType).isInstance(id)) {
                throw new VelourException("Nothing was inserted: " + name + " has no one-column primary key of type "
                        + keyType.getSimpleName() + " to return. Use insert(entity).");
            }
            @SuppressWarnings("unchecked") // Checked just above; Class.cast would refuse a primitive type.
            K key = (K) Objects.requireNonNull(id);
            return key;
        });
    }

    /**
     * Writes every field, null ones too, to the matching rows. A primary key that is null or zero is left as it is.
     *
     * @return how many rows matched
     * @throws VelourException if the query has no condition, or has a limit or offset
     */
    public int update(Object entity, Query query) {
        String name = tableOf(entity.getClass());
        return updateColumns(name, columnsOf(entity, name), query);
    }

    /** Like {@link #update(Object, Query)}, for the given fields only. */
    public int update(Class<?> type, Map<String, ?> changes, Query query) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        changes.forEach((field, value) -> columns.put(requireColumn(field), value));
        return updateColumns(tableOf(type), columns, query);
    }

    /**
     * Deletes the matching rows and returns how many there were.
     *
     * @throws VelourException if the query has no condition, or has a limit or offset
     */
    public int delete(Class<?> type, Query query) {
        query.requireSafeToChange("delete from", tableOf(type));
        List<@Nullable Object> arguments = new ArrayList<>();
        String sql = "DELETE FROM " + dialect.quote(tableOf(type)) + query.whereClause(this::quoted, arguments);
        return db.execute(sql, SqlValues.untyped(arguments).toArray());
    }

    /** Counts the matching rows. The query's limit and offset are ignored, so one query gives a page and the total. */
    public long count(Class<?> type, Query query) {
        List<@Nullable Object> arguments = new ArrayList<>();
        String sql =
                "SELECT COUNT(*) FROM " + dialect.quote(tableOf(type)) + query.whereClause(this::quoted, arguments);
        return db.queryOne(Long.class, sql, SqlValues.untyped(arguments).toArray())
                .orElseThrow();
    }

    /** Returns the first matching row. */
    public <T> Optional<T> findOne(Class<T> type, Query query) {
        return findAll(type, query.first()).stream().findFirst();
    }

    public <T> List<T> findAll(Class<T> type, Query query) {
        List<@Nullable Object> arguments = new ArrayList<>();
        return db.list(select(type, query, arguments), SqlValues.untyped(arguments), reader(type));
    }

    /**
     * Like {@link #findAll}, in constant memory. The stream holds a connection until it is used up or closed, so open
     * it in a try-with-resources statement.
     */
    public <T> Stream<T> iterateAll(Class<T> type, Query query) {
        List<@Nullable Object> arguments = new ArrayList<>();
        return db.stream(select(type, query, arguments), SqlValues.untyped(arguments), reader(type));
    }

    <T> RowMapper<T> reader(Class<T> type) {
        if (mapping != null
                && hydrator instanceof ReflectiveHydrator known
                && !SqlValues.isScalar(type)
                && type != Map.class) {
            mapping.requireFieldsOrPart(type, known.fieldNames(type));
        }
        return new RowReader<>(type, db, hydrator, this::column);
    }

    private String select(Class<?> type, Query query, List<@Nullable Object> arguments) {
        return "SELECT * FROM " + dialect.quote(tableOf(type)) + query.whereClause(this::quoted, arguments)
                + query.orderAndRange(this::quoted);
    }

    private @Nullable Object insertRow(Object entity, Class<?> keyType) {
        String name = tableOf(entity.getClass());
        if (mapping != null && hydrator instanceof ReflectiveHydrator known) {
            mapping.requireFields(entity.getClass(), known.fieldNames(entity.getClass()));
        }
        return inserts.insert(name, columnsOf(entity, name), keyType);
    }

    private int updateColumns(String name, Map<String, @Nullable Object> columns, Query query) {
        query.requireSafeToChange("update", name);
        if (columns.isEmpty()) {
            throw new VelourException("Cannot update " + name + ": there is no field to write.");
        }
        List<@Nullable Object> arguments = new ArrayList<>(columns.values());
        String sql = "UPDATE " + dialect.quote(name) + " SET "
                + columns.keySet().stream()
                        .map(column -> dialect.quote(column) + " = ?")
                        .collect(Collectors.joining(", "))
                + query.whereClause(this::quoted, arguments);
        return db.execute(sql, SqlValues.untyped(arguments).toArray());
    }

    /** The entity's values by column, without a primary key that is not set yet. */
    private Map<String, @Nullable Object> columnsOf(Object entity, String name) {
        Map<String, @Nullable Object> fields = hydrator.extract(entity);
        if (mapping != null) {
            mapping.requireFieldsOrPart(entity.getClass(), fields.keySet());
        }
        List<String> key = inserts.primaryKey(name);
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        fields.forEach((field, held) -> {
            String column = column(field);
            Object value = held instanceof Optional<?> optional ? optional.orElse(null) : held;
            boolean unset = value == null || (isWholeNumber(value) && ((Number) value).longValue() == 0);
            if (column != null && !(unset && key.size() == 1 && key.get(0).equalsIgnoreCase(column))) {
                columns.put(column, value);
            }
        });
        return columns;
    }

    private static boolean isWholeNumber(@Nullable Object value) {
        return value instanceof Long
                || value instanceof Integer
                || value instanceof Short
                || value instanceof BigInteger;
    }

    private String tableOf(Class<?> type) {
        return table != null ? table : names.table(type);
    }

    private @Nullable String column(String field) {
        return mapping != null ? mapping.column(field) : names.column(field);
    }

    private String requireColumn(String field) {
        String column = column(field);
        if (column == null) {
            throw Objects.requireNonNull(mapping).unmapped(field);
        }
        return column;
    }

    private String quoted(String field) {
        return dialect.quote(requireColumn(field));
    }
}
