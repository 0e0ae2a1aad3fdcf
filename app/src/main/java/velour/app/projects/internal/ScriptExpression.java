package velour.app.projects.internal;

import static velour.app.projects.internal.ScriptCalls.LARGEST;
import static velour.app.projects.internal.ScriptCalls.isTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;
import velour.app.projects.internal.ScriptTokens.Kind;
import velour.app.projects.internal.ScriptTokens.Token;
import velour.content.format.ProjectException;

/** Reads one expression of a {@link Script}, from a token on. */
final class ScriptExpression {
    /** By how tightly they bind, the loosest first. */
    private static final List<Set<String>> OPERATORS = List.of(
            Set.of("||", "??"),
            Set.of("&&"),
            Set.of("==", "===", "!=", "!=="),
            Set.of("+", "-", "*", "/", "%", "<", ">"));

    private final ScriptScope scope;
    private final ScriptTokens tokens;
    private int at;

    ScriptExpression(ScriptScope scope, ScriptTokens tokens, int start) {
        this.scope = scope;
        this.tokens = tokens;
        this.at = start;
    }

    @Nullable
    Object value() {
        int start = at;
        try {
            if (!scope.script.reading.enter()) {
                return unread(start);
            }
            Object test = operation(0);
            if (!take("?")) {
                return test;
            }
            Object yes = value();
            Object no = take(":") ? value() : unread(start);
            return test instanceof Unread ? unread(start, yes, no) : isTrue(test) ? yes : no;
        } finally {
            scope.script.reading.leave();
        }
    }

    /** The items between the brackets that open here. */
    List<@Nullable Object> list() {
        List<@Nullable Object> items = new ArrayList<>();
        eachItem(() -> {
            boolean spread = take("...");
            Object value = peek().is(",") ? null : value();
            if (spread && value instanceof List<?> more) {
                items.addAll(items.size() < LARGEST ? more : List.of(unread(at)));
            } else {
                items.add(value);
            }
        });
        return items;
    }

    private @Nullable Object operation(int level) {
        int start = at;
        Supplier<@Nullable Object> side = () -> level + 1 < OPERATORS.size() ? operation(level + 1) : operand();
        Object left = side.get();
        while (peek().kind() == Kind.SIGN && OPERATORS.get(level).contains(peek().text())) {
            String operator = tokens.get(at++).text();
            left = applied(operator, left, side.get(), start);
        }
        return left;
    }

    private @Nullable Object applied(String operator, @Nullable Object left, @Nullable Object right, int start) {
        if (left instanceof Unread) {
            return operator.equals("&&") ? unread(start, false, right) : unread(start);
        }
        boolean texts = new ConfigValue(Arrays.asList(left, right)).texts().size() == 2;
        return switch (operator) {
            case "||" -> isTrue(left) ? left : right;
            case "??" -> left != null ? left : right;
            case "&&" -> isTrue(left) ? right : left;
            case "==", "===", "!=", "!==" ->
                right instanceof Unread ? unread(start) : Objects.equals(left, right) == operator.startsWith("=");
            case "+" ->
                left instanceof Integer a && right instanceof Integer b
                        ? (Object) (a + b)
                        : texts && ("" + left).length() < LARGEST ? "" + left + right : unread(start);
            default -> unread(start);
        };
    }

    private @Nullable Object operand() {
        int start = at;
        while (peek().kind() == Kind.NAME && List.of("async", "await", "new").contains(peek().text())) {
            at++;
        }
        // A cast, or the type parameters of an arrow function.
        at = tokens.afterAngles(at);
        if (take("!") || take("-") || take("typeof")) {
            Object value = operand();
            boolean negative = tokens.get(start).is("-") && value instanceof Number;
            return negative
                    ? number("-" + value, start)
                    : tokens.get(start).is("!") && !(value instanceof Unread) ? !isTrue(value) : unread(start);
        }
        ScriptFunction function = function();
        if (function != null) {
            boolean block = tokens.get(function.body()).is("{");
            at = block ? tokens.after(function.body()) : tokens.find(function.body(), ",", ";", ":");
            return function;
        }
        Token first = peek();
        Object value = first.is("{") ? object() : first.is("[") ? list() : first.is("(") ? group() : word();
        value = postfix(value, first.kind() == Kind.NAME ? first.text() : "", start);
        while (take("as") || take("satisfies")) {
            at = tokens.afterType(at);
        }
        return value;
    }

    private @Nullable Object word() {
        int start = at;
        Token token = tokens.get(peek().closes() ? at : at++);
        return switch (token.kind()) {
            case STRING -> token.text();
            case TEMPLATE -> template(token, start);
            case REGEX -> new ScriptCalls.Regex(token.text());
            case NUMBER -> number(token.text(), start);
            case NAME ->
                switch (token.text()) {
                    case "true", "false" -> token.is("true");
                    case "null", "undefined" -> null;
                    case "Boolean" -> peek().is(")") ? token.text() : unread(start);
                    default -> scope.value(token.text(), unread(start));
                };
            default -> unread(start);
        };
    }

    private @Nullable Object postfix(@Nullable Object first, String firstName, int start) {
        Object value = first;
        String name = firstName;
        while (true) {
            boolean sameLine = peek().line() == tokens.get(at - 1).line();
            if (take(".") || take("?.")) {
                String key = tokens.get(at++).text();
                name = name + "." + key;
                if (name.equals("process.env") && scope.script.reading.guesses) {
                    value = Map.of("NODE_ENV", "production");
                } else if (name.matches("import\\.meta\\.(url|dirname)")) {
                    value = "./" + (key.equals("url") ? tokens.file : ProjectPaths.folder(tokens.file));
                } else if (peek().is("(")
                        && value != null
                        && !(value instanceof Map<?, ?> || value instanceof Unread)) {
                    value = ScriptCalls.method(value, key, list(), unread(start));
                } else {
                    value = ScriptCalls.member(value, key, unread(start));
                }
            } else if (sameLine && peek().is("[")) {
                String key = new ConfigValue(group()).text().orElse(null);
                value = key == null ? unread(start) : ScriptCalls.member(value, key, unread(start));
            } else if (peek().is("<") && ScriptCalls.isWrapper(name)) {
                at = tokens.find(at, "(");
            } else if (sameLine && peek().is("(")) {
                value = called(name, value, list(), start);
                name = name + "()";
            } else if (!sameLine || !take("!")) {
                return value;
            }
        }
    }

    private @Nullable Object called(String name, @Nullable Object callee, List<@Nullable Object> arguments, int start) {
        if (name.matches("require|import") && !arguments.isEmpty() && arguments.get(0) instanceof String from) {
            return scope.script.imported(from, Script.DEFAULT, tokens.get(start).line());
        }
        if (callee instanceof ScriptFunction function) {
            return function.call(arguments);
        }

        boolean foreign = callee instanceof Unread it && it.foreign() && arguments.isEmpty();
        return ScriptCalls.function(
                name, arguments, new Unread(tokens.file, tokens.get(start).line(), foreign, List.of()));
    }

    private @Nullable ScriptFunction function() {
        if (peek().is("function")) {
            int parameters = tokens.find(at, "(");
            return new ScriptFunction(scope, tokens, parameters, block(parameters));
        }
        int arrow = tokens.after(at);
        if (peek().is("(") && tokens.get(arrow).is(":")) {
            arrow = tokens.find(arrow, "=>", ",", ";", "(", "const", "export");
        }
        boolean starts = peek().is("(") || peek().kind() == Kind.NAME;
        return starts && tokens.get(arrow).is("=>") ? new ScriptFunction(scope, tokens, at, arrow + 1) : null;
    }

    // The type of the result may have braces of its own.
    private int block(int parameters) {
        int brace = tokens.find(parameters, "{");
        while (tokens.get(brace).is("{") && tokens.get(brace - 1).text().matches("[:<|&,]")) {
            brace = tokens.find(tokens.after(brace), "{");
        }
        return brace;
    }

    private @Nullable Object group() {
        List<@Nullable Object> items = list();
        return items.isEmpty() ? unread(at - 1) : items.get(0);
    }

    private Map<String, @Nullable Object> object() {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        eachItem(() -> {
            int start = at;
            if (take("...")) {
                spread(value(), entries, start);
                return;
            }
            at += peek().is("async") && tokens.get(at + 1).kind() == Kind.NAME ? 1 : 0;
            String key = peek().is("[")
                    ? new ConfigValue(group()).text("..." + start)
                    : tokens.get(at++).text();
            if (peek().is("(")) {
                entries.put(key, new ScriptFunction(scope, tokens, at, block(at)));
            } else {
                Object value = take(":") ? value() : scope.value(key, unread(start));
                entries.put(key, key.equals("..." + start) ? unread(start) : value);
            }
        });
        return entries;
    }

    /** What is wholly unknown goes under a key that starts with three dots. */
    private void spread(@Nullable Object value, Map<String, @Nullable Object> entries, int start) {
        boolean certain = !(value instanceof Unread);
        for (ConfigValue each : Script.possible(new ConfigValue(value))) {
            if (each.raw() instanceof Unread) {
                entries.put("..." + tokens.file + start, each.raw());
            }
            each.entries()
                    .forEach((key, part) ->
                            entries.put(key, certain ? part.raw() : unread(start, entries.get(key), part.raw())));
        }
    }

    /** Reads each item between the brackets that open here, and moves on however much of it was understood. */
    private void eachItem(Runnable read) {
        int end = tokens.after(at);
        for (at++; at < end - 1; at++) {
            read.run();
            Token last = tokens.get(at - 1);
            boolean word = peek().kind() == Kind.NAME && !peek().is("in") && !peek().is("instanceof");
            if ((last.kind() == Kind.STRING || last.kind() == Kind.NUMBER || last.is("]") || last.is("}"))
                    && at < end
                    && (word || peek().kind() == Kind.STRING || peek().is("{"))) {
                throw new ProjectException(tokens.file, last.line(), "a comma is missing after this value. Add it.");
            }
            at = tokens.find(Math.min(at, end - 1), ",");
        }
        at = end;
    }

    private Object template(Token token, int start) {
        StringBuilder text = new StringBuilder();
        String rest = token.text();
        for (int open = rest.indexOf("${"); open >= 0; open = rest.indexOf("${")) {
            int close = rest.startsWith("\\", open - 1) ? -1 : ScriptTokens.endOfBraces(rest, open + 1);
            if (close < 0 || text.length() > LARGEST) {
                return unread(start);
            }
            ScriptTokens inside = new ScriptTokens(tokens.file, rest.substring(open + 2, close - 1), token.line());
            ConfigValue part = new ConfigValue(new ScriptExpression(scope, inside, 0).value());
            if (part.text().isEmpty()) {
                return unread(start);
            }
            text.append(ScriptTokens.unescape(rest.substring(0, open))).append(part.text(""));
            rest = rest.substring(close);
        }
        return text + ScriptTokens.unescape(rest);
    }

    private Object number(String text, int start) {
        if (text.matches("-?\\d{1,9}")) {
            return Integer.valueOf(text);
        }
        return text.matches("-?\\d+\\.\\d*") ? Double.valueOf(text) : unread(start);
    }

    private Unread unread(int start, @Nullable Object... either) {
        return new Unread(tokens.file, tokens.get(start).line(), false, Arrays.asList(either));
    }

    private Token peek() {
        return tokens.get(at);
    }

    private boolean take(String word) {
        boolean found = peek().is(word);
        at += found ? 1 : 0;
        return found;
    }
}
