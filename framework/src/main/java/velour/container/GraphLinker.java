package velour.container;

import static velour.container.ContainerException.name;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;
import velour.container.Registry.Decorator;
import velour.container.Singletons.Slot;

/**
 * Turns keys into nodes, applying scopes, proxies and decorators. It builds nothing and goes on after a problem, so
 * that all are reported together. One linker serves one request on one thread.
 */
final class GraphLinker {
    static final String BREAK_CYCLE = "Break the cycle: inject a Provider<..>, or make an interface's binding lazy().";

    /** Takes the place of what could not be linked. {@link #finish} throws before it can run. */
    static final GraphNode BROKEN = () -> {
        throw new IllegalStateException("not linked");
    };

    private final Registry registry;
    private final Graph graph;
    private final Injection injection;
    private final Map<Object, GraphNode> linked = new HashMap<>();
    private final Map<String, Problem> problems = new LinkedHashMap<>();
    private final List<Binding<?>> path = new ArrayList<>();
    private final Deque<Runnable> deferred = new ArrayDeque<>();
    private List<Object> origin = List.of();
    private boolean validating;

    GraphLinker(Registry registry, Graph graph) {
        this.registry = registry;
        this.graph = graph;
        this.injection = new Injection(registry, graph, this);
    }

    GraphNode link(Object requested, @Nullable Dependency need) {
        GraphNode node = linked.get(requested);
        if (node == null && !validating) {
            node = graph.nodes.get(requested);
        }
        if (node != null) {
            return node;
        }
        Object key = graph.canonical(requested);
        Binding<?> binding = find(key);
        if (binding != null) {
            node = decorated(
                    key, binding, isShared(binding), isProxied(key, binding) ? lazy(binding) : scoped(binding));
        } else if (graph.isContainer(key)) {
            node = () -> registry.container;
        } else {
            return report(new Remedies(graph).missing(key, chain(), need == null ? null : need.site()));
        }
        linked.put(requested, node);
        return node;
    }

    /** A new object whose constructor takes these values in place of what it would be given. */
    GraphNode linkWith(Class<?> type, Map<String, ?> overrides) {
        Object key = graph.canonical(type);
        Binding<?> binding = find(key);
        if (binding == null) {
            return report(new Remedies(graph).missing(key, chain(), null));
        }
        Binding<?> source = binding;
        for (Binding<?> next = delegate(source); next != null && !path.contains(next); next = delegate(source)) {
            path.add(source);
            source = next;
        }
        path.add(source);
        GraphNode node = injection.build(source, overrides);
        path.clear();
        return decorated(key, binding, false, node);
    }

    /** Fills the members of an object that exists. */
    GraphNode linkMembers(Object object, @Nullable Binding<?> binding) {
        path.add(binding != null ? binding : new Binding<>(registry, object.getClass(), null, null));
        return injection.fill(object, binding);
    }

    GraphNode linkTagged(String tag, Class<?> type) {
        return injection.tagged(tag, type);
    }

    /** For providers and proxies, which link on first use and so may close a cycle. Validation still follows them. */
    void checkLater(Runnable check) {
        if (validating) {
            List<Object> from = chain();
            deferred.add(() -> {
                origin = from;
                check.run();
            });
        }
    }

    void validate() {
        validating = true;
        for (Object key : graph.keys()) {
            deferred.add(() -> {
                origin = graph.canonical(key).equals(key) ? List.of() : List.of(key);
                link(key, null);
            });
            while (!deferred.isEmpty()) {
                try {
                    deferred.remove().run();
                } catch (ContainerException aliasLoop) {
                    path.clear();
                    report(aliasLoop.first());
                }
            }
        }
        finish(BROKEN);
    }

    boolean isValidating() {
        return validating;
    }

    /** Throws all problems, or shares the links with later requests. */
    GraphNode finish(GraphNode result) {
        if (!problems.isEmpty()) {
            throw new ContainerException(List.copyOf(problems.values()), null);
        }
        graph.nodes.putAll(linked);
        return result;
    }

    GraphNode problem(@Nullable Dependency need, String what, String remedy) {
        return report(new Problem(chain(), need == null ? null : need.site(), what, remedy));
    }

    private GraphNode report(Problem problem) {
        List<Object> chain = problem.chain();
        Object last = chain.isEmpty() ? "" : chain.get(chain.size() - 1);
        problems.putIfAbsent(last + "\n" + problem.site() + "\n" + problem.what(), problem);
        return BROKEN;
    }

    private List<Object> chain() {
        List<Object> chain = new ArrayList<>(origin);
        for (Binding<?> binding : path) {
            if (chain.isEmpty() || !chain.get(chain.size() - 1).equals(binding.label())) {
                chain.add(binding.label());
            }
        }
        return chain;
    }

    private @Nullable Binding<?> find(Object key) {
        Binding<?> binding = graph.binding(key);
        return binding == null && key instanceof Class<?> type && Plan.isAutowirable(type)
                ? registry.implied(type)
                : binding;
    }

    private @Nullable Binding<?> delegate(Binding<?> binding) {
        Class<?> type = binding.delegate();
        Binding<?> next = type == null ? null : find(graph.canonical(type));
        return binding.equals(next) ? null : next;
    }

    private boolean isShared(Binding<?> binding) {
        List<Binding<?>> seen = new ArrayList<>();
        for (Binding<?> next = binding; next != null && !seen.contains(next); next = delegate(next)) {
            if (next.shared != null || delegate(next) == null) {
                return next.isShared();
            }
            seen.add(next);
        }
        return false;
    }

    private GraphNode scoped(Binding<?> binding) {
        Object ready = binding.slot.value;
        if (ready != null) {
            return () -> ready;
        }
        if (path.contains(binding)) {
            String cycle = path.subList(path.indexOf(binding), path.size()).stream()
                    .filter(step -> delegate(step) == null || step.equals(binding))
                    .map(Binding::toString)
                    .distinct()
                    .collect(Collectors.joining(" -> "));
            return problem(null, binding + " depends on itself: " + cycle + " -> " + binding, BREAK_CYCLE);
        }
        path.add(binding);
        Class<?> delegate = delegate(binding) == null ? null : binding.delegate();
        GraphNode node = delegate != null ? link(delegate, null) : injection.build(binding, Map.of());
        path.remove(path.size() - 1);
        boolean shared = delegate != null ? Boolean.TRUE.equals(binding.shared) : binding.isShared();
        return shared ? registry.singletons.once(binding.slot, binding.label(), node) : node;
    }

    /** Asking for the class of a lazy binding gives the real object, as no proxy could be one. */
    private static boolean isProxied(Object key, Binding<?> binding) {
        return binding.lazy
                && (!(key instanceof Class<?> type)
                        || type.isInterface()
                        || binding.types.stream().noneMatch(Class::isInterface));
    }

    private GraphNode lazy(Binding<?> binding) {
        List<Class<?>> interfaces =
                binding.types.stream().filter(Class::isInterface).toList();
        Class<?> type = binding.knownType();
        if (interfaces.isEmpty() || type == null) {
            return problem(
                    null,
                    "the lazy binding of " + name(binding.key) + " has no interface for its proxy",
                    "Add .as(SomeInterface.class), or inject a Provider<..> instead.");
        }
        checkLater(() -> scoped(binding));
        GraphNode target = () -> {
            GraphLinker linker = new GraphLinker(registry, registry.graph());
            return linker.finish(linker.scoped(binding)).get();
        };
        Object label = binding.label();
        GraphNode proxy = () ->
                LazyProxy.of(label, type.getClassLoader(), interfaces, registry.singletons.onceUnowned(label, target));
        return isShared(binding) ? registry.singletons.once(binding.proxy, label, proxy) : proxy;
    }

    private GraphNode decorated(Object key, Binding<?> binding, boolean shared, GraphNode plain) {
        GraphNode node = plain;
        for (Decorator decorator : graph.decorators(key)) {
            GraphNode inner = node;
            node = () -> {
                Object service = inner.get();
                return Injection.run(key, container -> decorator.wrap().apply(service), registry.container);
            };
            if (shared) {
                node = registry.singletons.once(
                        decorator.results().computeIfAbsent(binding, b -> new Slot()), key, node);
            }
        }
        return node;
    }
}
