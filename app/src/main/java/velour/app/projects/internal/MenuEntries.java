package velour.app.projects.internal;

import java.util.List;
import java.util.Map;

/** Makes the entries of a {@code menu} or of {@code links}. An empty label stands for the page's own title. */
public final class MenuEntries {
    private MenuEntries() {}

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
