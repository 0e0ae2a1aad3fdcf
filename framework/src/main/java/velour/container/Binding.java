package velour.container;

import static velour.container.ContainerException.name;

import jakarta.inject.Qualifier;
import jakarta.inject.Singleton;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;

/**
 * How one service is built and found. It is in force as soon as {@link Container#bind} returns; each method refines it
 * and returns it. Refine it before the service is first used.
 *
 * <p>A value given to {@link #parameter}, {@link #property} or {@link #call} is an object, a {@link Reference}, or text.
 * Text may hold {@code %env(NAME)%} and is converted to the declared type.
 */
public final class Binding<T> {
    private final Registry registry;

    /** The type or name that this was bound as. */
    final Object key;

    final Set<Class<?>> types = new LinkedHashSet<>();
    final Map<Object, Object> arguments = new LinkedHashMap<>();
    final List<Call> calls = new ArrayList<>();
    final Set<String> tags = new LinkedHashSet<>();
    final List<Class<?>> consumers = new ArrayList<>();
    final Singletons.Slot slot = new Singletons.Slot();
    final Singletons.Slot proxy = new Singletons.Slot();

    @Nullable
    Class<?> implementation;

    @Nullable
    Factory<?> factory;

    /** For an alias, the key that it stands for. */
    @Nullable
    Object target;

    @Nullable
    String name;

    @Nullable
    Class<?> qualifier;

    @Nullable
    Boolean shared;

    boolean lazy;

    record Call(String member, List<Object> values, boolean property) {}

    Binding(Registry registry, Object key, @Nullable Class<?> implementation, @Nullable Factory<?> factory) {
        this.registry = registry;
        this.key = Objects.requireNonNull(key, "key");
        this.implementation = implementation;
        this.factory = factory;
        if (key instanceof Class<?> type) {
            types.add(type);
        }
    }

    /** Also answers for these supertypes. A singleton is one object for them all. */
    public Binding<T> as(Class<?>... supertypes) {
        Class<?> own = knownType();
        for (Class<?> type : supertypes) {
            if (own != null && !type.isAssignableFrom(own)) {
                throw new ContainerException(new Problem(
                        "cannot bind " + name(own) + " as " + name(type) + ", which it does not implement", ""));
            }
        }
        return change(() -> types.addAll(List.of(supertypes)));
    }

    /** Also answers for every interface that the class implements, except the JDK's own. */
    public Binding<T> asImplementedInterfaces() {
        Class<?> own = knownType();
        if (own == null) {
            throw new ContainerException(
                    new Problem("the class of " + name(key) + " is not known", "List its interfaces with as(..)."));
        }
        return change(() -> types.addAll(Plan.interfaces(own)));
    }

    /** Answers for this name, as in {@code @Named}. It answers for its types only where no unnamed binding does. */
    public Binding<T> named(String name) {
        return change(() -> this.name = name);
    }

    /** Answers only where a dependency carries this {@code @Qualifier} annotation, whatever its members hold. */
    public Binding<T> qualifiedBy(Class<? extends Annotation> qualifier) {
        if (!qualifier.isAnnotationPresent(Qualifier.class)) {
            throw new ContainerException(new Problem(
                    "@" + name(qualifier) + " is not a qualifier", "Annotate it with @jakarta.inject.Qualifier."));
        }
        return change(() -> this.qualifier = qualifier);
    }

    /** Answers only for dependencies of this class; others get the ordinary binding. May be repeated. */
    public Binding<T> onlyFor(Class<?> consumer) {
        return change(() -> consumers.add(consumer));
    }

    public Binding<T> tag(String tag) {
        return change(() -> tags.add(tag));
    }

    /** Gives the constructor's parameter of this name a value. */
    public Binding<T> parameter(String name, Object value) {
        return change(() -> arguments.put(name, Objects.requireNonNull(value, name)));
    }

    /** Gives the constructor's parameter at this position, counted from 0, a value. */
    public Binding<T> parameter(int position, Object value) {
        return change(() -> arguments.put(position, Objects.requireNonNull(value, "value")));
    }

    /** After construction, sets a property through its setter or, failing that, its field. */
    public Binding<T> property(String name, Object value) {
        return change(() -> calls.add(new Call(name, List.of(value), true)));
    }

    /** After construction, calls a public method. Parameters beyond the given values are injected. */
    public Binding<T> call(String method, Object... values) {
        return change(() -> calls.add(new Call(method, List.of(values), false)));
    }

    /** Uses this function in place of the constructor. Members are still injected. */
    public Binding<T> constructor(Factory<? extends T> constructor) {
        return change(() -> factory = constructor);
    }

    /** Builds it once, on first use, and closes it with the container. */
    public Binding<T> singleton() {
        return change(() -> shared = true);
    }

    /** Builds it anew each time, even if the class is {@code @Singleton}. */
    public Binding<T> transientScope() {
        return change(() -> shared = false);
    }

    /** Hands out a proxy for its interfaces, and builds the service when a method is first called. */
    public Binding<T> lazy() {
        return change(() -> lazy = true);
    }

    @Override
    public String toString() {
        return name(label());
    }

    /** The key by which errors speak of this. */
    Object label() {
        return implementation != null ? implementation : key;
    }

    @Nullable
    Class<?> knownType() {
        return implementation != null ? implementation : key instanceof Class<?> type ? type : null;
    }

    boolean isShared() {
        return shared != null ? shared : implementation != null && implementation.isAnnotationPresent(Singleton.class);
    }

    /** The class to ask the container for, when this only points at a class, whose own binding and scope then apply. */
    @Nullable
    Class<?> delegate() {
        boolean plain = factory == null && arguments.isEmpty() && calls.isEmpty() && !Boolean.FALSE.equals(shared);
        return plain && !types.contains(implementation) ? implementation : null;
    }

    private Binding<T> change(Runnable change) {
        registry.change(change);
        return this;
    }
}
