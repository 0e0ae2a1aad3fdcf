package velour.app.projects.internal.docusaurus;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.internal.WebText;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.Prose;

/**
 * A doc, a link or a category in a sidebar.
 *
 * @param target for a menu; empty for a category with no page
 * @param url for a link in a page; empty if it has no page that all may know of
 */
record SidebarItem(String label, String target, String url, String description, List<SidebarItem> items) {
    Object entry() {
        List<Object> below = items.stream().map(SidebarItem::entry).toList();
        return target.isEmpty() ? MenuEntries.section(label, below) : MenuEntries.section(label, target, below);
    }

    /** Where it leads: to its own page, or else to the first below it. Empty if nowhere. */
    String firstUrl() {
        return Stream.concat(Stream.of(url), items.stream().map(SidebarItem::firstUrl))
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The HTML of a list of links, on one line. */
    static String cards(List<SidebarItem> items) {
        return items.stream()
                .filter(item -> !item.url.isEmpty()
                        || (item.target.isEmpty() && !item.firstUrl().isEmpty()))
                .map(item -> "<li><a href=\"%s\"><strong>%s</strong> <span>%s</span></a></li>"
                        .formatted(
                                WebText.escapeHtml(item.firstUrl()),
                                Prose.literal(item.label),
                                Prose.literal(item.description)))
                .collect(Collectors.joining("", "<ul class=\"cards\">", "</ul>"));
    }
}
