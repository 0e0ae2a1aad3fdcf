package velour.app.projects.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;
import velour.app.projects.internal.ScriptTokens.Token;

/**
 * A function of a {@link Script}. Only its constants, conditions and returns are read.
 *
 * @param parameters the place of their bracket, or of the only one
 * @param body the place of its brace, or of its one expression
 */
record ScriptFunction(ScriptScope scope, ScriptTokens tokens, int parameters, int body) {
    private enum Flow {
        GOES_ON
    }

    @Nullable
    Object call(List<@Nullable Object> arguments) {
        if (!tokens.get(body).is("{")) {
            return read(bind(arguments), body);
        }
        Object result = statements(new ScriptScope(scope.script, tokens, body + 1, scope, bind(arguments)), body + 1);
        return result instanceof Flow ? null : result;
    }

    private @Nullable Object read(Map<String, @Nullable Object> names, int at) {
        return new ScriptExpression(new ScriptScope(scope.script, tokens, -1, scope, names), tokens, at).value();
    }

    private Map<String, @Nullable Object> bind(List<@Nullable Object> arguments) {
        Map<String, @Nullable Object> names = new HashMap<>();
        boolean listed = tokens.get(parameters).is("(");
        int at = listed ? parameters + 1 : parameters;
        for (int n = 0; !tokens.get(at).closes() && (listed || n == 0); n++) {
            int typed = listed ? tokens.afterName(at) : at;
            int end = tokens.find(typed, ",");
            int usual = listed ? tokens.find(typed, ",", "=") : end;
            Object given = n < arguments.size() ? arguments.get(n) : null;
            Object value = given == null && usual < end ? read(names, usual + 1) : given;
            if (tokens.get(at).is("...")) {
                names.put(
                        tokens.get(at + 1).text(), arguments.subList(Math.min(n, arguments.size()), arguments.size()));
            } else {
                new ScriptPattern(tokens, place -> read(names, place))
                        .bind(at, () -> value)
                        .forEach((name, part) -> names.put(name, part.get()));
            }
            at = tokens.get(end).is(",") ? end + 1 : end;
        }
        return names;
    }

    /** What the statements up to the end of a block return, or {@link Flow#GOES_ON}. */
    private @Nullable Object statements(ScriptScope names, int from) {
        for (int at = from; !tokens.get(at).closes(); at = tokens.after(at)) {
            Token word = tokens.get(at);
            if (tokens.get(at - 1).is(".")) {
                continue;
            }
            if (word.is("return") || word.is("if")) {
                Object result = statement(names, at);
                if (result instanceof Unread doubt && doubt.either().contains(Flow.GOES_ON)) {
                    Object otherwise = statements(names, end(at));
                    return unread(
                            at,
                            doubt.either().stream()
                                    .map(each -> each instanceof Flow ? otherwise : each)
                                    .toArray());
                }
                return result instanceof Flow ? statements(names, end(at)) : result;
            }
            if ((word.is("for") || word.is("while") || word.is("switch") || word.is("try"))
                    && IntStream.range(at, tokens.after(tokens.find(at, "{")))
                            .anyMatch(inside -> tokens.get(inside).is("return"))) {
                return unread(at);
            }
        }
        return Flow.GOES_ON;
    }

    private @Nullable Object statement(ScriptScope names, int at) {
        Token word = tokens.get(at);
        if (word.is("{")) {
            return statements(new ScriptScope(scope.script, tokens, at + 1, names, Map.of()), at + 1);
        }
        if (word.is("return")) {
            Token next = tokens.get(at + 1);
            boolean bare = next.is(";") || next.closes() || next.line() > word.line();
            return bare ? null : new ScriptExpression(names, tokens, at + 1).value();
        }
        if (!word.is("if")) {
            return Flow.GOES_ON;
        }
        Object test = new ScriptExpression(names, tokens, at + 2).value();
        int then = tokens.after(at + 1);
        boolean unknown = test instanceof Unread;
        Object yes = unknown || ScriptCalls.isTrue(test) ? statement(names, then) : Flow.GOES_ON;
        if (!unknown && ScriptCalls.isTrue(test)) {
            return yes;
        }
        Object no = tokens.get(end(then)).is("else") ? statement(names, end(then) + 1) : Flow.GOES_ON;
        return !unknown || (yes instanceof Flow && no instanceof Flow) ? no : unread(at, yes, no);
    }

    /** The place after a statement. One with no semicolon ends where a word that starts another does. */
    private int end(int at) {
        if (tokens.get(at).is("{")) {
            return tokens.after(at);
        }
        if (tokens.get(at).is("if")) {
            int end = end(tokens.after(at + 1));
            return tokens.get(end).is("else") ? end(end + 1) : end;
        }
        int end = tokens.find(tokens.after(at), ";", "return", "if", "else", "for", "while", "switch", "try");
        return tokens.get(end).is(";") ? end + 1 : end;
    }

    private Unread unread(int at, @Nullable Object... either) {
        return new Unread(tokens.file, tokens.get(at).line(), false, Arrays.asList(either));
    }
}
