package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;

/** The menu of Just the Docs and its kin, which pages make with {@code parent} and {@code nav_order}. */
final class ParentMenu {
    /** Numbers by their value, then text, and then what is missing. */
    static final Comparator<ConfigValue> NUMBERS_FIRST = Comparator.comparing(
                    (ConfigValue value) -> value.text().isEmpty())
            .thenComparingDouble(value -> value.text("").matches("-?\\d{1,15}(\\.\\d{1,15})?")
                    ? Double.parseDouble(value.text(""))
                    : Double.POSITIVE_INFINITY)
            .thenComparing(value -> value.text(""));

    private final JekyllConfig config;
    private final JekyllFiles files;
    private final Set<String> placed = new HashSet<>();

    ParentMenu(JekyllConfig config, JekyllFiles files) {
        this.config = config;
        this.files = files;
    }

    boolean isUsed() {
        return config.theme().contains("just-the-docs")
                || files.documents.stream()
                        .anyMatch(it -> it.keys().has("nav_order") && it.keys().has("parent"));
    }

    List<Object> menu() {
        List<Object> menu = below(List.of(), inOrder(JekyllDocument.PAGES));
        config.all().get("just_the_docs", "collections").entries().forEach((label, settings) -> {
            if (!settings.get("nav_exclude").flag(false)) {
                menu.add(MenuEntries.section(settings.get("name").text(label), below(List.of(), inOrder(label))));
            }
        });
        return menu;
    }

    private List<JekyllDocument> inOrder(String collection) {
        boolean anyCase = config.all().get("nav_sort").text("").equals("case_insensitive");
        return files.of(collection).stream()
                .filter(page -> page.keys().has("title")
                        && !page.keys().get("nav_exclude").flag(false))
                .sorted(Comparator.comparing(
                                (JekyllDocument page) -> page.keys().get("nav_order"), NUMBERS_FIRST)
                        .thenComparing(page -> anyCase ? title(page).toLowerCase(Locale.ROOT) : title(page)))
                .toList();
    }

    /** @param above the titles on the way here, the nearest first */
    private List<Object> below(List<String> above, List<JekyllDocument> pages) {
        List<Object> entries = new ArrayList<>();
        for (JekyllDocument page : pages) {
            if (belongs(page.keys(), above) && placed.add(page.path())) {
                List<Object> items = below(
                        Stream.concat(Stream.of(title(page)), above.stream()).toList(), pages);
                if (page.keys().get("child_nav_order").text("").matches("desc|reversed")) {
                    Collections.reverse(items);
                }
                entries.add(MenuEntries.section("", escaped(page.source()), items));
            }
        }
        return entries;
    }

    private static boolean belongs(ConfigValue keys, List<String> above) {
        return keys.get("parent").text().equals(above.stream().findFirst())
                && keys.get("grand_parent").text().stream()
                        .allMatch(title -> above.size() > 1 && above.get(1).equals(title))
                && above.containsAll(keys.get("ancestor").texts());
    }

    private static String title(JekyllDocument page) {
        return page.keys().get("title").text("");
    }
}
