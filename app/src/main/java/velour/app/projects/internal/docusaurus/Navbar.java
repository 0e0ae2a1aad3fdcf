package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;

/** What surrounds the pages: the site's name, its top bar and its footer, and the one menu that holds all sidebars. */
final class Navbar {
    private record Sidebar(String plugin, String id) {}

    private final LocaleBuild build;
    private final List<DocsPlugin> docs;
    private final ConfigValue all;
    private final ConfigValue words;
    private final List<Object> links;

    /** The label of the first item in the bar that leads to each sidebar. */
    private final Map<Sidebar, String> labels = new LinkedHashMap<>();

    Navbar(LocaleBuild build, List<DocsPlugin> docs) {
        this.build = build;
        this.docs = docs;
        this.all = build.config.all();
        this.words = build.words("docusaurus-theme-classic/navbar.json");
        this.links = entries(all.get("themeConfig", "navbar", "items"));
    }

    Map<String, Object> siteFile() {
        Map<String, Object> site = new LinkedHashMap<>(Map.of("name", name(), "links", links));
        all.get("tagline").text().ifPresent(text -> site.put("description", text));
        all.get("themeConfig", "navbar", "logo", "src")
                .text()
                .filter(logo -> ProjectPaths.isExternal(logo) || build.linked.serves(join(logo)))
                .ifPresent(logo -> site.put("logo", ProjectPaths.isExternal(logo) ? logo : "/" + join(logo)));
        ConfigValue translated = build.words("docusaurus-theme-classic/footer.json");
        String copyright = translated
                .get("copyright", "message")
                .or(all.get("themeConfig", "footer", "copyright"))
                .text("");
        String footer = (footerLinks(translated) + "\n\n" + copyright.replaceAll("(?m)^[ \\t]+", "")).strip();
        if (!footer.isEmpty()) {
            site.put("footer", footer);
        }
        return site;
    }

    /** In one row. They may be the only way to a page such as an imprint. */
    private String footerLinks(ConfigValue translated) {
        return all.get("themeConfig", "footer", "links").items().stream()
                .flatMap(column -> column.has("items") ? column.get("items").items().stream() : Stream.of(column))
                .flatMap(item -> {
                    String written = item.get("label").text("");
                    String label = translated
                            .get("link.item.label." + written, "message")
                            .text(written);
                    return link(item, label)
                            .map(url -> "[%s](<%s>)".formatted(Prose.literal(label), url.replaceAll("[<>\\\\\\n]", "")))
                            .stream();
                })
                .collect(Collectors.joining(" · "));
    }

    private Optional<String> link(ConfigValue item, String label) {
        return item.get("to")
                .or(item.get("href"))
                .text()
                .filter(link -> !label.isBlank() && !link.startsWith("#"))
                .map(link ->
                        build.withoutBase(ProjectPaths.isExternal(link) || link.startsWith("/") ? link : "/" + link))
                .filter(link -> !build.scripted.contains(join(link)));
    }

    /** The front matter of a home page, for a site whose own is a component or is missing. */
    Map<String, Object> landingPage() {
        List<Object> actions = new ArrayList<>();
        sidebars().forEach((sidebar, items) -> {
            String url = new SidebarItem("", "", "", "", items).firstUrl();
            if (!url.isEmpty()) {
                actions.add(Map.of("text", label(sidebar), "link", url));
            }
        });
        Map<String, Object> keys = new HashMap<>(
                Map.of("title", name(), "layout", "home", "hero", Map.of("title", name(), "actions", actions)));
        all.get("tagline").text().ifPresent(text -> keys.put("description", text));
        return keys;
    }

    /** Several sidebars become sections, in the order of the bar. */
    List<Object> menu() {
        Map<Sidebar, List<SidebarItem>> sidebars = sidebars();
        List<Object> menu = new ArrayList<>();
        sidebars.forEach((sidebar, items) -> {
            List<Object> entries = items.stream().map(SidebarItem::entry).toList();
            boolean oneSection = items.size() == 1 && !items.get(0).items().isEmpty();
            menu.addAll(
                    sidebars.size() == 1 || oneSection
                            ? entries
                            : List.of(MenuEntries.section(label(sidebar), entries)));
        });
        return menu;
    }

    private String name() {
        return all.get("title")
                .text()
                .or(() -> words.get("title", "message").text())
                .orElse(build.project.name());
    }

    private Map<Sidebar, List<SidebarItem>> sidebars() {
        Map<Sidebar, List<SidebarItem>> sidebars = new LinkedHashMap<>();
        labels.keySet().forEach(sidebar -> sidebars.put(sidebar, List.of()));
        docs.forEach(plugin ->
                plugin.sidebars().forEach((id, items) -> sidebars.put(new Sidebar(plugin.plugin.id(), id), items)));
        sidebars.values().removeIf(List::isEmpty);
        return sidebars;
    }

    private String label(Sidebar sidebar) {
        String id =
                sidebar.id().equals("docs") && !sidebar.plugin().equals("default") ? sidebar.plugin() : sidebar.id();
        String name = TagPages.kebab(id).replaceFirst("-sidebar$", "");
        return labels.getOrDefault(sidebar, MenuEntries.words(name.isEmpty() ? "docs" : name));
    }

    private List<Object> entries(ConfigValue items) {
        List<Object> entries = new ArrayList<>();
        for (ConfigValue item : items.items()) {
            String written = item.get("label").text("");
            String label = words.get("item.label." + written, "message")
                    .text(
                            written.isBlank()
                                    ? item.get("aria-label")
                                            .or(item.get("title"))
                                            .text("")
                                    : written);
            if (item.has("items") && !label.isBlank()) {
                entries.add(MenuEntries.section(label, entries(item.get("items"))));
            } else {
                target(item, label).ifPresent(target -> entries.add(MenuEntries.link(label, target)));
            }
        }
        return entries;
    }

    private Optional<String> target(ConfigValue item, String label) {
        String pluginId = item.get("docsPluginId").text("default");
        Optional<DocsPlugin> plugin =
                docs.stream().filter(it -> it.plugin.id().equals(pluginId)).findFirst();
        if (item.has("docId")) {
            String id = item.get("docId").text("");
            plugin.flatMap(it -> it.sidebarOf(id)).ifPresent(sidebar -> name(new Sidebar(pluginId, sidebar), label));
            return plugin.flatMap(it -> it.doc(id))
                    .map(doc -> escaped(doc.content().source()));
        }
        if (item.has("sidebarId")) {
            Sidebar sidebar = new Sidebar(pluginId, item.get("sidebarId").text(""));
            name(sidebar, label);
            return Optional.of(new SidebarItem("", "", "", "", sidebars().getOrDefault(sidebar, List.of())).firstUrl())
                    .filter(url -> !url.isEmpty());
        }
        Optional<String> target = link(item, label);
        sidebars().forEach((sidebar, items) -> {
            if (target.filter(link -> leadsInto(items, "/" + join(link))).isPresent()) {
                name(sidebar, label);
            }
        });
        return target;
    }

    private void name(Sidebar sidebar, String label) {
        if (!label.isBlank()) {
            labels.putIfAbsent(sidebar, label);
        }
    }

    private static boolean leadsInto(List<SidebarItem> items, String url) {
        return items.stream().anyMatch(item -> item.url().equals(url) || leadsInto(item.items(), url));
    }
}
