package velour.db;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Json;

/** Moves Java values into statements and out of results, the same way on every database. */
final class SqlValues {
    // As CURRENT_TIMESTAMP writes it, so that SQLite's text sorts in time order.
    private static final DateTimeFormatter WRITTEN = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .appendLiteral(' ')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .toFormatter(Locale.ROOT);
    private static final DateTimeFormatter READ = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral(' ')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .optionalStart()
            .appendOffset("+HH:mm:ss", "Z")
            .optionalEnd()
            .optionalEnd()
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
            .toFormatter(Locale.ROOT);

    /** Text whose SQL type PostgreSQL takes from the column, so that it also fits uuid, jsonb, enum and time types. */
    private record Untyped(String text) {}

    private final Dialect dialect;

    SqlValues(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Tells whether the type is one plain column, as opposed to JSON or a whole row. */
    static boolean isScalar(Class<?> type) {
        return type.isPrimitive()
                || Enum.class.isAssignableFrom(type)
                || Number.class.isAssignableFrom(type)
                || type == byte[].class
                || type == UUID.class
                || (!type.isArray()
                        && (type.getPackageName().equals("java.lang")
                                || type.getPackageName().equals("java.time")));
    }

    static List<@Nullable Object> untyped(List<@Nullable Object> arguments) {
        arguments.replaceAll(value -> value instanceof String text ? new Untyped(text) : value);
        return arguments;
    }

    void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value == null) {
            statement.setNull(index, Types.NULL);
        } else if (value instanceof Optional<?> optional) {
            bind(statement, index, optional.orElse(null));
        } else if (value instanceof BigInteger number) {
            statement.setBigDecimal(index, new BigDecimal(number));
        } else if (value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof byte[]) {
            statement.setObject(index, value);
        } else if (dialect == Dialect.POSTGRESQL) {
            statement.setObject(index, text(value), Types.OTHER);
        } else {
            statement.setString(index, text(value));
        }
    }

    private static String text(Object value) {
        if (value instanceof Untyped untyped) {
            return untyped.text();
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return WRITTEN.format(Instant.from((TemporalAccessor) value).atOffset(ZoneOffset.UTC));
        } else if (value instanceof LocalDateTime time) {
            return WRITTEN.format(time);
        } else if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } else if (isScalar(value.getClass())) {
            return value.toString();
        }
        try {
            return Json.mapper().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new VelourException(
                    "Cannot store a " + value.getClass().getName() + " as JSON: " + e.getOriginalMessage(), e);
        }
    }

    @Nullable
    Object read(ResultSet row, int index, Type type) throws SQLException {
        if (type instanceof ParameterizedType generic && generic.getRawType() == Optional.class) {
            return Optional.ofNullable(read(row, index, generic.getActualTypeArguments()[0]));
        }
        try {
            Object value =
                    type instanceof Class<?> plain ? readPlain(row, index, plain) : json(row.getString(index), type);
            if (value == null && type instanceof Class<?> plain && plain.isPrimitive()) {
                throw new IllegalArgumentException(
                        "it is NULL, so use " + boxed(plain).getSimpleName());
            }
            return value;
        } catch (JsonProcessingException | IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new VelourException(
                    "Cannot read the column " + row.getMetaData().getColumnLabel(index) + " as " + type.getTypeName()
                            + ": " + e.getMessage(),
                    e);
        }
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    private @Nullable Object readPlain(ResultSet row, int index, Class<?> declared)
            throws SQLException, JsonProcessingException {
        Class<?> type = boxed(declared);
        if (type == byte[].class) {
            return row.getBytes(index);
        } else if (type == Object.class) {
            return row.getObject(index);
        } else if (type == Boolean.class || type == Double.class) {
            Object value = type == Boolean.class ? (Object) row.getBoolean(index) : (Object) row.getDouble(index);
            return row.wasNull() ? null : value;
        }
        String text = row.getString(index);
        if (text == null || type == String.class) {
            return text;
        } else if (Number.class.isAssignableFrom(type)) {
            return number(row, index, text, type);
        } else if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equals(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("there is no constant " + text));
        } else if (type == UUID.class) {
            return UUID.fromString(text);
        } else if (type == LocalTime.class) {
            return LocalTime.parse(text);
        } else if (type == LocalDate.class) {
            return time(row, index, text).toLocalDate();
        } else if (type == LocalDateTime.class) {
            return time(row, index, text).toLocalDateTime();
        } else if (type == Instant.class) {
            return time(row, index, text).toInstant();
        } else if (type == OffsetDateTime.class) {
            return time(row, index, text);
        } else if (type == ZonedDateTime.class) {
            return time(row, index, text).toZonedDateTime();
        }
        return isScalar(type) ? Json.mapper().convertValue(text, type) : json(text, type);
    }

    private Object number(ResultSet row, int index, String text, Class<?> type) throws SQLException {
        if (type == Float.class) {
            return Float.valueOf(text);
        }
        BigDecimal number = new BigDecimal(text);
        if (type == Long.class) {
            return number.longValueExact();
        } else if (type == Integer.class) {
            return number.intValueExact();
        } else if (type == Short.class) {
            return number.shortValueExact();
        } else if (type == Byte.class) {
            return number.byteValueExact();
        } else if (type == BigInteger.class) {
            return number.toBigIntegerExact();
        }
        // SQLite drops the trailing zeros of a DECIMAL(10,2).
        int scale = dialect == Dialect.SQLITE ? row.getMetaData().getScale(index) : 0;
        return scale > 0 && scale > number.scale() ? number.setScale(scale) : number;
    }

    private OffsetDateTime time(ResultSet row, int index, String text) throws SQLException {
        if (dialect == Dialect.MYSQL && row.getMetaData().getColumnType(index) == Types.TIMESTAMP) {
            // This driver's text passes through the JVM's zone, which moves a time in a daylight-saving gap.
            return row.getObject(index, LocalDateTime.class).atOffset(ZoneOffset.UTC);
        }
        return OffsetDateTime.parse(text.replace('T', ' '), READ).withOffsetSameInstant(ZoneOffset.UTC);
    }

    private static @Nullable Object json(@Nullable String text, Type type) throws JsonProcessingException {
        return text == null ? null : Json.mapper().readValue(text, Json.mapper().constructType(type));
    }
}
