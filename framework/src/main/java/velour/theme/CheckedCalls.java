package velour.theme;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.pebbletemplates.pebble.attributes.AttributeResolver;
import io.pebbletemplates.pebble.attributes.DefaultAttributeResolver;
import io.pebbletemplates.pebble.attributes.ResolvedAttribute;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.node.ArgumentsNode;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Hints;
import velour.theme.internal.SiteState;

/** Explains a wrong call on one of Velour's exposed types. Left alone, Pebble gives null for it and carries on. */
final class CheckedCalls implements AttributeResolver {
    private static final ResolvedAttribute NOTHING = new ResolvedAttribute(null);

    private final AttributeResolver pebble = new DefaultAttributeResolver();
    private final Set<Class<?>> exposed;
    private final Map<Class<?>, Boolean> checked = new ConcurrentHashMap<>();

    CheckedCalls(Set<Class<?>> exposed) {
        this.exposed = exposed;
    }

    @Override
    public @Nullable ResolvedAttribute resolve(
            @Nullable Object target,
            Object attribute,
            @Nullable Object @Nullable [] arguments,
            ArgumentsNode node,
            EvaluationContextImpl context,
            String file,
            int line) {
        if (target == null || arguments == null || !checked.computeIfAbsent(target.getClass(), this::isChecked)) {
            return null;
        }
        String name = String.valueOf(attribute);
        try {
            ResolvedAttribute found = pebble.resolve(target, attribute, arguments, node, context, file, line);
            if (found != null) {
                return found;
            }
        } catch (PebbleException e) {
            Throwable cause = e.getCause() instanceof InvocationTargetException call ? call.getCause() : e.getCause();
            boolean refused = cause instanceof NullPointerException || cause instanceof IllegalArgumentException;
            if (!refused || !Arrays.asList(arguments).contains(null)) {
                throw e;
            }
        }
        List<Method> methods = callable(target.getClass());
        List<String> forms = methods.stream()
                .filter(method -> method.getName().equalsIgnoreCase(name))
                .map(CheckedCalls::form)
                .toList();
        // A list of entries mixes pages and folders, and a template may ask each for what only the other has.
        if (forms.isEmpty() && !exposed.contains(target.getClass())) {
            return NOTHING;
        }
        String given = Arrays.stream(arguments).map(CheckedCalls::shown).collect(joining(", ", name + "(", ")"));
        List<String> names = methods.stream().map(Method::getName).distinct().toList();
        throw new PebbleException(
                null,
                forms.isEmpty()
                        ? "there is no " + name + "() here." + Hints.didYouMean(name, names) + " There are "
                                + String.join(", ", names) + "."
                        : given + " is not a right call. Write " + String.join(" or ", forms) + ".",
                line,
                file);
    }

    private boolean isChecked(Class<?> type) {
        return type.getName().startsWith("velour.") && exposed.stream().anyMatch(open -> open.isAssignableFrom(type));
    }

    /** A template has no way to write an enum constant or a lambda. */
    private static List<Method> callable(Class<?> type) {
        Set<String> hidden = Stream.of(Object.class, SiteState.class)
                .flatMap(base -> Arrays.stream(base.getMethods()))
                .map(Method::getName)
                .collect(toSet());
        return Arrays.stream(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !hidden.contains(method.getName()))
                .filter(method -> Arrays.stream(method.getParameterTypes())
                        .noneMatch(taken -> taken.isEnum() || taken.isAnnotationPresent(FunctionalInterface.class)))
                .sorted(Comparator.comparing(Method::getName).thenComparingInt(Method::getParameterCount))
                .toList();
    }

    private static String form(Method method) {
        return Arrays.stream(method.getParameters())
                .map(taken -> taken.getType() == String.class
                        ? "\"" + taken.getName() + "\""
                        : taken.getType() == int.class || taken.getType() == Number.class
                                ? "a number"
                                : taken.getName())
                .collect(joining(", ", method.getName() + "(", ")"));
    }

    private static String shown(@Nullable Object value) {
        if (value instanceof String) {
            return "\"" + value + "\"";
        }
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return String.valueOf(value);
        }
        return value instanceof Collection
                ? "a list"
                : value instanceof Map ? "a map" : "a " + value.getClass().getSimpleName();
    }
}
