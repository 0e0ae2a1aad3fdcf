package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;
import velour.app.projects.internal.ScriptTokens.Token;

/**
 * What follows a name in a script, if that changes the name's value: an assignment, or an addition to a list.
 *
 * @param certain whether it is sure to happen, and just once
 */
record ScriptChange(ScriptScope scope, ScriptTokens tokens, boolean certain) {
    /** Gives the very same value if nothing changes. */
    @Nullable
    Object of(@Nullable Object value, int at) {
        Token sign = tokens.get(at);
        if (sign.is("=") || sign.is("+=")) {
            Object assigned = sign.is("=") ? read(at + 1) : doubt(at);
            return certain ? assigned : doubt(at, value, assigned);
        }
        if (sign.is("!")
                || ((sign.is("??") || sign.is("||")) && tokens.get(at + 1).is("="))) {
            return sign.is("!") || value == null ? of(value, at + 1) : value;
        }
        boolean dot = sign.is(".") || sign.is("?.");
        int next = dot ? at + 2 : tokens.after(at);
        if (!dot && !sign.is("[")) {
            return value;
        }
        String key = dot ? tokens.get(at + 1).text() : new ConfigValue(read(at + 1)).text("..." + at);
        if (value instanceof List<?> list) {
            return inList(list, key, next);
        }
        if (!(value instanceof Map<?, ?> map)) {
            return value;
        }
        Object inside = map.get(key);
        Object changed = of(inside, next);
        if (isSame(inside, changed)) {
            return value;
        }
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>(map);
        entries.put(key, key.startsWith("...") ? doubt(at) : changed);
        return entries;
    }

    private Object inList(List<?> list, String key, int next) {
        List<@Nullable Object> items = new ArrayList<>(list);
        if (key.matches("push|unshift|splice") && tokens.get(next).is("(")) {
            List<@Nullable Object> added = new ScriptExpression(scope, tokens, next).list();
            boolean plain = certain && !key.equals("splice");
            items.addAll(
                    key.equals("unshift") ? 0 : items.size(), plain ? added : List.of(doubt(next, added, List.of())));
            return items;
        }
        int index = key.matches("\\d{1,9}") ? Integer.parseInt(key) : items.size();
        if (index < items.size()) {
            items.set(index, of(items.get(index), next));
            return isSame(items.get(index), list.get(index)) ? list : items;
        }
        return list;
    }

    // Comparing whole trees for each mention of a name would take too long.
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(@Nullable Object a, @Nullable Object b) {
        return a == b;
    }

    private @Nullable Object read(int at) {
        return new ScriptExpression(scope, tokens, at).value();
    }

    private Unread doubt(int at, @Nullable Object... either) {
        return new Unread(tokens.file, tokens.get(at).line(), false, Arrays.asList(either));
    }
}
