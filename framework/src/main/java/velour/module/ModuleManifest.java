package velour.module;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Hints;

/** A module's module.json, checked. What the file leaves out is empty. */
public final class ModuleManifest {
    static final String FILE = "module.json";

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]{0,39}");
    // A module's name is also a key of "requires", a set of migrations and a group of settings.
    // Never add to these: a site may have a module of any other name.
    private static final List<String> TAKEN = List.of(
            "core java site api app cache content cors db http markdown modules redis server session theme throttle"
                    .split(" "));
    private static final Pattern CLASS_NAME =
            Pattern.compile("\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}.]*");
    private static final List<String> KEYS =
            List.of("name", "version", "entry", "description", "requires", "conflicts", "config", "extra");

    private final Map<String, Object> json;
    private final String name;
    private final String version;
    private final String entry;
    private final String description;
    private final Map<String, String> requires;
    private final Map<String, String> conflicts;
    private final Map<String, Object> config;
    private final Map<String, Object> extra;

    /** Throws one exception with a line for each problem, each starting with {@code file}. */
    ModuleManifest(@Nullable Object parsed, String file) {
        if (!(parsed instanceof Map<?, ?> map)) {
            throw new VelourException(file + ": it must be a JSON object with name, version and entry.");
        }
        List<String> problems = new ArrayList<>();
        Consumer<String> problem = text -> problems.add(file + ": " + text);
        json = copy(map);
        name = text("name", "shop", ModuleManifest::checkName, problem);
        version = text("version", "1.0.0", Version::parse, problem);
        entry = text("entry", "shop.ShopModule", ModuleManifest::checkEntry, problem);
        description = json.get("description") == null ? "" : text("description", "Sells things.", any -> {}, problem);
        requires = constraints("requires", problem);
        conflicts = constraints("conflicts", problem);
        config = object("config", problem);
        extra = object("extra", problem);
        // Other keys, such as a licence, are the author's business. A misspelt "requires" must not pass unseen.
        for (String key : json.keySet()) {
            if (!KEYS.contains(key) && Hints.nearest(key, KEYS).isPresent()) {
                problem.accept("there is no key \"" + key + "\"." + Hints.didYouMean(key, KEYS));
            }
        }
        if (!problems.isEmpty()) {
            throw new VelourException(String.join("\n", problems));
        }
    }

    public String name() {
        return name;
    }

    public String version() {
        return version;
    }

    /** The name of the {@link SiteModule} class. */
    public String entry() {
        return entry;
    }

    public String description() {
        return description;
    }

    /** From {@code core}, {@code java} or a module's name to a constraint. */
    public Map<String, String> requires() {
        return requires;
    }

    /** From a module's name to the versions of it that must not be enabled too. */
    public Map<String, String> conflicts() {
        return conflicts;
    }

    /** The defaults of the settings under the module's name. */
    public Map<String, Object> config() {
        return config;
    }

    /** Free-form data, which Velour does not read. */
    public Map<String, Object> extra() {
        return extra;
    }

    Map<String, Object> json() {
        return json;
    }

    List<String> requiredModules() {
        return requires.keySet().stream()
                .filter(key -> !key.equals("core") && !key.equals("java"))
                .toList();
    }

    static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("\"" + name + "\" is not a module's name. Use up to 40 lower-case "
                    + "letters, digits, - and _, starting with a letter");
        }
        if (TAKEN.contains(name)) {
            throw new IllegalArgumentException(
                    "Velour uses the name \"" + name + "\" itself. Choose another, such as my-" + name);
        }
    }

    private static void checkEntry(String entry) {
        if (!CLASS_NAME.matcher(entry).matches()) {
            throw new IllegalArgumentException("\"" + entry + "\" is not a class name such as shop.ShopModule");
        }
    }

    private String text(String key, String example, Consumer<String> check, Consumer<String> problem) {
        if (!(json.get(key) instanceof String text)) {
            problem.accept("\"%s\" %s, as in \"%s\": \"%s\"."
                    .formatted(key, json.get(key) == null ? "is missing. Add it" : "must be in quotes", key, example));
            return "";
        }
        try {
            check.accept(text.strip());
        } catch (IllegalArgumentException e) {
            problem.accept(e.getMessage() + ".");
        }
        return text.strip();
    }

    private Map<String, Object> object(String key, Consumer<String> problem) {
        Object value = json.get(key);
        if (value instanceof Map<?, ?> map) {
            return copy(map);
        }
        if (value != null && !value.equals(List.of())) {
            problem.accept("\"" + key + "\" must be an object: {...}.");
        }
        return Map.of();
    }

    private Map<String, String> constraints(String key, Consumer<String> problem) {
        Map<String, String> all = new LinkedHashMap<>();
        if (key.equals("conflicts") && json.get(key) instanceof List<?> names) {
            names.forEach(other -> all.put(String.valueOf(other), "*"));
        } else {
            object(key, problem).forEach((other, constraint) -> {
                try {
                    if (!(constraint instanceof String text)) {
                        throw new IllegalArgumentException("the constraint must be in quotes, as in \"^1.0\"");
                    }
                    Constraint.parse(text);
                    all.put(other, text);
                } catch (IllegalArgumentException e) {
                    problem.accept(key + "." + other + ": " + e.getMessage() + ".");
                }
            });
        }
        return Collections.unmodifiableMap(all);
    }

    private static Map<String, Object> copy(Map<?, ?> map) {
        Map<String, Object> copy = new LinkedHashMap<>();
        map.forEach((key, value) -> copy.put(key.toString(), value));
        return Collections.unmodifiableMap(copy);
    }
}
