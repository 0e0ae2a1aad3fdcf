package velour.container;

import jakarta.inject.Inject;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What reflection says about one class: its constructor, and its {@code @Inject} members in the standard's order. */
final class Plan {
    /** Null when there is no constructor to choose. */
    final @Nullable Step constructor;

    final List<Step> members = new ArrayList<>();

    /** Public methods named {@code inject} that are not already among the members. */
    final List<Step> injectMethods = new ArrayList<>();

    private final Class<?> type;
    private final Map<List<Object>, Optional<Step>> calls = new ConcurrentHashMap<>();

    record Step(Member member, List<Dependency> needs) {}

    Plan(Class<?> type) {
        this.type = type;
        Constructor<?> chosen = isConcrete(type) ? choose(type.getDeclaredConstructors()) : null;
        constructor = chosen == null ? null : step(chosen, type);
        List<Method> below = new ArrayList<>();
        for (Class<?> c = type; c != null && !isJdk(c); c = c.getSuperclass()) {
            List<Step> own = new ArrayList<>();
            // A record's annotations are copied to its fields and accessors, but only its constructor can be injected.
            for (Field field : c.isRecord() ? new Field[0] : c.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && field.isAnnotationPresent(Inject.class)) {
                    own.add(step(field, type));
                }
            }
            Method[] methods = c.getDeclaredMethods();
            for (Method method : methods) {
                boolean marked = method.isAnnotationPresent(Inject.class);
                boolean named = method.getName().equals("inject") && Modifier.isPublic(method.getModifiers());
                if ((marked || named)
                        && !method.isSynthetic()
                        && !Modifier.isStatic(method.getModifiers())
                        && below.stream().noneMatch(lower -> overrides(lower, method))) {
                    (marked ? own : injectMethods).add(step(method, type));
                }
            }
            Arrays.stream(methods).filter(m -> !onlyPublishes(m, methods)).forEach(below::add);
            members.addAll(0, own);
        }
    }

    /** The public method, or for a property the setter or field, that a binding names. */
    Optional<Step> find(Binding.Call call) {
        return calls.computeIfAbsent(
                List.of(
                        call.member(),
                        call.property(),
                        call.values().stream().map(Object::getClass).toList()),
                key -> call.property() ? property(call) : method(call.member(), call.values()));
    }

    private Optional<Step> property(Binding.Call call) {
        String name = call.member();
        Optional<Step> found = name.isEmpty()
                ? Optional.empty()
                : method("set" + Character.toUpperCase(name.charAt(0)) + name.substring(1), call.values());
        for (Class<?> c = type; found.isEmpty() && c != null; c = c.getSuperclass()) {
            found = Arrays.stream(c.getDeclaredFields())
                    .filter(f ->
                            f.getName().equals(name) && (f.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
                    .findFirst()
                    .map(field -> step(field, type));
        }
        return found;
    }

    /** Among overloads: the fewest parameters, then the most that take their value as it is. */
    private Optional<Step> method(String name, List<Object> values) {
        return Arrays.stream(type.getMethods())
                .filter(m -> m.getName().equals(name) && m.getParameterCount() >= values.size())
                .min(Comparator.comparingInt(Method::getParameterCount)
                        .thenComparingInt(m -> conversions(m, values))
                        .thenComparing(Method::isBridge)
                        .thenComparing(Method::toString))
                .map(method -> step(method, type));
    }

    private static int conversions(Method method, List<Object> values) {
        int count = 0;
        for (int i = 0; i < values.size(); i++) {
            count += Parameters.boxed(method.getParameterTypes()[i]).isInstance(values.get(i)) ? 0 : 1;
        }
        return count;
    }

    private static <M extends AccessibleObject & Member> Step step(M member, Class<?> owner) {
        member.trySetAccessible();
        return new Step(member, Dependency.of(member, owner));
    }

    private static @Nullable Constructor<?> choose(Constructor<?>[] all) {
        List<Constructor<?>> marked = new ArrayList<>();
        List<Constructor<?>> open = new ArrayList<>();
        List<Constructor<?>> visible = new ArrayList<>();
        for (Constructor<?> constructor : all) {
            if (constructor.isAnnotationPresent(Inject.class)) {
                marked.add(constructor);
            }
            if (Modifier.isPublic(constructor.getModifiers())) {
                open.add(constructor);
            }
            // The constructor of a private class is private without anybody having asked for that.
            if (!Modifier.isPrivate(constructor.getModifiers())
                    || Modifier.isPrivate(constructor.getDeclaringClass().getModifiers())) {
                visible.add(constructor);
            }
        }
        List<Constructor<?>> best = !marked.isEmpty() ? marked : !open.isEmpty() ? open : visible;
        for (Constructor<?> constructor : best) {
            if (best.size() == 1 || (marked.isEmpty() && constructor.getParameterCount() == 0)) {
                return constructor;
            }
        }
        return null;
    }

    private static boolean overrides(Method lower, Method upper) {
        int access = upper.getModifiers();
        Class<?> a = lower.getDeclaringClass();
        Class<?> b = upper.getDeclaringClass();
        boolean samePackage =
                a.getPackageName().equals(b.getPackageName()) && Objects.equals(a.getClassLoader(), b.getClassLoader());
        return lower.getName().equals(upper.getName())
                && Arrays.equals(lower.getParameterTypes(), upper.getParameterTypes())
                && !Modifier.isPrivate(access)
                && (Modifier.isPublic(access) || Modifier.isProtected(access) || samePackage);
    }

    /** javac adds a bridge to a public class for each public method of a hidden superclass. That overrides nothing. */
    private static boolean onlyPublishes(Method method, Method[] siblings) {
        return method.isBridge()
                && Arrays.stream(siblings)
                        .noneMatch(other -> !other.isBridge()
                                && other.getName().equals(method.getName())
                                && other.getParameterCount() == method.getParameterCount());
    }

    static boolean isConcrete(Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers())
                && !Enum.class.isAssignableFrom(type)
                && !type.isSynthetic()
                && (type.getEnclosingClass() == null || Modifier.isStatic(type.getModifiers()));
    }

    /** An empty String, ArrayList or second container is never what a dependency meant. */
    static boolean isAutowirable(Class<?> type) {
        return isConcrete(type) && !isJdk(type) && !Container.class.isAssignableFrom(type);
    }

    static boolean isJdk(Class<?> type) {
        return type.isPrimitive() || type.getName().startsWith("java.");
    }

    /** All that a class implements, at any depth, apart from the JDK's. */
    static Set<Class<?>> interfaces(Class<?> type) {
        Set<Class<?>> all = new LinkedHashSet<>();
        for (Class<?> c = type; c != null; c = c.getSuperclass()) {
            for (Class<?> implemented : c.getInterfaces()) {
                if (!isJdk(implemented)) {
                    all.add(implemented);
                    all.addAll(interfaces(implemented));
                }
            }
        }
        return all;
    }
}
