package velour.container;

import jakarta.inject.Provider;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Links on first use, and again when bindings have changed. */
final class LateProvider implements Provider<Object> {
    private final Registry registry;
    private final Dependency need;
    private final Class<?> owner;
    private volatile Map.@Nullable Entry<Graph, GraphNode> link;

    LateProvider(Registry registry, Dependency need, Class<?> owner) {
        this.registry = registry;
        this.need = need;
        this.owner = owner;
    }

    @Override
    public Object get() {
        Graph graph = registry.graph();
        Map.Entry<Graph, GraphNode> known = link;
        if (known == null || !known.getKey().equals(graph)) {
            GraphLinker linker = new GraphLinker(registry, graph);
            known = Map.entry(graph, linker.finish(new Injection(registry, graph, linker).dependency(need, owner)));
            link = known;
        }
        return known.getValue().get();
    }
}
