package velour.app.projects.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;
import velour.app.projects.internal.ScriptTokens.Kind;

/**
 * What a declaration or a parameter binds: one name, or those in <code>{a, b: c = 1}</code> or {@code [a, b]}.
 *
 * @param read gives the expression at a place, for a default
 */
record ScriptPattern(ScriptTokens tokens, IntFunction<@Nullable Object> read) {
    private static final int DEEPEST = 20;

    /** From each name in the pattern at this place to its part of the value, which is not read until it is needed. */
    Map<String, Supplier<@Nullable Object>> bind(int at, Supplier<@Nullable Object> value) {
        Map<String, Supplier<@Nullable Object>> names = new LinkedHashMap<>();
        add(at, value, names, 0);
        return names;
    }

    private void add(
            int start, Supplier<@Nullable Object> whole, Map<String, Supplier<@Nullable Object>> names, int depth) {
        if (tokens.get(start).kind() == Kind.NAME) {
            names.put(tokens.get(start).text(), whole);
        }
        if (!tokens.get(start).opens() || depth > DEEPEST) {
            return;
        }
        boolean byKey = tokens.get(start).is("{");
        Unread unread = new Unread(tokens.file, tokens.get(start).line(), false, List.of());
        int index = 0;
        for (int at = start; !tokens.get(at).closes(); at = tokens.find(at + 1, ",")) {
            int item = at + 1;
            String key = byKey ? tokens.get(item).text() : Integer.toString(index++);
            int usual = tokens.find(item, ",", "=");
            if (tokens.get(item).is("...")) {
                add(item + 1, () -> unread, names, depth + 1);
            } else {
                add(
                        byKey && tokens.get(item + 1).is(":") ? item + 2 : item,
                        () -> {
                            Object part = ScriptCalls.member(whole.get(), key, unread);
                            return part == null && tokens.get(usual).is("=") ? read.apply(usual + 1) : part;
                        },
                        names,
                        depth + 1);
            }
        }
    }
}
