package velour.theme;

import io.pebbletemplates.pebble.attributes.methodaccess.MethodAccessValidator;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a template may call. Left alone, Pebble calls any public method, {@code delete()} too. */
final class AllowedMethods implements MethodAccessValidator {
    private static final Set<String> READS = Set.of(
            "size",
            "isEmpty",
            "isPresent",
            "get",
            "orElse",
            "contains",
            "containsKey",
            "indexOf",
            "keySet",
            "values",
            "entrySet",
            "getKey",
            "getValue");

    private final Set<Class<?>> exposed;

    AllowedMethods(Set<Class<?>> exposed) {
        this.exposed = exposed;
    }

    @Override
    public boolean isMethodAccessAllowed(Object target, Method method) {
        String name = method.getName();
        Class<?> type = target.getClass();
        if (method.getDeclaringClass() == Object.class
                || method.getReturnType() == Class.class
                || method.getReturnType() == void.class
                || Modifier.isStatic(method.getModifiers())) {
            return false;
        }
        if (target instanceof String
                || target instanceof TemporalAccessor
                || exposed.stream().anyMatch(open -> open.isInstance(target))) {
            return true;
        }
        if (target instanceof Collection
                || target instanceof Map
                || target instanceof Map.Entry
                || target instanceof Optional) {
            return READS.contains(name);
        }
        if (method.getParameterCount() > 0) {
            return false;
        }
        if (type.isRecord()
                && Arrays.stream(type.getRecordComponents())
                        .anyMatch(part -> part.getName().equals(name))) {
            return true;
        }
        // The getters of the JDK and of Velour lead to files, class loaders and services.
        boolean usersOwn = !type.getName().matches("(java|javax|jdk|sun|velour)\\..*");
        return (usersOwn && name.matches("(get|is|has)[A-Z].*")) || (target instanceof Enum && name.equals("name"));
    }
}
