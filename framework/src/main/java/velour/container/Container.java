package velour.container;

import static velour.container.ContainerException.name;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;

/**
 * Builds services and hands them out by type or by name. Binding a key again replaces it, and its aliases and
 * decorators carry over. A dependency on {@code Container}, or on the subclass in use, gets the container itself.
 *
 * <p>Thread-safe. A singleton is built exactly once, and reading one takes no lock. Wiring mistakes are
 * {@link ContainerException}s.
 */
public class Container implements AutoCloseable {
    private final Registry registry = new Registry(this);

    /** Binds a concrete class to itself: new each time, unless it is {@code @Singleton}. */
    public final <T> Binding<T> bind(Class<T> type) {
        return registry.add(new Binding<>(registry, type, type, null));
    }

    /** Binds a type to a class: new each time, unless that class is itself a singleton. */
    public final <T> Binding<T> bind(Class<T> type, Class<? extends T> implementation) {
        return registry.add(new Binding<>(registry, type, Objects.requireNonNull(implementation), null));
    }

    public final <T> Binding<T> bind(Class<T> type, Factory<? extends T> factory) {
        return registry.add(new Binding<>(registry, type, null, Objects.requireNonNull(factory)));
    }

    public final <T> Binding<T> bind(String name, Class<T> implementation) {
        return registry.add(new Binding<>(registry, name, Objects.requireNonNull(implementation), null));
    }

    public final <T> Binding<T> bind(String name, Factory<T> factory) {
        return registry.add(new Binding<>(registry, name, null, Objects.requireNonNull(factory)));
    }

    /** Binds a class that is built once, on first use, and closed with the container. */
    public final <T> Binding<T> singleton(Class<T> type) {
        return shared(new Binding<>(registry, type, type, null));
    }

    public final <T> Binding<T> singleton(Class<T> type, Class<? extends T> implementation) {
        return shared(new Binding<>(registry, type, Objects.requireNonNull(implementation), null));
    }

    public final <T> Binding<T> singleton(Class<T> type, Factory<? extends T> factory) {
        return shared(new Binding<>(registry, type, null, Objects.requireNonNull(factory)));
    }

    public final <T> Binding<T> singleton(String name, Class<T> implementation) {
        return shared(new Binding<>(registry, name, Objects.requireNonNull(implementation), null));
    }

    public final <T> Binding<T> singleton(String name, Factory<T> factory) {
        return shared(new Binding<>(registry, name, null, Objects.requireNonNull(factory)));
    }

    /** Binds an object that exists. It stays the caller's: the container does not close it. */
    public final <T> Binding<T> instance(Class<T> type, T object) {
        return existing(type, object);
    }

    public final <T> Binding<T> instance(String name, T object) {
        return existing(name, object);
    }

    /** Makes a name stand for whatever a type is bound to, now or later. */
    public final void alias(String alias, Class<?> target) {
        addAlias(alias, target);
    }

    public final void alias(String alias, String target) {
        addAlias(alias, target);
    }

    public final <T> void alias(Class<T> alias, Class<? extends T> target) {
        addAlias(alias, target);
    }

    public final void alias(Class<?> alias, String target) {
        addAlias(alias, target);
    }

    /**
     * Wraps the service of this key, whether it is bound yet or not. Decorators stack, the last outermost, and a
     * singleton is wrapped once. Objects that already hold the service keep what they have.
     */
    public final <T> void decorate(Class<T> type, Function<? super T, ? extends T> decorator) {
        addDecorator(type, service -> decorator.apply(cast(type, service, type)));
    }

    /** Wraps the service of this name or alias, which must be a {@code type}. */
    public final <T> void decorate(String name, Class<T> type, Function<? super T, ? extends T> decorator) {
        addDecorator(name, service -> decorator.apply(cast(name, service, type)));
    }

    /** Binds the classes of a package, as seen by the caller's class loader. */
    public final Scan scan(String packageName) {
        Class<?> caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .getCallerClass();
        return scan(packageName, Objects.requireNonNullElse(caller.getClassLoader(), Container.class.getClassLoader()));
    }

    public final Scan scan(String packageName, ClassLoader loader) {
        Scan scan = new Scan(registry, packageName, loader);
        registry.change(() -> registry.scans.add(scan));
        return scan;
    }

    /**
     * Sets a value for {@link Param}. Text may hold {@code %env(NAME)%}, or with a type {@code %env(int:NAME)%},
     * {@code float:} or {@code bool:}; the variable is read on use.
     */
    public final void parameter(String name, Object value) {
        registry.parameters.set(name, value);
    }

    /** Whether {@link #get} knows the key. Builds nothing. */
    public final boolean has(Class<?> type) {
        return registry.graph().has(type);
    }

    public final boolean has(String name) {
        return registry.graph().has(name);
    }

    /** The bound service. An unbound class is an error; see {@link #make}. */
    public final <T> T get(Class<T> type) {
        return cast(type, registry.graph().boundNode(type).get(), type);
    }

    public final Object get(String name) {
        return registry.graph().boundNode(name).get();
    }

    public final <T> T get(String name, Class<T> type) {
        return cast(name, get(name), type);
    }

    /** The bound service, or else an unbound concrete class built from its constructor. */
    public final <T> T make(Class<T> type) {
        return cast(type, registry.graph().node(type).get(), type);
    }

    /**
     * A new object, even of a singleton's class, whose constructor gets these values by parameter name. With no values
     * it is {@link #make(Class)}.
     */
    public final <T> T make(Class<T> type, Map<String, ?> parameters) {
        if (parameters.isEmpty()) {
            return make(type);
        }
        GraphLinker linker = linker();
        return cast(type, linker.finish(linker.linkWith(type, parameters)).get(), type);
    }

    /** Applies the function to the service if it is bound. The result is empty if not, or if the function gives null. */
    public final <T, R> Optional<R> runIfAvailable(Class<T> type, Function<? super T, ? extends @Nullable R> function) {
        return has(type) ? Optional.ofNullable(function.apply(get(type))) : Optional.empty();
    }

    /** The services with this tag, in the order in which they were bound. */
    public final <T> List<T> tagged(String tag, Class<T> type) {
        GraphLinker linker = linker();
        List<?> services = (List<?>) linker.finish(linker.linkTagged(tag, type)).get();
        return services.stream().map(type::cast).toList();
    }

    /** Fills an object's {@code @Inject} members, then calls any public method named {@code inject}. Returns it. */
    public final <T> T inject(T object) {
        GraphLinker linker = linker();
        linker.finish(linker.linkMembers(object, null)).get();
        return object;
    }

    /**
     * Checks every binding without building anything, and throws all missing bindings, missing values and cycles at
     * once. It cannot see what a factory asks for.
     */
    public final void validate() {
        linker().validate();
    }

    /** Closes the {@code AutoCloseable} singletons that were built, newest first, even if some fail. */
    @Override
    public void close() {
        registry.singletons.close();
    }

    /** The setting that {@link Param} may name. A plain container has none. */
    protected Optional<Object> setting(String name) {
        return Optional.empty();
    }

    /** The variable that {@link Param} or {@code %env()%} may name. A plain container reads the process's. */
    protected Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name));
    }

    @SuppressWarnings("unchecked") // Class.cast refuses the boxed form of a primitive type.
    static <T> T cast(Object key, Object service, Class<T> type) {
        if (type.isInstance(service) || Parameters.boxed(type).isInstance(service)) {
            return (T) service;
        }
        throw new ContainerException(
                new Problem(name(key) + " is of type " + name(service.getClass()) + ", not " + name(type), ""));
    }

    private GraphLinker linker() {
        return new GraphLinker(registry, registry.graph());
    }

    private <T> Binding<T> shared(Binding<T> binding) {
        binding.shared = true;
        return registry.add(binding);
    }

    private <T> Binding<T> existing(Object key, T object) {
        Binding<T> binding = new Binding<>(registry, key, null, null);
        binding.slot.value = Objects.requireNonNull(object, "object");
        registry.singletons.neverClose(object);
        return shared(binding);
    }

    private void addAlias(Object alias, Object target) {
        Binding<?> binding = new Binding<>(registry, alias, null, null);
        binding.target = Objects.requireNonNull(target, "target");
        registry.add(binding);
    }

    private void addDecorator(Object key, UnaryOperator<Object> wrap) {
        registry.change(() -> registry.decorators.add(new Registry.Decorator(key, wrap, new ConcurrentHashMap<>())));
    }
}
