package velour.app.projects.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ScriptTokens.Kind;
import velour.app.projects.internal.ScriptTokens.Token;
import velour.content.format.Project;

/**
 * Reads the plain data in a script that holds configuration, and runs nothing. It follows constants, spreads, functions
 * that just return a value, and imports of the project's own files. A call such as {@code defineConfig(x)} or {@code
 * require.resolve(x)} stands for its argument. Whatever else it meets is an {@link Unread}.
 */
public final class Script {
    /** A value that only running the script would give. To {@link ConfigValue} it is present, but of no shape. */
    public record Unread(String file, int line) {}

    private record Import(String from, String name) {}

    private static final String DEFAULT = "default";
    private static final int DEEPEST = 100;
    private static final List<String> ENDINGS =
            List.of("", ".ts", ".js", ".mts", ".mjs", ".cjs", ".json", "/index.ts", "/index.js");

    /** What the scripts of one reading share. */
    static final class Reading {
        private final Map<String, Script> scripts = new HashMap<>();
        private int depth;

        boolean enter() {
            return ++depth <= DEEPEST;
        }

        void leave() {
            depth--;
        }
    }

    final String file;
    final List<Token> tokens;
    final Reading reading;

    private final Project project;

    /** From a name to the token where its value starts. */
    private final Map<String, Integer> declared = new HashMap<>();

    private final Map<String, Import> imports = new HashMap<>();
    private final Map<String, ConfigValue> known = new HashMap<>();

    private Script(Project project, String file, Reading reading) {
        this.project = project;
        this.file = file;
        this.reading = reading;
        this.tokens = ScriptTokens.of(project.text(file).orElse(""));
        for (int at = 0; at < tokens.size(); at++) {
            declare(at);
        }
    }

    /** A missing file is an empty script. */
    public static Script read(Project project, String file) {
        return new Script(project, file, new Reading());
    }

    /** The value of {@code export default} or {@code module.exports}. Empty if there is neither. */
    public ConfigValue exported() {
        return named(DEFAULT);
    }

    /** The value of a constant, or what a function returns. Empty if there is none of that name. */
    public ConfigValue named(String name) {
        Integer start = declared.get(name);
        Import imported = imports.get(name);
        if (!known.containsKey(name) && (start != null || imported != null)) {
            // For a value that is defined by itself.
            known.put(
                    name,
                    new ConfigValue(
                            new Unread(file, start == null ? 1 : token(start).line())));
            if (start != null) {
                known.put(name, new ConfigValue(new ScriptExpression(this, start).value()));
            } else if (imported != null) {
                known.put(name, imported(imported.from(), imported.name()));
            }
        }
        return known.getOrDefault(name, ConfigValue.NONE);
    }

    /** The places in a value that could not be read, for {@code check}. */
    public static List<Unread> unread(ConfigValue value) {
        Stream<ConfigValue> parts =
                value.raw() instanceof List<?> ? value.items().stream() : value.entries().values().stream();
        return value.raw() instanceof Unread unread
                ? List.of(unread)
                : parts.flatMap(part -> unread(part).stream()).distinct().toList();
    }

    ConfigValue required(String from) {
        return imported(from, DEFAULT);
    }

    Token token(int at) {
        return tokens.get(Math.max(0, Math.min(at, tokens.size() - 1)));
    }

    private ConfigValue imported(String from, String name) {
        String path = ProjectPaths.join(ProjectPaths.folder(file), from);
        Optional<String> found = Stream.concat(
                        ENDINGS.stream().map(path::concat), Stream.of(path.replaceFirst("js$", "ts")))
                .filter(candidate -> from.startsWith(".") && project.isFile(candidate))
                .findFirst();
        if (found.isEmpty() || !found.get().matches(".*\\.(json|[cm]?[jt]s)")) {
            return ConfigValue.NONE;
        }
        if (found.get().endsWith(".json")) {
            ConfigValue data = new ConfigValue(project.data(found.get()).orElse(null));
            return name.equals(DEFAULT) ? data : data.get(name);
        }
        Script other = reading.scripts.computeIfAbsent(found.get(), each -> new Script(project, each, reading));
        return other.named(name).or(other.exported().get(name));
    }

    private void declare(int at) {
        Token word = token(at);
        Token next = token(at + 1);
        if (word.is("export") && next.is(DEFAULT)) {
            declared.put(DEFAULT, at + 2);
        } else if (word.is("module")
                && token(at + 2).is("exports")
                && token(at + 3).is("=")) {
            declared.put(DEFAULT, at + 4);
        } else if (word.is("function") && next.kind() == Kind.NAME) {
            declared.putIfAbsent(next.text(), at);
        } else if ((word.is("const") || word.is("let") || word.is("var")) && next.kind() == Kind.NAME) {
            Integer equals = assignment(at + 2);
            if (equals != null) {
                declared.putIfAbsent(next.text(), equals + 1);
            }
        } else if (word.is("import") && !next.is("(") && !next.is(".")) {
            declareImports(at + 1);
        }
    }

    // Past a type, if there is one.
    private @Nullable Integer assignment(int from) {
        for (int at = from; at < from + DEEPEST && (token(from).is(":") || at == from); at++) {
            if (token(at).is("=")) {
                return at;
            }
        }
        return null;
    }

    private void declareImports(int from) {
        int end = from;
        while (token(end).kind() == Kind.NAME || token(end).kind() == Kind.SIGN) {
            end++;
        }
        boolean inBraces = false;
        for (int at = from; at < end - 1; at++) {
            Token name = token(at);
            inBraces = name.is("{") || (inBraces && !name.is("}"));
            if (name.kind() == Kind.NAME) {
                boolean renamed = token(at + 1).is("as");
                imports.put(
                        token(renamed ? at + 2 : at).text(),
                        new Import(token(end).text(), inBraces ? name.text() : DEFAULT));
                at += renamed ? 2 : 0;
            }
        }
    }
}
