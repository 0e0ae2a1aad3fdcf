package velour.container;

import static velour.container.ContainerException.name;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;
import velour.container.Registry.Decorator;

/**
 * Which binding answers for each key at one moment, and the nodes linked so far. A key is a class, a name, a
 * {@link Qualified}, a {@link Contextual}, or a binding standing for itself. Reading takes no lock.
 */
final class Graph {
    final Map<Object, GraphNode> nodes = new ConcurrentHashMap<>();

    /** The nodes that {@code get} has handed out, which spares it asking whether the key is bound. */
    private final Map<Object, GraphNode> boundNodes = new ConcurrentHashMap<>();

    private final Registry registry;
    private final Map<Object, Binding<?>> table = new LinkedHashMap<>();
    private final Map<Class<?>, Set<Class<?>>> implementers = new HashMap<>();
    private final Map<String, Set<Object>> tags = new HashMap<>();
    private final Map<Object, Object> displacedByAlias = new HashMap<>();
    private final List<Decorator> decorators;
    private boolean contextual;

    record Qualified(Class<?> qualifier, Class<?> type) {
        @Override
        public String toString() {
            return "@" + name(qualifier) + " " + name(type);
        }
    }

    record Contextual(Class<?> consumer, Object key) {
        @Override
        public String toString() {
            return name(key) + " for " + name(consumer);
        }
    }

    Graph(Registry registry) {
        this.registry = registry;
        this.decorators = List.copyOf(registry.decorators);
        for (Scan scan : registry.scans) {
            scan.bindings(registry.implied).forEach(this::addScanned);
        }
        implementers.forEach((type, classes) -> {
            if (classes.size() == 1) {
                table.put(type, registry.implied(classes.iterator().next()));
            }
        });
        Map<Object, Binding<?>> fallbacks = new LinkedHashMap<>();
        for (Binding<?> binding : registry.bindings) {
            add(binding, fallbacks);
        }
        fallbacks.forEach(table::putIfAbsent);
    }

    private void addScanned(Binding<?> binding) {
        Class<?> type = (Class<?>) binding.key;
        table.put(type, binding);
        if (binding.name != null) {
            table.put(binding.name, binding);
        }
        for (Class<?> implemented : Plan.interfaces(type)) {
            implementers
                    .computeIfAbsent(implemented, t -> new LinkedHashSet<>())
                    .add(type);
        }
        tag(binding, type);
    }

    private void add(Binding<?> binding, Map<Object, Binding<?>> fallbacks) {
        List<Object> keys = new ArrayList<>();
        if (binding.name != null) {
            keys.add(binding.name);
        }
        if (binding.key instanceof String) {
            keys.add(binding.key);
        }
        for (Class<?> type : binding.types) {
            if (binding.qualifier != null) {
                keys.add(new Qualified(binding.qualifier, type));
            } else if (binding.name == null) {
                keys.add(type);
            } else if (binding.consumers.isEmpty()) {
                fallbacks.put(type, binding);
            }
        }
        for (Object key : keys) {
            if (binding.consumers.isEmpty()) {
                if (table.put(key, binding) != null && binding.target != null) {
                    displacedByAlias.put(binding.target, key);
                }
            }
            for (Class<?> consumer : binding.consumers) {
                table.put(new Contextual(consumer, key), binding);
                contextual = true;
            }
        }
        // A tag follows its key when that is rebound, but many tagged bindings may share one interface.
        boolean sharesKey = keys.get(0) instanceof Class<?> type && !Plan.isConcrete(type);
        tag(binding, sharesKey || !binding.consumers.isEmpty() ? binding : keys.get(0));
    }

    private void tag(Binding<?> binding, Object key) {
        for (String tag : binding.tags) {
            tags.computeIfAbsent(tag, t -> new LinkedHashSet<>()).add(key);
        }
    }

    /** The node for a key, autowired if need be. */
    GraphNode node(Object key) {
        GraphNode node = nodes.get(key);
        if (node == null) {
            GraphLinker linker = new GraphLinker(registry, this);
            node = linker.finish(linker.link(key, null));
        }
        return node;
    }

    GraphNode boundNode(Object key) {
        GraphNode node = boundNodes.get(key);
        if (node == null) {
            if (!has(key)) {
                throw new ContainerException(new Remedies(this).missing(canonical(key), List.of(), null));
            }
            node = node(key);
            boundNodes.put(key, node);
        }
        return node;
    }

    boolean has(Object key) {
        Object canonical = canonical(key);
        return binding(canonical) != null || isContainer(canonical);
    }

    boolean isContainer(Object key) {
        return key instanceof Class<?> type
                && Container.class.isAssignableFrom(type)
                && type.isInstance(registry.container);
    }

    @Nullable
    Binding<?> binding(Object canonical) {
        return canonical instanceof Binding<?> itself ? itself : table.get(canonical);
    }

    /** Follows aliases to their end. */
    Object canonical(Object key) {
        Object end = key;
        int steps = 0;
        for (Binding<?> alias = table.get(end); alias != null && alias.target != null; alias = table.get(end)) {
            end = alias.target;
            if (steps++ > table.size()) {
                throw new ContainerException(
                        new Problem("the alias " + name(key) + " leads back to itself", "Bind one of its steps."));
            }
        }
        return end;
    }

    /** The key that a dependency of {@code consumer} on {@code key} really asks for. */
    Object keyFor(Class<?> consumer, Object key) {
        if (contextual) {
            for (Object candidate : List.of(key, canonical(key))) {
                if (table.containsKey(new Contextual(consumer, candidate))) {
                    return new Contextual(consumer, candidate);
                }
            }
        }
        return key;
    }

    List<Decorator> decorators(Object canonical) {
        List<Decorator> found = new ArrayList<>();
        for (Decorator decorator : decorators) {
            if (canonical(decorator.key()).equals(canonical)) {
                found.add(decorator);
            }
        }
        return found;
    }

    /** The key that had a binding until it was made an alias of this one, or null. */
    @Nullable
    Object displacedByAliasOf(Object target) {
        return displacedByAlias.get(target);
    }

    Collection<Object> tagged(String tag) {
        return tags.getOrDefault(tag, Set.of());
    }

    Collection<Class<?>> implementers(Object key) {
        return implementers.getOrDefault(key, Set.of());
    }

    /** Every key, with tagged bindings that a later one displaced. */
    Set<Object> keys() {
        Set<Object> keys = new LinkedHashSet<>(table.keySet());
        tags.values().forEach(keys::addAll);
        return keys;
    }
}
