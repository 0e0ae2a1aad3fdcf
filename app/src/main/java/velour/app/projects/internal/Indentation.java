package velour.app.projects.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** For text that is indented as the tags around it are, where CommonMark would see code. */
public final class Indentation {
    private static final Pattern MARKER = Pattern.compile("(?:(?:[-+*]|\\d{1,9}[.)]) {1,4}(?=\\S))++");
    private static final Pattern FOOTNOTE = Pattern.compile("\\[\\^[^]]++]:");
    private static final Pattern TAG = Pattern.compile("<(/?)([\\w.]++)");

    /** Where the text of a list item starts, as written and as it will be. */
    private record Item(int written, int column) {}

    private Indentation() {}

    /** Takes away all indentation but that of lists. */
    public static String dropSurplus(String markdown) {
        List<String> lines = new ArrayList<>(List.of(markdown.split("\n", -1)));
        Map<Integer, Integer> fences = CodeBlock.extents(lines);
        Deque<Item> items = new ArrayDeque<>();
        Map<String, Deque<Integer>> depths = new HashMap<>();
        for (int at = 0; at < lines.size(); at++) {
            String text = lines.get(at).stripLeading();
            String margin = lines.get(at).substring(0, lines.get(at).length() - text.length());
            int indent = margin.replace("\t", "    ").length();
            int keep = items.size();
            Matcher tag = TAG.matcher(text);
            boolean tagged = tag.lookingAt();
            if (tagged
                    && !tag.group(1).isEmpty()
                    && !depths.getOrDefault(tag.group(2), new ArrayDeque<>()).isEmpty()) {
                keep = depths.computeIfAbsent(tag.group(2), any -> new ArrayDeque<>())
                        .pop();
            }
            while (!text.isEmpty()
                    && !items.isEmpty()
                    && (items.size() > keep || indent < items.getFirst().written())) {
                items.pop();
            }
            if (tagged && tag.group(1).isEmpty() && !text.contains("</" + tag.group(2)) && !text.endsWith("/>")) {
                depths.computeIfAbsent(tag.group(2), any -> new ArrayDeque<>()).push(items.size());
            }
            String column = " ".repeat(items.isEmpty() ? 0 : items.getFirst().column());
            lines.set(at, text.isEmpty() ? "" : column + text);
            Matcher marker = MARKER.matcher(text);
            int width =
                    marker.lookingAt() ? marker.end() : FOOTNOTE.matcher(text).lookingAt() ? 4 : 0;
            if (width > 0) {
                items.push(new Item(indent + width, column.length() + width));
            }
            for (int last = fences.getOrDefault(at, at); at < last; ) {
                String code = lines.get(++at);
                int shared = 0;
                while (shared < Math.min(margin.length(), code.length()) && code.charAt(shared) <= ' ') {
                    shared++;
                }
                lines.set(at, column + code.substring(shared));
            }
        }
        return String.join("\n", lines);
    }
}
