package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ScriptTokens.Kind;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * Reads the plain data in a script that holds configuration. It follows constants, spreads, conditions, imports of the
 * project's own files, and functions that only put their arguments into data. A call such as {@code defineConfig(x)}
 * stands for its argument. There are no loops and no effects: whatever else it meets is an {@link Unread}.
 */
public final class Script {
    /**
     * A value that only running the script would give. To {@link ConfigValue} it is present, but of no shape.
     *
     * @param foreign whether it comes from a package, which was told nothing about the project
     * @param either the values of which it is one, if those are known
     */
    public record Unread(String file, int line, boolean foreign, List<@Nullable Object> either) {}

    static final String DEFAULT = "default";

    private static final int DEEPEST = 100;
    private static final int MOST_STEPS = 5_000_000;
    private static final List<String> ENDINGS =
            List.of("", ".ts", ".js", ".mts", ".mjs", ".cjs", ".json", "/index.ts", "/index.js", "/index.mts");

    /** What the scripts of one reading share. */
    static final class Reading {
        final boolean guesses;

        private final @Nullable Project project;
        private final Map<String, Script> scripts = new HashMap<>();
        private int depth;
        private int steps;

        private Reading(@Nullable Project project, boolean guesses) {
            this.project = project;
            this.guesses = guesses;
        }

        boolean enter() {
            return ++depth <= DEEPEST && ++steps <= MOST_STEPS;
        }

        void leave() {
            depth--;
        }
    }

    final Reading reading;

    private final ScriptTokens tokens;
    private final ScriptScope top;

    private Script(Reading reading, String file, String text, Map<String, ?> names) {
        this.reading = reading;
        this.tokens = new ScriptTokens(file, text, 1);
        this.top = new ScriptScope(this, tokens, 0, null, names);
    }

    /**
     * Reads a script as a build for production would, with nothing else in the environment. A missing file is an empty
     * script. This and all that follows throws {@link ProjectException} for a script that is broken.
     */
    public static Script read(Project project, String file) {
        return open(new Reading(project, true), project, file);
    }

    /** The same, but all that depends on the environment is unread. Use it for what hides pages. */
    public static Script readWithoutGuessing(Project project, String file) {
        return open(new Reading(project, false), project, file);
    }

    /** The value of some code in a page, with these names and no others. Empty if it is no plain data. */
    public static ConfigValue expression(String code, Map<String, ?> names) {
        try {
            Script script = new Script(new Reading(null, false), "", "(" + code + "\n)", names);
            Object value = new ScriptExpression(script.top, script.tokens, 0).value();
            return value instanceof Unread ? ConfigValue.NONE : new ConfigValue(value);
        } catch (ProjectException notPlain) {
            return ConfigValue.NONE;
        }
    }

    /** The place after the brace that closes the one at this place in some code, or -1. */
    public static int endOfBraces(String code, int start) {
        return ScriptTokens.endOfBraces(code, start);
    }

    /** What a function gives for these arguments. Any other value stands for itself. */
    public static ConfigValue call(ConfigValue value, Object... arguments) {
        return value.raw() instanceof ScriptFunction function
                ? new ConfigValue(function.call(Arrays.<@Nullable Object>asList(arguments)))
                : value;
    }

    /** One configuration on top of another, as Vite has it: maps are merged, and lists are joined. */
    public static ConfigValue merged(ConfigValue base, ConfigValue more) {
        return ScriptCalls.merged(base, more);
    }

    /** All that a value may be. One that is wholly unknown is still among them. */
    public static List<ConfigValue> possible(ConfigValue value) {
        return value.raw() instanceof Unread unread && !unread.either().isEmpty()
                ? unread.either().stream()
                        .flatMap(each -> possible(new ConfigValue(each)).stream())
                        .toList()
                : List.of(value);
    }

    /** The places in a value that could not be read, for {@code check}. */
    public static List<Unread> unread(ConfigValue value) {
        Set<Unread> found = new LinkedHashSet<>();
        addUnread(value, found, Collections.newSetFromMap(new IdentityHashMap<>()));
        return List.copyOf(found);
    }

    /** Whether the file has no code at all. */
    public boolean isEmpty() {
        return tokens.get(0).kind() == Kind.END;
    }

    /** The value of {@code export default} or {@code module.exports}, or what that returns. Empty if there is neither. */
    public ConfigValue exported() {
        return call(named(DEFAULT));
    }

    /** What an import of a name from a file or a package gives. The name {@code *} is all that it exports. */
    @Nullable
    Object imported(String from, String name, int line) {
        Project project = reading.project;
        String path = ProjectPaths.join(ProjectPaths.folder(tokens.file), from);
        Optional<String> found = Stream.concat(
                        ENDINGS.stream().map(path::concat), Stream.of(path.replaceFirst("js$", "ts")))
                .filter(file -> from.startsWith(".") && file.matches(".*\\.(json|[cm]?[jt]s)"))
                .filter(file -> project != null && project.isFile(file))
                .findFirst();
        Unread unread = new Unread(tokens.file, line, !from.startsWith("."), List.of());
        if (project == null || found.isEmpty()) {
            return unread;
        }
        boolean whole = name.equals(DEFAULT) || name.equals("*");
        if (found.get().endsWith(".json")) {
            ConfigValue data = new ConfigValue(project.data(found.get()).orElse(null));
            return whole ? data.raw() : data.get(name).raw();
        }
        Script other = open(reading, project, found.get());
        ConfigValue value = name.equals("*")
                ? other.everything()
                : other.named(name)
                        .or(other.named(DEFAULT).get(name))
                        .or(whole ? other.everything() : ConfigValue.NONE);
        return value.isPresent() ? value.raw() : unread;
    }

    private static Script open(Reading reading, Project project, String file) {
        return reading.scripts.computeIfAbsent(
                file,
                any -> new Script(
                        reading,
                        file,
                        project.text(file).orElse(""),
                        Map.of("__dirname", "./" + ProjectPaths.folder(file))));
    }

    private ConfigValue named(String name) {
        if (top.declares(name)) {
            return new ConfigValue(top.value(name, null));
        }
        try {
            List<String> files = reading.enter() && !name.equals(DEFAULT) ? top.exportedFiles : List.of();
            return files.stream()
                    .map(from -> new ConfigValue(imported(from, name, 1)))
                    .filter(value -> !(value.raw() instanceof Unread))
                    .findFirst()
                    .orElse(ConfigValue.NONE);
        } finally {
            reading.leave();
        }
    }

    private ConfigValue everything() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        top.exports.forEach(name -> all.put(name, top.value(name, null)));
        return all.isEmpty() ? ConfigValue.NONE : new ConfigValue(all);
    }

    private static void addUnread(ConfigValue value, Set<Unread> found, Set<Object> seen) {
        Object raw = value.raw();
        if (raw instanceof Unread unread) {
            found.add(new Unread(unread.file(), unread.line(), unread.foreign(), List.of()));
        } else if (raw != null && seen.add(raw)) {
            new ArrayList<>(
                            raw instanceof List<?>
                                    ? value.items()
                                    : value.entries().values())
                    .forEach(part -> addUnread(part, found, seen));
        }
    }
}
