package velour.container;

import static velour.container.ContainerException.name;

import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.support.internal.Convert;

/**
 * Plain values: the container's parameters, settings and variables. Failures are {@link IllegalArgumentException}s
 * whose messages never quote the value, which may be a secret.
 */
final class Parameters {
    private final Container container;
    private final Map<String, Object> values = new ConcurrentHashMap<>();

    private static final class Placeholder {
        static final Pattern ENV = Pattern.compile("%env\\((?:([^:()%]*):)?([^()%]*)\\)%");
    }

    Parameters(Container container) {
        this.container = container;
    }

    void set(String name, Object value) {
        values.put(name, value);
    }

    Optional<Object> find(String name) {
        Object own = values.get(name);
        return own != null ? Optional.of(expand(own)) : container.setting(name).or(() -> container.variable(name));
    }

    /** Text that is one placeholder keeps the placeholder's type. What a variable holds is not expanded again. */
    Object expand(Object value) {
        if (!(value instanceof String text) || !text.contains("%env(")) {
            return value;
        }
        Matcher matcher = Placeholder.ENV.matcher(text);
        return matcher.matches()
                ? variable(matcher)
                : matcher.replaceAll(
                        match -> Matcher.quoteReplacement(variable(match).toString()));
    }

    private Object variable(MatchResult match) {
        String name = match.group(2);
        Class<?> type = switch (match.group(1) == null ? "string" : match.group(1)) {
            case "string" -> String.class;
            case "int" -> Integer.class;
            case "float" -> Double.class;
            case "bool" -> Boolean.class;
            default ->
                throw new IllegalArgumentException(
                        match.group() + " has an unknown type; use string, int, float or bool");
        };
        String text = container
                .variable(name)
                .orElseThrow(() -> new IllegalArgumentException("the variable " + name + " is not set"));
        return convert("the variable " + name, text, type);
    }

    /** A value that already fits is passed as it is, never copied. */
    static Object convert(String what, Object value, Dependency need, Class<?> owner) {
        boolean fits = boxed(need.rawType()).isInstance(value);
        if (fits && need.rawType() == List.class) {
            Class<?> element = need.element(owner).rawType();
            fits = ((List<?>) value).stream().allMatch(item -> item == null || element.isInstance(item));
        }
        if (fits) {
            return value;
        }
        if (need.rawType() == Optional.class) {
            return Optional.of(convert(what, value, need.element(owner), owner));
        }
        if (!Plan.isJdk(value.getClass())) {
            throw new IllegalArgumentException(
                    what + " is of type " + name(value.getClass()) + ", not " + name(need.rawType()));
        }
        return convert(what, value, need.type());
    }

    private static Object convert(String what, Object value, Type type) {
        try {
            return Convert.to(value, type);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(what + " " + e.getMessage(), e);
        }
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
