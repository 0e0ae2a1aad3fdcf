package velour.container;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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
                : matcher.replaceAll(match -> Matcher.quoteReplacement(variable(match).toString()));
    }

    private Object variable(MatchResult match) {
        String name = match.group(2);
        Class<?> type =
                switch (match.group(1) == null ? "string" : match.group(1)) {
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

    static Object convert(String what, Object value, Dependency need, Class<?> owner) {
        if (need.rawType() == Optional.class && !(value instanceof Optional)) {
            return Optional.of(convert(what, value, need.element(owner), owner));
        }
        if (need.rawType() != List.class || !(value instanceof String || value instanceof Collection)) {
            return convert(what, value, need.rawType());
        }
        Collection<?> items = value instanceof Collection<?> given
                ? given
                : Arrays.stream(value.toString().split(",")).map(String::strip).filter(s -> !s.isEmpty()).toList();
        Class<?> element = need.element(owner).rawType();
        if (value instanceof List && items.stream().allMatch(item -> item == null || element.isInstance(item))) {
            return value;
        }
        List<Object> converted = new ArrayList<>();
        items.forEach(item -> converted.add(convert("an item of " + what, item, element)));
        return List.copyOf(converted);
    }

    static Object convert(String what, Object value, Class<?> type) {
        if (boxed(type).isInstance(value)) {
            return value;
        }
        if (!(value instanceof String || value instanceof Number || value instanceof Boolean)) {
            throw new IllegalArgumentException(what + " is of type " + ContainerException.name(value.getClass())
                    + ", not " + ContainerException.name(type));
        }
        try {
            return Convert.to(value, boxed(type));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(what + " " + e.getMessage(), e);
        }
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
