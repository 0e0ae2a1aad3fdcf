package velour.http;

import static velour.http.RecordField.join;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Convert;

/** Makes one record from what was sent, or finds every field that is wrong and not just the first. */
final class CheckedRecord {
    /** A body could otherwise have an answer many times its own size. */
    private static final int MOST_MESSAGES = 100;

    private static final String REQUIRED = "must be given";

    private static final Map<Class<?>, String> TIMES = Map.of(
            LocalTime.class, "a time such as 10:30",
            LocalDateTime.class, "a date and time such as 2024-03-01T10:30",
            YearMonth.class, "a month such as 2024-03",
            Duration.class, "a duration such as PT5M");

    private final Request request;
    private final @Nullable RecordValidator validator;
    private final ObjectReader reader = JsonBody.reader();
    private final Map<String, String> messages = new LinkedHashMap<>();

    CheckedRecord(Request request, @Nullable RecordValidator validator) {
        this.request = request;
        this.validator = validator;
    }

    <T> T read(JsonNode tree, Class<T> type) {
        // A constructor may tidy its values, so the rules judge what it has made, if anything can be made.
        if (isWhole(tree, type)) {
            try {
                T value = reader.treeToValue(tree, type);
                checkMade(value, "");
                if (messages.isEmpty()) {
                    return value;
                }
            } catch (InvalidDefinitionException e) {
                throw JsonBody.unbindable(e, type);
            } catch (JsonProcessingException e) {
                checkSent(tree, type, "");
                note(e);
            }
        } else {
            checkSent(tree, type, "");
        }
        if (messages.isEmpty()) {
            // It lies in a part that is not gone through field by field, which this then names.
            JsonBody.requireFields(tree, type, "");
            add("", "The text has a character that cannot be stored.");
        }
        throw HttpException.invalid(messages);
    }

    private static boolean isWhole(JsonNode tree, Type type) {
        try {
            JsonBody.requireValue(tree, type, "");
            return !hasNul(tree) && isSound(tree, type);
        } catch (HttpException e) {
            return false;
        }
    }

    /** What Jackson would let through: a gap in an array, and a number that is infinite or fills the memory. */
    private static boolean isSound(JsonNode node, Type type) {
        Class<?> kind = RecordField.classOf(type);
        if (kind.isRecord() && node.isObject()) {
            return RecordField.of(kind).stream().allMatch(field -> isSound(node.path(field.name()), field.type()));
        }
        if (node.isContainerNode()) {
            Type item = RecordField.itemOf(type);
            return node.valueStream().allMatch(value -> kind.isArray() ? isWhole(value, item) : isSound(value, item));
        }
        boolean single = kind == float.class || kind == Float.class;
        if (!single && kind != double.class && kind != Double.class && kind != BigDecimal.class) {
            return true;
        }
        return Double.isFinite(single ? (float) node.asDouble() : node.asDouble())
                && !node.asText().matches("(?is).*e[+-]?0*+\\d{4}.*");
    }

    /** No one types it, and PostgreSQL refuses it. */
    private static boolean hasNul(JsonNode node) {
        return node.isTextual()
                ? node.asText().indexOf('\0') >= 0
                : node.valueStream().anyMatch(CheckedRecord::hasNul);
    }

    private void note(JsonProcessingException failure) {
        if (!(failure instanceof ValueInstantiationException)) {
            add(JsonBody.path(failure), "has the wrong type or value");
        } else if (failure.getCause() instanceof HttpException refusal) {
            if (refusal.fields().isEmpty()) {
                throw refusal;
            }
            refusal.fields().forEach((field, message) -> add(join(JsonBody.path(failure), field), message));
        } else if (failure.getCause() instanceof IllegalArgumentException refusal) {
            add(JsonBody.path(failure), String.valueOf(refusal.getMessage()));
        } else if (messages.isEmpty()) {
            throw new IllegalStateException("A record's constructor failed", failure);
        }
    }

    private void checkMade(@Nullable Object value, String path) {
        if (validator == null || messages.size() >= MOST_MESSAGES) {
            return;
        }
        if (value instanceof Record made) {
            List<RecordField> fields = RecordField.of(made.getClass());
            if (validator.hasRules(made.getClass())) {
                addAll(validator.check(made, request), fields, path);
            }
            fields.forEach(field -> checkMade(field.valueIn(made), join(path, field.name())));
        } else if (value instanceof Optional<?> optional) {
            checkMade(optional.orElse(null), path);
        } else if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, item) -> checkMade(item, join(path, String.valueOf(key))));
        } else if (value instanceof Object[] items) {
            checkMade(Arrays.asList(items), path);
        } else if (value instanceof Collection<?> items) {
            int at = 0;
            for (Object item : items) {
                checkMade(item, path + "[" + at++ + "]");
            }
        }
    }

    private void checkSent(JsonNode node, Type type, String path) {
        Class<?> kind = RecordField.classOf(type);
        if (messages.size() >= MOST_MESSAGES) {
            return;
        }
        if (node.isNull() && kind != Object.class) {
            add(path, REQUIRED);
        } else if (kind.isRecord() && node.isObject()) {
            RecordField.of(kind).forEach(field -> checkField(node.path(field.name()), field, path));
        } else if (RecordField.isList(type) && node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                checkSent(node.get(i), RecordField.itemOf(type), path + "[" + i + "]");
            }
        } else if (hasNul(node)) {
            add(path, "has a character that cannot be stored");
        } else if (convert(node, type) == null && kind != Object.class) {
            add(path, expected(kind));
        }
    }

    private void checkField(JsonNode node, RecordField field, String owner) {
        String path = join(owner, field.name());
        boolean missing = node.isMissingNode() || node.isNull();
        if (!missing && field.hasOwnFormat()) {
            return;
        }
        Object value = missing ? null : convert(node, field.type());
        Class<?> type = field.component().getDeclaringRecord();
        if ((missing || value != null) && validator != null && validator.hasRules(type)) {
            addAll(validator.check(type, field.component().getName(), value, request), List.of(field), owner);
        }
        if (!missing) {
            checkSent(node, field.type(), path);
        } else if (!field.isOptional() && field.type() != Object.class) {
            add(path, REQUIRED);
        }
    }

    /** Null if it does not fit. */
    private @Nullable Object convert(JsonNode node, Type type) {
        Class<?> kind = RecordField.classOf(type);
        if (node.isTextual() && node.asText().isBlank() && kind != String.class && Convert.isScalar(kind)) {
            return null;
        }
        try {
            return isSound(node, type)
                    ? reader.treeToValue(node, reader.getTypeFactory().constructType(type))
                    : null;
        } catch (JsonProcessingException e) {
            return null;
        }
    }

    private static String expected(Class<?> kind) {
        String time = TIMES.get(kind);
        if (time != null) {
            return "must be " + time;
        }
        try {
            if (Convert.isScalar(kind)) {
                Convert.to("\0", kind);
            }
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage()).replaceFirst("^is not", "must be");
        }
        return "has the wrong type or value";
    }

    /** Renames each path's first step from the component's name to the field's. */
    private void addAll(Map<String, String> found, List<RecordField> fields, String owner) {
        found.forEach((path, message) -> {
            String first = path.split("[.\\[]", 2)[0];
            String name = fields.stream()
                    .filter(field -> field.component().getName().equals(first))
                    .map(RecordField::name)
                    .findFirst()
                    .orElse(first);
            add(join(owner, name + path.substring(first.length())), message);
        });
    }

    private void add(String path, String message) {
        if (messages.size() < MOST_MESSAGES) {
            messages.putIfAbsent(path, message);
        }
    }
}
