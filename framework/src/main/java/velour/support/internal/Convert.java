package velour.support.internal;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns what people type into typed values. A value that does not fit throws {@link IllegalArgumentException} with the
 * rest of a sentence, such as "is not a whole number". It never repeats the value, which may be a secret.
 */
public final class Convert {
    private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:\\.\\d+)?) *([a-zA-Z]*)");

    private Convert() {}

    @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive type.
    public static <T> T to(Object value, Class<T> type) {
        return (T) to(value, (Type) type);
    }

    /** Also follows the element types of {@code List}, {@code Map} and {@code Optional}. */
    public static Object to(Object value, Type type) {
        Class<?> raw = raw(type);
        if (raw == Optional.class) {
            return Optional.of(to(value, argument(type, 0)));
        }
        if (raw == List.class) {
            return items(value).stream()
                    .filter(Objects::nonNull)
                    .map(item -> to(item, argument(type, 0)))
                    .toList();
        }
        if (raw == Map.class) {
            Map<String, Object> map = new LinkedHashMap<>();
            entries(value).forEach((key, item) -> {
                if (item != null) {
                    map.put(String.valueOf(key), to(item, argument(type, 1)));
                }
            });
            return Collections.unmodifiableMap(map);
        }
        if (raw.isInstance(value)) {
            return value;
        }
        if (raw.isRecord()) {
            return toRecord(entries(value), raw);
        }
        if (value instanceof Map || value instanceof Collection) {
            throw new IllegalArgumentException("is not a single value");
        }
        return raw == String.class ? value.toString() : scalar(value.toString().strip(), raw);
    }

    /** Whether one piece of text can stand for a value of this type. */
    public static boolean isScalar(Class<?> type) {
        return type.isEnum() || raw(type) == String.class || parser(raw(type)) != null;
    }

    /** Bytes, from {@code 512}, {@code 16KB}, {@code 10MB} or {@code 1GB}. A kilobyte is 1,024 bytes. */
    public static long size(Object value) {
        Matcher amount = AMOUNT.matcher(value.toString().strip());
        if (amount.matches()) {
            String unit = amount.group(2).toUpperCase(Locale.ROOT).replaceFirst("I?B$", "");
            int power = List.of("", "K", "M", "G").indexOf(unit);
            if (power >= 0) {
                return (long) (Double.parseDouble(amount.group(1)) * (1L << (10 * power)));
            }
        }
        throw new IllegalArgumentException("is not a size such as 16KB or 10MB");
    }

    private record Parser(String expected, Function<String, Object> parse) {}

    private static Object scalar(String text, Class<?> type) {
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                if (((Enum<?>) constant).name().equalsIgnoreCase(text.replace('-', '_'))) {
                    return constant;
                }
            }
            throw new IllegalArgumentException("is not one of " + Arrays.toString(type.getEnumConstants()));
        }
        Parser parser = parser(type);
        if (parser == null) {
            throw new IllegalArgumentException("is not a " + type.getSimpleName());
        }
        try {
            return parser.parse().apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException("is not " + parser.expected(), e);
        }
    }

    private static @Nullable Parser parser(Class<?> type) {
        return switch (type.getName()) {
            case "java.lang.Integer" -> new Parser("a whole number", Integer::valueOf);
            case "java.lang.Long" -> new Parser("a whole number", Long::valueOf);
            case "java.lang.Short" -> new Parser("a small whole number", Short::valueOf);
            case "java.lang.Double" -> new Parser("a number", text -> new BigDecimal(text).doubleValue());
            case "java.lang.Float" -> new Parser("a number", text -> new BigDecimal(text).floatValue());
            case "java.math.BigDecimal" -> new Parser("a number", BigDecimal::new);
            case "java.lang.Boolean" -> new Parser("true or false", Convert::truth);
            case "java.time.Duration" -> new Parser("a duration such as 30s, 5m, 2h or 7d", Convert::duration);
            case "java.time.LocalDate" -> new Parser("a date such as 2024-03-01", LocalDate::parse);
            case "java.time.Instant" -> new Parser("a time such as 2024-03-01T10:00:00Z", Instant::parse);
            case "java.time.ZoneId" -> new Parser("a time zone such as UTC or Europe/Paris", ZoneId::of);
            case "java.util.UUID" -> new Parser("a UUID", text -> UUID.fromString(text.length() == 36 ? text : ""));
            case "java.net.URI" -> new Parser("a URL", URI::create);
            case "java.nio.file.Path" -> new Parser("a path", Path::of);
            default -> null;
        };
    }

    private static boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    private static Duration duration(String text) {
        Matcher amount = AMOUNT.matcher(text);
        if (!amount.matches()) {
            return Duration.parse(text);
        }
        long millis = switch (amount.group(2).toLowerCase(Locale.ROOT)) {
            case "ms" -> 1;
            case "", "s", "sec", "second", "seconds" -> 1000;
            case "m", "min", "minute", "minutes" -> 60_000;
            case "h", "hour", "hours" -> 3_600_000;
            case "d", "day", "days" -> 86_400_000;
            default -> throw new IllegalArgumentException();
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(amount.group(1)) * millis));
    }

    private static Collection<?> items(Object value) {
        if (value instanceof Map) {
            throw new IllegalArgumentException("is not a list");
        }
        return value instanceof Collection<?> items
                ? items
                : Arrays.stream(value.toString().split(","))
                        .map(String::strip)
                        .filter(s -> !s.isEmpty())
                        .toList();
    }

    private static Map<?, ?> entries(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw new IllegalArgumentException("is not a set of keys with values");
    }

    private static Object toRecord(Map<?, ?> entries, Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            String name = components[i].getName();
            String key = entries.containsKey(name)
                    ? name
                    : name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            Object value = entries.get(key);
            if (value == null && components[i].getType() != Optional.class) {
                throw new IllegalArgumentException("lacks " + key);
            }
            try {
                values[i] = value == null ? Optional.empty() : to(value, components[i].getGenericType());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("has a " + key + " that " + e.getMessage(), e);
            }
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e;
            throw new IllegalArgumentException("is not a valid " + type.getSimpleName() + ": " + cause.getMessage(), e);
        }
    }

    private static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return raw(generic.getRawType());
        }
        if (type instanceof Class<?> plain) {
            return plain.isPrimitive() ? MethodType.methodType(plain).wrap().returnType() : plain;
        }
        return Object.class;
    }

    private static Type argument(Type type, int index) {
        return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : Object.class;
    }
}
