package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;
import velour.app.projects.internal.ScriptTokens.Kind;
import velour.app.projects.internal.ScriptTokens.Token;

/** The names of a script, or of one block in it. Each is read when it is first needed. */
final class ScriptScope {

    final Script script;
    final List<String> exports = new ArrayList<>();

    /** What follows each {@code export * from}. */
    final List<String> exportedFiles = new ArrayList<>();

    private final ScriptTokens tokens;
    private final @Nullable ScriptScope outer;
    private final Map<String, Supplier<@Nullable Object>> declared = new HashMap<>();
    private final Map<String, @Nullable Object> known = new HashMap<>();
    /** Where each name is declared: its first value is not a change. */
    private final Set<Integer> declarations = new HashSet<>();

    private final Set<String> constants = new HashSet<>();

    /** @param start of the block's statements, or -1 if it has none */
    ScriptScope(Script script, ScriptTokens tokens, int start, @Nullable ScriptScope outer, Map<String, ?> given) {
        this.script = script;
        this.tokens = tokens;
        this.outer = outer;
        given.forEach((name, value) -> declared.put(name, () -> changed(name, value, start)));
        for (int at = start; !tokens.get(at).closes(); at = tokens.after(at)) {
            if (!tokens.get(at - 1).is(".")) {
                declare(at, start);
            }
        }
    }

    boolean declares(String name) {
        return known.containsKey(name) || declared.containsKey(name);
    }

    @Nullable
    Object value(String name, @Nullable Unread absent) {
        if (!declares(name)) {
            return outer == null ? absent : outer.value(name, absent);
        }
        Supplier<@Nullable Object> declaration = declared.remove(name);
        if (declaration != null) {
            // For a value that is defined by itself.
            known.put(name, absent);
            known.put(name, declaration.get());
        }
        return known.get(name);
    }

    /** From each name between a pair of braces, as in <code>{a, b as c}</code>, to the key that it takes. */
    private static Map<String, String> pattern(ScriptTokens tokens, int brace) {
        Map<String, String> keys = new HashMap<>();
        for (int at = brace; !tokens.get(at).closes(); at = tokens.find(at + 1, ",")) {
            boolean renamed = tokens.get(at + 2).is("as");
            if (tokens.get(at + 1).kind() == Kind.NAME) {
                keys.put(
                        tokens.get(at + (renamed ? 3 : 1)).text(),
                        tokens.get(at + 1).text());
            }
        }
        return keys;
    }

    private void declare(int at, int start) {
        Token word = tokens.get(at);
        Token next = tokens.get(at + 1);
        if (word.is("export")) {
            declareExport(at + 1);
        } else if (word.is("import") && !next.is("(") && !next.is(".")) {
            declareImport(at + 1);
        } else if (word.is("module")
                && tokens.get(at + 2).is("exports")
                && tokens.get(at + 3).is("=")) {
            declared.put(Script.DEFAULT, () -> changed(Script.DEFAULT, read(at + 4), at + 4));
        } else if (word.is("exports") && next.is(".") && tokens.get(at + 3).is("=")) {
            exports.add(tokens.get(at + 2).text());
            declared.putIfAbsent(tokens.get(at + 2).text(), () -> read(at + 4));
        } else if (word.is("function") && next.kind() == Kind.NAME) {
            declared.putIfAbsent(next.text(), () -> read(at));
        } else if (word.is("const") || word.is("let") || word.is("var")) {
            for (int name = at + 1; name > 0; name = nextDeclared(name)) {
                declareVariable(name, word.is("const"), start);
            }
        } else if (word.is("enum") && tokens.get(at + 2).is("{")) {
            declared.putIfAbsent(next.text(), () -> members(at + 2));
        }
    }

    private void declareVariable(int at, boolean constant, int start) {
        int equals = tokens.afterName(at);
        IntStream.range(at, equals).forEach(declarations::add);
        new ScriptPattern(tokens, this::read)
                .bind(at, () -> tokens.get(equals).is("=") ? read(equals + 1) : null)
                .forEach((name, value) -> {
                    constants.add(constant ? name : "");
                    declared.putIfAbsent(name, () -> changed(name, value.get(), start));
                });
    }

    /** The place of {@code b} in {@code const a = 1, b = 2}, or -1. */
    private int nextDeclared(int at) {
        int end = tokens.find(
                tokens.afterName(at),
                ",",
                ";",
                "const",
                "let",
                "var",
                "export",
                "import",
                "function",
                "type",
                "class",
                "interface",
                "return");
        return tokens.get(end).is(",") && tokens.get(tokens.afterName(end + 1)).is("=") ? end + 1 : -1;
    }

    private Map<String, @Nullable Object> members(int brace) {
        Map<String, @Nullable Object> members = new HashMap<>();
        for (int at = brace; !tokens.get(at).closes(); at = tokens.find(at + 1, ",")) {
            if (!tokens.get(at + 1).closes()) {
                members.put(tokens.get(at + 1).text(), tokens.get(at + 2).is("=") ? read(at + 3) : unread(at + 1));
            }
        }
        return members;
    }

    private void declareExport(int at) {
        Token first = tokens.get(at);
        if (first.is(Script.DEFAULT)) {
            declared.put(Script.DEFAULT, () -> read(at + 1));
        } else if (first.is("*") && tokens.get(at + 1).is("from")) {
            exportedFiles.add(tokens.get(at + 2).text());
        } else if (first.is("{")) {
            int end = tokens.after(at);
            pattern(tokens, at).forEach((name, key) -> {
                exports.add(name);
                if (tokens.get(end).is("from")) {
                    declared.put(name, () -> script.imported(tokens.get(end + 1).text(), key, first.line()));
                } else if (!name.equals(key)) {
                    declared.put(name, () -> value(key, unread(at)));
                }
            });
        } else {
            exports.add(tokens.get(at + (first.is("async") ? 2 : 1)).text());
        }
    }

    private void declareImport(int from) {
        Map<String, String> keys = new HashMap<>();
        int at = from;
        for (; tokens.get(at).kind() != Kind.STRING && !tokens.get(at).closes(); at = tokens.after(at)) {
            if (tokens.get(at).is("{")) {
                keys.putAll(pattern(tokens, at));
            } else if (tokens.get(at + 1).is("from") || tokens.get(at + 1).is(",")) {
                keys.put(tokens.get(at).text(), tokens.get(at - 1).is("as") ? "*" : Script.DEFAULT);
            }
        }
        Token file = tokens.get(at);
        keys.forEach((name, key) -> declared.put(name, () -> script.imported(file.text(), key, file.line())));
    }

    /** The value after each {@code name.key = x} and {@code name.push(x)}. One that may not happen leaves it in doubt. */
    private @Nullable Object changed(String name, @Nullable Object first, int start) {
        Object value = first;
        int depth = 0;
        for (int at = start; depth >= 0; at++) {
            Token token = tokens.get(at);
            Token before = tokens.get(at - 1);
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
            boolean named = name.equals(Script.DEFAULT)
                    ? token.is("exports") && before.is(".")
                    : token.is(name)
                            && !before.is(".")
                            && !before.text().matches("const|let|var")
                            && !declarations.contains(at);
            // What is assigned to the name of a constant is another name of that spelling.
            if (named && !(constants.contains(name) && tokens.get(at + 1).is("="))) {
                known.put(name, value);
                boolean conditional = before.is("else")
                        || before.is("&&")
                        || before.is("=>")
                        || (before.is(")") && isAfterCondition(start, at));
                value = new ScriptChange(this, tokens, depth == 0 && !conditional).of(value, at + 1);
            }
        }
        return value;
    }

    private boolean isAfterCondition(int start, int place) {
        for (int at = start; at < place; at = tokens.after(at)) {
            if (tokens.get(at).text().matches("if|for|while") && tokens.after(at + 1) == place) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Object read(int at) {
        return new ScriptExpression(this, tokens, at).value();
    }

    private Unread unread(int at) {
        return new Unread(tokens.file, tokens.get(at).line(), false, List.of());
    }
}
