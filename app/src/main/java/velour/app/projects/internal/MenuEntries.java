package velour.app.projects.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Makes the entries of a {@code menu} or of {@code links}. An empty label stands for the page's own title. */
public final class MenuEntries {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}+");

    /** In any letter case, and with 2 before 10. */
    public static final Comparator<String> BY_NAME = Comparator.comparing((String name) -> NUMBER.matcher(
                            name.toLowerCase(Locale.ROOT))
                    .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group()))
            .thenComparing(Comparator.naturalOrder());

    private MenuEntries() {}

    /** A file's or folder's name as a title. */
    public static String words(String name) {
        String words = name.replace('-', ' ').replace('_', ' ');
        return words.isEmpty() || !words.equals(words.toLowerCase(Locale.ROOT))
                ? words
                : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** The target is an {@link ProjectPaths#escaped escaped} source, a folder with a slash at its end, a path or a URL. */
    public static Object link(String label, String target) {
        return label.isBlank() ? target : Map.of(label, target);
    }

    /** A section with no page of its own. It is not shown if none of its items is. */
    public static Object section(String label, List<Object> items) {
        return Map.of(label, items);
    }

    /** A page with items below it. */
    public static Object section(String label, String target, List<Object> items) {
        return items.isEmpty() ? link(label, target) : Map.of(label, Map.of("page", target, "menu", items));
    }
}
