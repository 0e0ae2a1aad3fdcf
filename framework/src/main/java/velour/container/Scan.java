package velour.container;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ScanResult;
import jakarta.inject.Named;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import velour.container.ContainerException.Problem;

/**
 * The concrete classes of a package and its subpackages, bound as singletons unless {@link Transient}. An interface
 * with exactly one of them as its implementation is bound to it. Explicit bindings always win.
 */
public final class Scan {
    private final Registry registry;
    private final String packageName;
    private final ClassLoader loader;
    private final List<String> names;
    private final List<Pattern> excluded = new ArrayList<>();
    private final Map<String, List<Class<?>>> tags = new LinkedHashMap<>();

    Scan(Registry registry, String packageName, ClassLoader loader) {
        this.registry = registry;
        this.packageName = packageName;
        this.loader = loader;
        try (ScanResult result = new ClassGraph()
                .enableClassLoaders(loader)
                .enableClassInfo()
                .ignoreClassVisibility()
                .acceptPackages(packageName)
                .scan()) {
            names = result.getAllStandardClasses().getNames().stream()
                    .filter(name -> name.startsWith(packageName + "."))
                    .sorted()
                    .toList();
        }
        if (names.isEmpty()) {
            throw new ContainerException(new Problem(
                    "there is no class to scan in the package \"" + packageName + "\"",
                    "Check its name, or pass the class loader that holds it."));
        }
    }

    /** Leaves out classes whose full or simple name matches. {@code *} is any text, {@code ?} one character. A glob that matches no class is logged as a warning. */
    public Scan exclude(String glob) {
        Pattern pattern =
                Pattern.compile(Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
        if (names.stream().noneMatch(name -> matches(pattern, name))) {
            LoggerFactory.getLogger(Scan.class)
                    .warn(
                            "exclude(\"{}\") matches no class in {}, so it leaves nothing out. A glob must match a whole"
                                    + " class name, full or simple, as \"*.model.*\" and \"*Test\" do.",
                            glob,
                            packageName);
        }
        registry.change(() -> excluded.add(pattern));
        return this;
    }

    /** Tags every scanned class that implements the type, in order of class name. */
    public Scan tag(Class<?> type, String tag) {
        registry.change(() -> tags.computeIfAbsent(tag, t -> new ArrayList<>()).add(type));
        return this;
    }

    /** The bindings are kept in {@code known}, so that a class is one singleton however often it is scanned. */
    List<Binding<?>> bindings(Map<Class<?>, Binding<?>> known) {
        List<Binding<?>> found = new ArrayList<>();
        for (String name : names) {
            if (excluded.stream().anyMatch(pattern -> matches(pattern, name))) {
                continue;
            }
            Class<?> type = load(name);
            if (!Plan.isConcrete(type)
                    || Modifier.isPrivate(type.getModifiers())
                    || Throwable.class.isAssignableFrom(type)) {
                continue;
            }
            Binding<?> binding = known.computeIfAbsent(type, t -> new Binding<>(registry, t, t, null));
            binding.shared = !type.isAnnotationPresent(Transient.class);
            Named named = type.getAnnotation(Named.class);
            binding.name = named == null || named.value().isEmpty() ? null : named.value();
            tags.forEach((tag, types) -> {
                if (types.stream().anyMatch(t -> t.isAssignableFrom(type))) {
                    binding.tags.add(tag);
                }
            });
            found.add(binding);
        }
        return found;
    }

    private static boolean matches(Pattern pattern, String name) {
        String simple = name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
        return pattern.matcher(name).matches() || pattern.matcher(simple).matches();
    }

    private Class<?> load(String name) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new ContainerException(new Problem(
                    "cannot load the scanned class " + name + ": " + e, "Add what it needs, or exclude(..) it."));
        }
    }
}
