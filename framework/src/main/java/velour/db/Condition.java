package velour.db;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** A part of a WHERE clause. */
@FunctionalInterface
interface Condition {
    /** The SQL, whose values are added to the arguments. {@code column} quotes the column of a field. */
    String sql(UnaryOperator<String> column, List<@Nullable Object> arguments);

    static Condition anyOf(String field, @Nullable Object value, boolean negated) {
        Object given = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        Collection<?> any = given instanceof Collection<?> several ? several : Collections.singleton(given);
        List<Object> values =
                any.stream().filter(Objects::nonNull).map(Object.class::cast).toList();
        boolean orNull = values.size() < any.size();
        return (column, arguments) -> {
            String name = column.apply(field);
            StringJoiner sql = new StringJoiner(" OR ", "(", ")").setEmptyValue("(1 = 0)");
            if (!values.isEmpty()) {
                sql.add(name + (values.size() == 1 ? " = ?" : " IN (?" + ", ?".repeat(values.size() - 1) + ")"));
                arguments.addAll(values);
            }
            if (orNull) {
                sql.add(name + " IS NULL");
            }
            // NOT would drop the rows where the column is NULL.
            return negated ? "(" + sql + " IS NOT TRUE)" : sql.toString();
        };
    }

    static Condition comparing(String field, String operator, @Nullable Object value) {
        Object given = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        if (given == null || given instanceof Collection) {
            throw new VelourException("Cannot compare " + field + " with " + (given == null ? "null" : "a list")
                    + ". Give one value, or use and(field, value) or not(field, value).");
        }
        return (column, arguments) -> {
            arguments.add(given);
            return column.apply(field) + " " + operator + " ?";
        };
    }

    static Condition like(String field, String pattern) {
        // The databases read a backslash in SQL differently, so they get another escape.
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < pattern.length(); i++) {
            boolean literal = pattern.charAt(i) == '\\' && i + 1 < pattern.length();
            char next = pattern.charAt(literal ? ++i : i);
            escaped.append(next == '!' || (literal && (next == '%' || next == '_')) ? "!" : "")
                    .append(next);
        }
        return (column, arguments) -> {
            String name = column.apply(field);
            // PostgreSQL refuses a NUL, and SQLite ends the pattern there.
            if (pattern.indexOf('\0') >= 0) {
                return "(1 = 0)";
            }
            arguments.add(escaped.toString());
            return "LOWER(" + name + ") LIKE LOWER(?) ESCAPE '!'";
        };
    }

    static Condition joining(String word, List<Condition> parts) {
        return (column, arguments) -> {
            StringJoiner sql = new StringJoiner(" " + word + " ", "(", ")");
            parts.forEach(part -> sql.add(part.sql(column, arguments)));
            return sql.toString();
        };
    }
}
