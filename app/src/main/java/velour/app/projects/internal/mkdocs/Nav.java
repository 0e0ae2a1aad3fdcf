package velour.app.projects.internal.mkdocs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;

/** The menu: the one in {@code nav}, or else the one that MkDocs makes from the files. */
final class Nav {
    /** From source to the label that the menu gives it. */
    final Map<String, String> labels = new HashMap<>();

    final List<Object> menu;

    private final boolean sectionPages;

    /** The sources are those of the pages that belong in a menu that is made from the files. */
    Nav(MkDocsConfig config, List<String> sources) {
        this.sectionPages = config.all().get("theme", "features").texts().contains("navigation.indexes")
                || config.plugins().containsKey("section-index");
        ConfigValue nav = config.all().get("nav");
        this.menu = entries(nav.items().isEmpty() ? new ConfigValue(ofFiles("", sources)) : nav);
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

    // The index, the other files by name, and then the folders.
    private static List<Object> ofFiles(String folder, List<String> sources) {
        List<Object> items = new ArrayList<>(sources.stream()
                .filter(source -> source.indexOf('/', folder.length()) < 0)
                .sorted(Comparator.comparing((String source) -> !MkDocs.isIndex(source))
                        .thenComparing(source -> source))
                .toList());
        Map<String, List<String>> below = new TreeMap<>();
        for (String source : sources) {
            int slash = source.indexOf('/', folder.length());
            if (slash >= 0) {
                below.computeIfAbsent(source.substring(folder.length(), slash), any -> new ArrayList<>())
                        .add(source);
            }
        }
        below.forEach(
                (name, inside) -> items.add(Map.of(MenuEntries.words(name), ofFiles(folder + name + "/", inside))));
        return items;
    }
}
