package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;
import velour.app.projects.internal.ScriptTokens.Kind;
import velour.app.projects.internal.ScriptTokens.Token;

/** Reads one expression of a {@link Script}, from a token on. */
final class ScriptExpression {
    private static final int LARGEST = 100_000;

    private final Script script;
    private int at;

    ScriptExpression(Script script, int start) {
        this.script = script;
        this.at = start;
    }

    @Nullable
    Object value() {
        Unread unread = unread();
        try {
            if (!script.reading.enter()) {
                return unread;
            }
            Object value = operand();
            while (take("+")) {
                Object more = operand();
                value = value instanceof String a && more instanceof String b && a.length() < LARGEST ? a + b : unread;
            }
            if (peek().is("as") || peek().is("satisfies")) {
                return value;
            }
            return peek().kind() == Kind.SIGN && !",;)]}".contains(peek().text()) ? unread : value;
        } finally {
            script.reading.leave();
        }
    }

    private @Nullable Object operand() {
        Unread unread = unread();
        take("async");
        take("await");
        if (peek().is("function") || isArrow()) {
            return returned();
        }
        boolean negative = take("-");
        Token first = next();
        String name = first.text();
        Object value = switch (first.kind()) {
            case STRING -> name;
            case NUMBER -> number(negative ? "-" + name : name, unread);
            case NAME -> named(name, unread);
            case SIGN ->
                name.equals("{")
                        ? object()
                        : name.equals("[") ? list("]") : name.equals("(") ? first(list(")"), unread) : unread;
            default -> unread;
        };
        while (true) {
            if (take(".")) {
                String key = next().text();
                name = name + "." + key;
                value = value instanceof Map<?, ?> map && map.containsKey(key) ? map.get(key) : unread;
            } else if (peek().is("<") && isWrapper(name)) {
                while (peek().kind() != Kind.END && !peek().is("(")) {
                    at++;
                }
            } else if (peek().line() == script.token(at - 1).line() && take("(")) {
                value = called(name, value, list(")"), unread);
            } else {
                return value;
            }
        }
    }

    private @Nullable Object named(String name, Unread unread) {
        return switch (name) {
            case "true" -> true;
            case "false" -> false;
            case "null", "undefined" -> null;
            default -> script.named(name).or(new ConfigValue(unread)).raw();
        };
    }

    // A function of the script has been read as its result already.
    private @Nullable Object called(
            String name, @Nullable Object callee, List<@Nullable Object> arguments, Unread unread) {
        if (name.equals("require") && first(arguments, unread) instanceof String from) {
            return script.required(from).or(new ConfigValue(unread)).raw();
        }
        return isWrapper(name) ? first(arguments, unread) : callee;
    }

    private static boolean isWrapper(String name) {
        return name.matches("(define|with)[A-Z]\\w*|require\\.resolve|Object\\.freeze");
    }

    private boolean isArrow() {
        if (peek().kind() == Kind.NAME) {
            return script.token(at + 1).is("=>");
        }
        int start = at;
        boolean arrow = take("(") && closes() && (peek().is("=>") || (peek().is(":") && skipTo("=>")));
        at = start;
        return arrow;
    }

    /** What a function gives, if it has one return that is in no block. */
    private @Nullable Object returned() {
        Unread unread = unread();
        boolean arrow = !peek().is("function");
        skipTo(arrow ? "=>" : "{");
        take("=>");
        if (!take("{")) {
            return value();
        }
        int body = at;
        Object result = skipTo("return") && take("return") ? value() : unread;
        at = body;
        closes();
        return result;
    }

    private Map<String, @Nullable Object> object() {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        while (peek().kind() != Kind.END && !take("}")) {
            int start = at;
            if (take("...")) {
                Object spread = value();
                new ConfigValue(spread).entries().forEach((key, value) -> entries.put(key, value.raw()));
                if (spread instanceof Unread) {
                    entries.put("..." + start, spread);
                }
            } else if (script.token(at + 1).is(":")) {
                at += 2;
                entries.put(script.token(start).text(), value());
            } else {
                boolean shorthand =
                        script.token(at + 1).is(",") || script.token(at + 1).is("}");
                entries.put(peek().text(), shorthand ? named(peek().text(), unread()) : unread());
            }
            endItem(start, "}");
        }
        return entries;
    }

    private List<@Nullable Object> list(String close) {
        List<@Nullable Object> items = new ArrayList<>();
        while (peek().kind() != Kind.END && !take(close)) {
            int start = at;
            boolean spread = take("...");
            Object value = peek().is(",") ? null : value();
            if (spread && value instanceof List<?> more && items.size() < LARGEST) {
                items.addAll(more);
            } else {
                items.add(value);
            }
            endItem(start, close);
        }
        return items;
    }

    /** Moves past an item from its start, however much of it was understood. */
    private void endItem(int start, String close) {
        at = start;
        skipTo(",");
        if (!peek().is(close)) {
            next();
        }
    }

    /** Moves to a word outside any brackets, or else to the bracket that closes what is open. */
    private boolean skipTo(String word) {
        for (int depth = 0; peek().kind() != Kind.END; at++) {
            if (depth == 0 && peek().is(word)) {
                return true;
            }
            if (peek().is("(") || peek().is("[") || peek().is("{")) {
                depth++;
            } else if ((peek().is(")") || peek().is("]") || peek().is("}")) && --depth < 0) {
                return false;
            }
        }
        return false;
    }

    private boolean closes() {
        skipTo("");
        return next().kind() != Kind.END;
    }

    private static @Nullable Object first(List<@Nullable Object> items, Unread unread) {
        return items.isEmpty() ? unread : items.get(0);
    }

    private static Object number(String text, Unread unread) {
        if (text.matches("-?\\d{1,9}")) {
            return Integer.valueOf(text);
        }
        return text.matches("-?\\d+\\.\\d*") ? Double.valueOf(text) : unread;
    }

    private Unread unread() {
        return new Unread(script.file, peek().line());
    }

    private Token peek() {
        return script.token(at);
    }

    private Token next() {
        return script.token(at++);
    }

    private boolean take(String word) {
        boolean found = peek().is(word);
        at += found ? 1 : 0;
        return found;
    }
}
