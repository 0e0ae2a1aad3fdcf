package velour.app.projects.internal.mkdocs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;

/** Makes the menu of a {@code nav} that is written out. */
final class Nav {
    /** From source to the label that the menu gives it. */
    final Map<String, String> labels = new HashMap<>();

    final List<Object> menu;

    private final boolean sectionPages;

    Nav(MkDocsConfig config, ConfigValue nav) {
        this.sectionPages = config.all().get("theme", "features").texts().contains("navigation.indexes")
                || config.plugins().containsKey("section-index");
        this.menu = entries(nav);
    }

    private List<Object> entries(ConfigValue list) {
        List<Object> entries = new ArrayList<>();
        for (ConfigValue item : list.items()) {
            item.text().ifPresent(target -> entries.add(link("", target)));
            item.entries()
                    .forEach((label, value) -> entries.add(
                            value.text().map(target -> link(label, target)).orElseGet(() -> section(label, value))));
        }
        return entries;
    }

    private Object section(String label, ConfigValue list) {
        List<Object> items = entries(list);
        ConfigValue first = list.items().stream().findFirst().orElse(ConfigValue.NONE);
        String page =
                first.entries().values().stream().findFirst().orElse(first).text("");
        return sectionPages && MkDocs.isIndex(page) && !items.isEmpty()
                ? MenuEntries.section(label, target(page), items.subList(1, items.size()))
                : MenuEntries.section(label, items);
    }

    private Object link(String label, String written) {
        if (!label.isEmpty()) {
            labels.putIfAbsent(MkDocs.source(ProjectPaths.join(written)), label);
        }
        return written.isBlank() ? MenuEntries.section(label, List.of()) : MenuEntries.link(label, target(written));
    }

    private static String target(String written) {
        return MkDocs.isPage(written) && !ProjectPaths.isExternal(written)
                ? ProjectPaths.escaped(MkDocs.source(ProjectPaths.join(written)))
                : written;
    }
}
