package velour.app.projects.internal.sections;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page or a section, as a menu has it.
 *
 * @param source without its language; null for a section that has no page
 * @param path of its URL, without its language
 * @param below in the author's order; null for a page
 */
public record SectionItem(
        @Nullable String source,
        String path,
        String label,
        @Nullable List<SectionItem> below) {
    /** Whether the URLs of all that is below it lie below its own, so that it is a folder to Velour. */
    boolean isFolder() {
        return below != null && !below.isEmpty() && !path.matches(".*/[_.].*") && holds(below);
    }

    private boolean holds(List<SectionItem> items) {
        return items.stream()
                .allMatch(item -> item.path.startsWith(path + "/") && (item.below == null || holds(item.below)));
    }
}
