package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One tag in Hugo's notation, from {@code start} to {@code end} in the text. */
public record ShortcodeTag(
        int start, int end, Kind kind, String name, Map<String, String> args, List<String> positional) {
    /** An opening tag need not have a closing one. */
    public enum Kind {
        OPENING,
        CLOSING,
        SELF_CLOSING
    }

    private static final Pattern HEAD =
            Pattern.compile("\\{\\{[<%]\\s*+(/?)\\s*+([\\p{L}\\d_][\\p{L}\\d_-]*+(?:[/.][\\p{L}\\d_-]++){0,8}+)");
    private static final Pattern TAIL = Pattern.compile("\\s*+(/?)\\s*+[>%]}}");
    private static final Pattern ARGUMENT = Pattern.compile("\\s++(?:([\\w-]++)[ \\t]*+=[ \\t]*+)?"
            + "(?:\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"|`([^`]*+)`|((?:[^\\s\"`{}<>%/]++|%(?!}})|/(?!\\s*+[>%]}}))++))");

    public static boolean mayBeIn(String text) {
        return text.contains("{{<") || text.contains("{{%");
    }

    /** All well-formed tags. None reaches past the start of the next, which keeps the search linear. */
    public static List<ShortcodeTag> findAll(String text) {
        List<ShortcodeTag> tags = new ArrayList<>();
        for (int at = next(text, 0); at < text.length(); ) {
            int limit = next(text, at + 3);
            ShortcodeTag tag = read(text, at, limit);
            if (tag != null) {
                tags.add(tag);
            }
            at = limit;
        }
        return tags;
    }

    private static int next(String text, int from) {
        int at = text.indexOf("{{", from);
        while (at >= 0 && !text.startsWith("<", at + 2) && !text.startsWith("%", at + 2)) {
            at = text.indexOf("{{", at + 1);
        }
        return at < 0 ? text.length() : at;
    }

    private static @Nullable ShortcodeTag read(String text, int start, int limit) {
        Matcher head = HEAD.matcher(text).region(start, limit);
        if (!head.lookingAt()) {
            return null;
        }
        Map<String, String> args = new LinkedHashMap<>();
        List<String> positional = new ArrayList<>();
        Matcher tail = TAIL.matcher(text);
        Matcher argument = ARGUMENT.matcher(text);
        for (int at = head.end(); !tail.region(at, limit).lookingAt(); at = argument.end()) {
            if (!argument.region(at, limit).lookingAt()) {
                return null;
            }
            String value = argument.group(2) != null
                    ? argument.group(2).replace("\\\"", "\"")
                    : argument.group(argument.group(3) != null ? 3 : 4);
            if (argument.group(1) == null) {
                positional.add(value);
            } else {
                args.put(argument.group(1), value);
            }
        }
        Kind kind =
                !head.group(1).isEmpty() ? Kind.CLOSING : tail.group(1).isEmpty() ? Kind.OPENING : Kind.SELF_CLOSING;
        return new ShortcodeTag(start, tail.end(), kind, head.group(2), args, positional);
    }
}
