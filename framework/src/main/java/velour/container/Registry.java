package velour.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;

/** All that a container has been told, in order. Readers use a {@link Graph} of it, which any change discards. */
final class Registry {
    final Container container;
    final Parameters parameters;
    final Singletons singletons = new Singletons();
    final List<Binding<?>> bindings = new ArrayList<>();
    final List<Scan> scans = new ArrayList<>();
    final List<Decorator> decorators = new ArrayList<>();

    /** Bindings for scanned and autowired classes. They outlive a graph because they hold singletons. */
    final Map<Class<?>, Binding<?>> implied = new ConcurrentHashMap<>();

    private final Map<Class<?>, Plan> plans = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // Containers share nothing.
    private final ThreadLocal<List<Binding<?>>> runningFactories = ThreadLocal.withInitial(ArrayList::new);

    private volatile @Nullable Graph graph;

    /** The results are kept for each singleton that was wrapped, which rebinding the key changes. */
    record Decorator(Object key, UnaryOperator<Object> wrap, Map<Binding<?>, Singletons.Slot> results) {}

    Registry(Container container) {
        this.container = container;
        this.parameters = new Parameters(container);
        singletons.neverClose(container);
    }

    synchronized void change(Runnable change) {
        change.run();
        graph = null;
    }

    <T> Binding<T> add(Binding<T> binding) {
        change(() -> bindings.add(binding));
        return binding;
    }

    Graph graph() {
        Graph current = graph;
        return current != null ? current : rebuild();
    }

    private synchronized Graph rebuild() {
        Graph current = graph;
        if (current == null) {
            current = new Graph(this);
            graph = current;
        }
        return current;
    }

    /** What a factory asks for is unknown until it runs, so a cycle through one can only be caught then. */
    GraphNode guarded(Binding<?> binding, GraphNode factory) {
        return () -> {
            List<Binding<?>> active = runningFactories.get();
            if (active.contains(binding)) {
                throw new ContainerException(new Problem(binding + " depends on itself", GraphLinker.BREAK_CYCLE));
            }
            active.add(binding);
            try {
                return factory.get();
            } finally {
                active.remove(active.size() - 1);
            }
        };
    }

    Plan plan(Class<?> type) {
        return plans.computeIfAbsent(type, Plan::new);
    }

    Binding<?> implied(Class<?> type) {
        return implied.computeIfAbsent(type, t -> new Binding<>(this, t, t, null));
    }
}
