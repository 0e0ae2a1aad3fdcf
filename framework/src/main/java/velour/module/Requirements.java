package velour.module;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Whether a set of modules can run together on a core, and in which order. */
final class Requirements {
    private final Map<String, ModuleManifest> modules = new LinkedHashMap<>();
    private final String core;

    Requirements(Collection<ModuleManifest> manifests, String core) {
        manifests.forEach(manifest -> modules.put(manifest.name(), manifest));
        this.core = core;
    }

    Optional<String> version(String name) {
        Runtime.Version java = Runtime.version();
        return switch (name) {
            case "core" -> Optional.of(core);
            case "java" -> Optional.of(java.feature() + "." + java.interim() + "." + java.update());
            default -> Optional.ofNullable(modules.get(name)).map(ModuleManifest::version);
        };
    }

    /** A sentence for each requirement that is not met, and for each conflict. */
    List<String> problems(ModuleManifest module) {
        List<String> problems = new ArrayList<>();
        module.requires().forEach((other, constraint) -> {
            String needs = module.name() + " requires " + other + " " + constraint;
            Optional<String> version = version(other);
            if (version.isEmpty()) {
                problems.add(
                        needs + ", which is not enabled. Run: velour module:enable " + other + " " + module.name());
            } else if (!Constraint.parse(constraint).allows(version.get())) {
                problems.add(needs + ", but " + other + " is " + version.get() + ".");
            }
        });
        module.conflicts()
                .forEach((other, constraint) -> version(other)
                        .filter(version -> !other.equals(module.name())
                                && Constraint.parse(constraint).allows(version))
                        .ifPresent(version -> problems.add(module.name() + " conflicts with " + other + " " + version
                                + ". Disable one of them.")));
        return problems;
    }

    /** Each module after those that it requires, and otherwise by name. Cycles are added to {@code problems}. */
    List<String> order(Collection<String> problems) {
        Set<String> order = new LinkedHashSet<>();
        for (String name : new TreeSet<>(modules.keySet())) {
            visit(name, new ArrayList<>(), order, problems);
        }
        return List.copyOf(order);
    }

    private void visit(String name, List<String> path, Set<String> order, Collection<String> problems) {
        ModuleManifest module = modules.get(name);
        if (path.contains(name)) {
            problems.add("Modules require each other in a cycle: "
                    + String.join(" -> ", path.subList(path.indexOf(name), path.size())) + " -> " + name
                    + ". Remove one of these requirements.");
        } else if (module != null && !order.contains(name)) {
            path.add(name);
            module.requiredModules().forEach(required -> visit(required, path, order, problems));
            path.remove(name);
            order.add(name);
        }
    }
}
