package velour.app.projects.internal.vitepress;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Translation;

/** The default theme's {@code nav} as the top bar, and its sidebars as the one menu. */
final class ThemeMenus {
    /** @param target a source with any fragment, or a URL; empty if it has none */
    private record Item(String label, String target, List<Item> items) {
        Stream<String> targets() {
            return Stream.concat(Stream.of(target), items.stream().flatMap(Item::targets));
        }
    }

    /** The sources of all pages that a menu leads to. */
    final Set<String> named = new HashSet<>();

    private final Translation site;
    private final LinkedFiles linked;
    private final Set<String> sources;
    private final UnaryOperator<String> withoutBase;
    private final Set<Script.Unread> noted = new HashSet<>();

    ThemeMenus(Translation site, LinkedFiles linked, Set<String> sources, UnaryOperator<String> withoutBase) {
        this.site = site;
        this.linked = linked;
        this.sources = sources;
        this.withoutBase = withoutBase;
    }

    List<Object> links(ConfigValue theme) {
        List<Object> links = new ArrayList<>();
        for (Item item : items(theme.get("nav"), "")) {
            // The bar has one level below it, so the groups of a drop-down give way to their items.
            List<Object> below = item.items().stream()
                    .flatMap(each -> each.items().isEmpty() ? Stream.of(each) : each.items().stream())
                    .flatMap(each -> entries(each, any -> false).stream())
                    .toList();
            links.addAll(
                    below.isEmpty()
                            ? entries(item, any -> false)
                            : List.of(MenuEntries.section(item.label().isEmpty() ? "…" : item.label(), below)));
        }
        for (ConfigValue social : theme.get("socialLinks").items()) {
            String icon = social.get("icon").text("").replaceFirst("^github$", "GitHub");
            social.get("link")
                    .text()
                    .filter(ProjectPaths::isExternal)
                    .ifPresent(url -> links.add(MenuEntries.link(
                            social.get("ariaLabel")
                                    .text(
                                            icon.isEmpty()
                                                    ? url.replaceFirst("^\\w+://([^/]*).*", "$1")
                                                    : MenuEntries.words(icon)),
                            url)));
        }
        note(theme.get("nav"), "the top bar, so it is left out");
        return links;
    }

    /**
     * Empty if there is no sidebar for this language. Several become sections, named as in the top bar.
     *
     * @param own tells the language's sources, and the folders of those
     */
    Optional<List<Object>> menu(ConfigValue theme, Predicate<String> own) {
        ConfigValue written = theme.get("sidebar");
        Map<String, List<Item>> sidebars = new LinkedHashMap<>();
        (written.raw() instanceof List<?> ? Map.of("", written) : written.entries()).forEach((key, value) -> {
            List<Item> items = items(
                    value.has("items") ? value.get("items") : value,
                    value.get("base").text(""));
            if (!items.isEmpty()
                    && (key.isEmpty()
                            || own.test(join(key) + "/")
                            || (key.equals("/")
                                    && items.stream()
                                            .flatMap(Item::targets)
                                            .anyMatch(target -> sources.contains(target) && own.test(target))))) {
                sidebars.put(key.replaceFirst("^/", ""), items);
            }
        });
        List<Item> nav = items(theme.get("nav"), "");
        List<List<Item>> distinct = sidebars.values().stream().distinct().toList();
        List<Object> menu = new ArrayList<>();
        for (List<Item> items : distinct) {
            Predicate<String> atHome = target -> home(sidebars, target).equals(items);
            Predicate<String> elsewhere = target -> !atHome.test(target)
                    && home(sidebars, target).stream().flatMap(Item::targets).anyMatch(target::equals);
            List<Object> entries = items.stream()
                    .flatMap(item -> entries(item, elsewhere).stream())
                    .toList();
            boolean oneSection = items.size() == 1
                    && !items.get(0).items().isEmpty()
                    && !items.get(0).label().isEmpty();
            String key = sidebars.keySet().stream()
                    .filter(each -> items.equals(sidebars.get(each)))
                    .findFirst()
                    .orElse("");
            String label = nav.stream()
                    .flatMap(item -> Stream.concat(Stream.of(item), item.items().stream()))
                    .filter(item -> sources.contains(item.target())
                            && !item.target().equals("index.md")
                            && atHome.test(item.target()))
                    .map(Item::label)
                    .findFirst()
                    .orElse(MenuEntries.words(ProjectPaths.name(join(key))));
            menu.addAll(
                    distinct.size() == 1 || oneSection || label.isEmpty()
                            ? entries
                            : List.of(MenuEntries.section(label, entries)));
        }
        if (note(written, "the sidebar, so the pages that it does not name come last, in the order of their files")) {
            menu.add("...");
        }
        return Optional.of(menu).filter(entries -> !entries.isEmpty());
    }

    /** The sidebar that shows on a page. */
    private static List<Item> home(Map<String, List<Item>> sidebars, String target) {
        return sidebars.entrySet().stream()
                .filter(sidebar -> target.startsWith(sidebar.getKey()))
                .max(Comparator.comparingInt(sidebar -> sidebar.getKey().length()))
                .map(Map.Entry::getValue)
                .orElse(List.of());
    }

    private List<Item> items(ConfigValue list, String base) {
        List<Item> items = new ArrayList<>();
        for (ConfigValue item : list.items()) {
            String below = item.get("base").text(base);
            Item made = new Item(
                    Jsoup.parseBodyFragment(item.get("text").text("")).text(),
                    item.get("link")
                            .text()
                            .filter(link -> !link.isBlank() || !below.isEmpty())
                            .map(link -> target(below, link))
                            .orElse(""),
                    items(item.get("items"), below));
            if (!made.target().isEmpty() || !made.items().isEmpty()) {
                items.add(made);
            }
        }
        return items;
    }

    // With a fragment, an entry is not the page's own place in the menu.
    private static List<Object> entries(Item item, Predicate<String> elsewhere) {
        List<Object> below = item.items().stream()
                .flatMap(each -> entries(each, elsewhere).stream())
                .toList();
        if (item.target().isEmpty()) {
            return item.label().isEmpty() ? below : List.of(MenuEntries.section(item.label(), below));
        }
        boolean visits = item.target().endsWith(".md") && elsewhere.test(item.target());
        return List.of(MenuEntries.section(item.label(), item.target() + (visits ? "#top" : ""), below));
    }

    private String target(String base, String written) {
        if (ProjectPaths.isExternal(written)) {
            return written;
        }
        String link = base + written;
        for (String path : List.of(LinkedFiles.path(link), withoutBase.apply(LinkedFiles.path(link)))) {
            String stem = join(path).replaceFirst("\\.(md|html)$", "");
            List<String> names = List.of(stem + ".md", join(stem, "index.md"));
            for (String source : path.endsWith("/") ? List.of(names.get(1), names.get(0)) : names) {
                if (sources.contains(source)) {
                    named.add(source);
                    return escaped(source) + LinkedFiles.tail(link);
                }
            }
        }
        String path = join(LinkedFiles.path(link));
        boolean file = path.isEmpty() || linked.serves(path) || linked.serves(path + "/index.html");
        return file ? "/" + escaped(path) + (link.endsWith("/") && !path.isEmpty() ? "/" : "") : escaped(path);
    }

    private boolean note(ConfigValue value, String what) {
        List<Script.Unread> unread = Script.unread(value);
        unread.stream()
                .filter(noted::add)
                .forEach(place -> site.note(
                        place.file(),
                        place.line(),
                        "only running the script would give this part of " + what + ". Write it as plain data."));
        return !unread.isEmpty();
    }
}
