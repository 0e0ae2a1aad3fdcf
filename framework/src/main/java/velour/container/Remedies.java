package velour.container;

import static velour.container.ContainerException.name;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;
import velour.support.internal.Hints;

/** Explains why nothing answers for a key, from what is bound nearby. */
final class Remedies {
    private final Graph graph;

    Remedies(Graph graph) {
        this.graph = graph;
    }

    Problem missing(Object key, List<Object> chain, @Nullable String site) {
        Object displaced = graph.displacedByAliasOf(key);
        if (displaced != null) {
            return new Problem(
                    chain,
                    site,
                    "nothing provides " + name(key),
                    "alias(" + argument(displaced) + ", " + argument(key) + ") replaced the binding of "
                            + name(displaced)
                            + ". The alias comes first: app.alias(" + argument(key) + ", " + argument(displaced) + ")"
                            + "\nOr bind it in a provider: app.bind(" + argument(key) + ", ...)");
        }
        Collection<Class<?>> several = graph.implementers(key);
        if (several.size() > 1) {
            String all = several.stream().map(ContainerException::name).collect(Collectors.joining(", "));
            return new Problem(
                    chain,
                    site,
                    name(key) + " has " + several.size() + " implementations: " + all,
                    "Choose one in a provider: app.bind(" + name(key) + ".class, "
                            + name(several.iterator().next()) + ".class)");
        }
        List<String> lines = nearby(key);
        if (key instanceof Graph.Qualified q) {
            lines.add("Bind it in a provider: app.bind(" + name(q.type()) + ".class, ...).qualifiedBy("
                    + name(q.qualifier()) + ".class)");
        } else {
            lines.add("Bind it in a provider: app.bind(" + argument(key) + ", ...)");
        }
        if (key instanceof Class<?> type && Plan.isAutowirable(type)) {
            lines.add("Or build it unbound: app.make(" + name(key) + ".class)");
        }
        return new Problem(chain, site, "nothing provides " + name(key), String.join("\n", lines));
    }

    private static String argument(Object key) {
        return name(key) + (key instanceof Class ? ".class" : "");
    }

    private List<String> nearby(Object key) {
        List<String> lines = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Object other : graph.keys()) {
            if (key instanceof String && other instanceof String text) {
                names.add(text);
            } else if (key instanceof Class<?> wanted && other instanceof Class<?> bound && bound != wanted) {
                if (wanted.isAssignableFrom(bound) && wanted != Object.class) {
                    lines.add(name(bound) + " is bound and would fit: add .as(" + name(wanted) + ".class)");
                } else if (bound.getName().equals(wanted.getName())) {
                    lines.add("Another copy of " + bound.getName() + " is bound, from a different class loader.");
                } else if (name(bound).equals(name(wanted))) {
                    lines.add(bound.getName() + " is bound, but this is " + wanted.getName() + ". Check the import.");
                } else {
                    names.add(name(bound));
                }
            } else if (other instanceof Graph.Qualified q && q.type().equals(key)) {
                lines.add("It is bound only as " + q + ".");
            } else if (other instanceof Graph.Contextual c && c.key().equals(key)) {
                lines.add("It is bound only for " + name(c.consumer()) + ".");
            }
        }
        names.remove(key);
        Hints.nearest(key instanceof String text ? text : name(key), names)
                .ifPresent(near -> lines.add("Did you mean " + (key instanceof String ? name(near) : near) + "?"));
        return lines;
    }
}
