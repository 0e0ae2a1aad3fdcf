package velour.content.internal.read.matter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Node;

/**
 * Reads the plainest front matter, one key to a line, without the YAML parser, which takes most of a large site's
 * start-up on a cold JVM. Whatever is in doubt is left to the parser.
 */
final class FlatYaml {
    private static final int LONGEST_KEY = 100;

    private FlatYaml() {}

    /** The same as the parser would give, or null. */
    static @Nullable Node parse(String text) {
        Map<String, Node> entries = new LinkedHashMap<>();
        int first = 0;
        int number = 0;
        for (String line : text.split("\n", -1)) {
            number++;
            if (line.isEmpty()) {
                continue;
            }
            int colon = line.indexOf(": ");
            String key = line.substring(0, Math.max(0, colon));
            Node value = isKey(key) && isPrintable(line)
                    ? value(line.substring(colon + 2).trim(), number)
                    : null;
            if (value == null || entries.put(key, value) != null) {
                return null;
            }
            first = first == 0 ? number : first;
        }
        return new Node.Mapping(entries, Math.max(1, first));
    }

    private static @Nullable Node value(String text, int line) {
        if (!text.startsWith("[") || !text.endsWith("]")) {
            return scalar(text, line);
        }
        List<Node> items = new ArrayList<>();
        for (String item : text.length() == 2
                ? new String[0]
                : text.substring(1, text.length() - 1).split(",", -1)) {
            Node scalar = hasAny(item, "[]{}:?") ? null : scalar(item.trim(), line);
            if (scalar == null) {
                return null;
            }
            items.add(scalar);
        }
        return new Node.Sequence(items, line);
    }

    private static @Nullable Node scalar(String text, int line) {
        char first = text.isEmpty() ? ' ' : text.charAt(0);
        if (first == '"' || first == '\'') {
            boolean simple = text.length() > 1 && text.indexOf(first, 1) == text.length() - 1 && text.indexOf('\\') < 0;
            return simple ? new Node.Scalar(text.substring(1, text.length() - 1), false, line) : null;
        }
        boolean plain = (Character.isLetterOrDigit(first) || first == '/')
                && !text.contains(": ")
                && !text.contains(" #")
                && !text.endsWith(":");
        return plain ? new Node.Scalar(text, true, line) : null;
    }

    private static boolean isKey(String key) {
        for (int i = 0; i < key.length(); i++) {
            if (!Character.isLetter(key.charAt(i)) && (i == 0 || "0123456789_-".indexOf(key.charAt(i)) < 0)) {
                return false;
            }
        }
        return !key.isEmpty() && key.length() <= LONGEST_KEY;
    }

    private static boolean isPrintable(String line) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (Character.isISOControl(c) || c >= 0xD800 || c == 0x2028 || c == 0x2029) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasAny(String text, String characters) {
        for (int i = 0; i < characters.length(); i++) {
            if (text.indexOf(characters.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }
}
