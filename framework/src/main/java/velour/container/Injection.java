package velour.container;

import static velour.container.ContainerException.name;

import jakarta.inject.Provider;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;
import velour.container.Plan.Step;

/** Links the construction of one object: its constructor or factory, its members, and what each of them needs. */
final class Injection {
    private final Registry registry;
    private final Graph graph;
    private final GraphLinker linker;

    /** A value passed to {@code make}: possibly a user's text, so never searched for placeholders. */
    private record Literal(@Nullable Object value) {}

    Injection(Registry registry, Graph graph, GraphLinker linker) {
        this.registry = registry;
        this.graph = graph;
        this.linker = linker;
    }

    GraphNode build(Binding<?> binding, Map<String, ?> overrides) {
        Factory<?> factory = binding.factory;
        Class<?> type = binding.implementation;
        if (factory != null || type == null) {
            return factory != null && overrides.isEmpty() && binding.arguments.isEmpty()
                    ? fromFactory(binding, factory)
                    : linker.problem(null, "it is bound to a factory or an object, which takes no parameters", "");
        }
        Plan plan = registry.plan(type);
        if (plan.constructor == null) {
            return Plan.isConcrete(type)
                    ? linker.problem(
                            null,
                            name(type) + " has no constructor to choose",
                            "Mark exactly one with @Inject, or bind a factory.")
                    : linker.problem(
                            null,
                            name(type) + " is abstract, an enum or an inner class",
                            "Bind a concrete, static class or a factory.");
        }
        Map<Object, Object> given = new HashMap<>(binding.arguments);
        overrides.forEach((name, value) -> given.put(name, new Literal(value)));
        Invocation constructor = invocation(plan.constructor, type, given);
        GraphNode made = () -> constructor.run(type, type);
        return then(made, type, members(plan.members, type, binding.calls));
    }

    /** With no binding this is {@code inject(object)}; otherwise the object came from the binding's factory. */
    GraphNode fill(Object object, @Nullable Binding<?> binding) {
        Class<?> type = object.getClass();
        Plan plan = registry.plan(type);
        List<Step> steps =
                new ArrayList<>(binding == null || binding.implementation != null ? plan.members : List.of());
        if (binding == null) {
            steps.addAll(plan.injectMethods);
        }
        return then(() -> object, type, members(steps, type, binding == null ? List.of() : binding.calls));
    }

    static Object run(Object label, Factory<?> factory, Container container) {
        try {
            Object value = factory.create(container);
            if (value == null) {
                throw new ContainerException(
                        new Problem("a factory or decorator of " + name(label) + " returned null", ""));
            }
            return value;
        } catch (Exception | LinkageError e) {
            throw ContainerException.whileBuilding(label, e);
        }
    }

    private GraphNode fromFactory(Binding<?> binding, Factory<?> factory) {
        Object label = binding.label();
        GraphNode created = () -> run(label, factory, registry.container);
        GraphNode made = binding.isShared() ? created : registry.guarded(binding, created);
        if (binding.implementation == null && binding.calls.isEmpty()) {
            return made;
        }
        return () -> {
            Object object = made.get();
            GraphLinker members = new GraphLinker(registry, registry.graph());
            return members.finish(members.linkMembers(object, binding)).get();
        };
    }

    private static GraphNode then(GraphNode made, Class<?> type, List<Invocation> members) {
        if (members.isEmpty()) {
            return made;
        }
        return () -> {
            Object object = made.get();
            for (Invocation member : members) {
                member.run(type, object);
            }
            return object;
        };
    }

    private List<Invocation> members(List<Step> steps, Class<?> type, List<Binding.Call> calls) {
        List<Invocation> all = new ArrayList<>();
        for (Step step : steps) {
            all.add(invocation(step, type, Map.of()));
        }
        for (Binding.Call call : calls) {
            Map<Object, Object> given = new HashMap<>();
            call.values().forEach(value -> given.put(given.size(), value));
            String kind = call.property() ? "setter or field " : "public method for these values named ";
            registry.plan(type)
                    .find(call)
                    .ifPresentOrElse(
                            step -> all.add(invocation(step, type, given)),
                            () -> linker.problem(null, name(type) + " has no " + kind + name(call.member()), ""));
        }
        return all;
    }

    private Invocation invocation(Step step, Class<?> owner, Map<Object, Object> given) {
        Map<Object, Object> unused = new HashMap<>(given);
        GraphNode[] arguments = new GraphNode[step.needs().size()];
        for (int i = 0; i < arguments.length; i++) {
            Dependency need = step.needs().get(i);
            Object byPosition = unused.remove(i);
            Object byName = unused.remove(need.name());
            Object value = byName != null ? byName : byPosition;
            arguments[i] = value != null ? given(value, need, owner) : dependency(need, owner);
        }
        for (Object parameter : unused.keySet()) {
            List<String> names = step.needs().stream().map(Dependency::name).toList();
            linker.problem(
                    null,
                    "the constructor of " + name(owner) + " has no parameter " + name(parameter),
                    names.contains("arg0")
                            ? "Compile it with javac -parameters, or give the position."
                            : "It takes: " + (names.isEmpty() ? "nothing" : String.join(", ", names)));
        }
        return new Invocation(step.member(), arguments);
    }

    @SuppressWarnings("NullAway") // A null passed to make() goes straight to the constructor.
    private GraphNode given(Object value, Dependency need, Class<?> owner) {
        if (value instanceof Literal literal && literal.value() == null) {
            return need.rawType().isPrimitive()
                    ? linker.problem(need, "null is not " + need.rawType(), "")
                    : () -> null;
        }
        Object plain = value instanceof Literal literal ? literal.value() : value;
        if (plain instanceof Reference reference) {
            return converted(name(reference.key), linker.link(reference.key, need), need, owner);
        }
        GraphNode text = value instanceof Literal ? () -> plain : () -> registry.parameters.expand(plain);
        return checked(converted("the value given", text, need, owner), need);
    }

    GraphNode dependency(Dependency need, Class<?> owner) {
        Class<?> type = need.rawType();
        if (type == Provider.class) {
            Dependency element = need.element(owner);
            linker.checkLater(() -> dependency(element, owner));
            Provider<Object> provider = new LateProvider(registry, element, owner);
            return () -> provider;
        }
        Param param = need.param();
        if (param != null) {
            return checked(explained(() -> parameter(param, need, owner), need, owner), need);
        }
        if (need.tag() != null) {
            return type == List.class
                    ? tagged(need.tag(), need.element(owner).rawType())
                    : linker.problem(need, "@Tagged needs a List, not " + name(type), "");
        }
        if (type == Optional.class) {
            Dependency element = need.element(owner);
            if (!graph.has(graph.keyFor(owner, element.key()))) {
                return Optional::empty;
            }
            GraphNode present = dependency(element, owner);
            return () -> Optional.of(present.get());
        }
        Object key = graph.keyFor(owner, need.key());
        if (key instanceof Class && isScalar(type) && !graph.has(key)) {
            return linker.problem(
                    need,
                    "the " + name(type) + " \"" + need.name() + "\" has no value and no default",
                    "Annotate it with @Param(\"NAME\"), or bind it: app.bind(" + name(owner) + ".class).parameter(\""
                            + need.name() + "\", ...)");
        }
        GraphNode node = linker.link(key, need);
        return need.named() == null ? node : converted(name(need.named()), node, need, owner);
    }

    GraphNode tagged(String tag, Class<?> type) {
        List<GraphNode> nodes = new ArrayList<>();
        for (Object key : graph.tagged(tag)) {
            GraphNode node = linker.link(key, null);
            nodes.add(() -> Container.cast(key, node.get(), type));
        }
        return () -> nodes.stream().map(GraphNode::get).toList();
    }

    private Object parameter(Param param, Dependency need, Class<?> owner) {
        Optional<Object> value = registry.parameters
                .find(param.value())
                .or(() -> param.orElse().length == 0 ? Optional.empty() : Optional.of(param.orElse()[0]));
        if (value.isPresent()) {
            return Parameters.convert(name(param.value()), value.get(), need, owner);
        }
        if (need.rawType() == Optional.class) {
            return value;
        }
        throw new IllegalArgumentException(name(param.value()) + " has no value and no default");
    }

    private static GraphNode converted(String what, GraphNode node, Dependency need, Class<?> owner) {
        return explained(() -> Parameters.convert(what, node.get(), need, owner), need, owner);
    }

    private static GraphNode explained(GraphNode value, Dependency need, Class<?> owner) {
        return () -> {
            try {
                return value.get();
            } catch (IllegalArgumentException e) {
                String remedy = need.param() == null ? "" : "Set it in .env or config/, or give @Param an orElse.";
                throw new ContainerException(
                        new Problem(List.of(owner), need.site(), String.valueOf(e.getMessage()), remedy));
            }
        };
    }

    /** Plain values are read at each build, since settings change; only validation tries them beforehand. */
    private GraphNode checked(GraphNode value, Dependency need) {
        if (linker.isValidating()) {
            try {
                value.get();
            } catch (ContainerException e) {
                return linker.problem(need, e.first().what(), e.first().remedy());
            }
        }
        return value;
    }

    private static boolean isScalar(Class<?> type) {
        return type.isPrimitive()
                || type.isEnum()
                || Number.class.isAssignableFrom(type)
                || List.of(String.class, Boolean.class, Character.class, Duration.class, Path.class)
                        .contains(type);
    }
}
