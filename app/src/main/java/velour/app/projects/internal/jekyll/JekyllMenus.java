package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.TaggedYaml;
import velour.content.format.Project;

/**
 * Finds the menu and the top bar. Jekyll leaves both to themes, so this reads the places where themes and Jekyll's own
 * tutorial keep them. A list with sections is the menu, and a flat one the top bar.
 */
final class JekyllMenus {
    private static final Pattern NAME =
            Pattern.compile("(?i)(?:.*[-_])?(?:nav|navbar|navigation|menus?|toc|sidebars?)(?:[-_].*)?");
    private static final Pattern ASIDE = Pattern.compile("(?i).*(?:foot|social|external).*");
    private static final List<String> LABELS = List.of("title", "name", "label", "text", "page", "section");
    private static final List<String> TARGETS = List.of("url", "link", "href", "path", "permalink", "external_url");
    private static final int MOST_IN_A_BAR = 8;

    final List<Object> menu = new ArrayList<>();
    final List<Object> links = new ArrayList<>();

    private final JekyllConfig config;
    private final JekyllFiles files;

    JekyllMenus(Project project, JekyllConfig config, JekyllFiles files) {
        this.config = config;
        this.files = files;
        ConfigValue all = config.all();
        ParentMenu tree = new ParentMenu(config, files);
        if (tree.isUsed()) {
            menu.addAll(tree.menu());
            menu.addAll(entries(all.get("nav_external_links"), ""));
            links.addAll(entries(all.get("aux_links"), ""));
            return;
        }
        all.get("minima", "nav_pages").or(all.get("header_pages")).texts().stream()
                .flatMap(path -> files.at(path).filter(JekyllDocument::isOrdinary).stream())
                .forEach(page -> links.add(escaped(page.source())));
        if (all.has("navbar-links")) {
            links.addAll(entries(all.get("navbar-links"), ""));
        }
        all.entries().forEach((key, value) -> {
            if (NAME.matcher(key).matches() && value.raw() instanceof List<?>) {
                add(key, value);
            }
        });
        readData(project);
        if (links.isEmpty() && menu.isEmpty()) {
            addTitledPages();
        }
        // With a menu and a bar, the author has said all. Otherwise the rest must stay within reach.
        if (links.isEmpty() != menu.isEmpty()) {
            menu.addAll(links);
            menu.add("...");
        }
    }

    private void readData(Project project) {
        String folder = config.at(config.all().get("data_dir").text("_data"));
        for (String file : project.files(folder)) {
            String name = ProjectPaths.stem(file).replace('/', '_');
            boolean named = NAME.matcher(name).matches() || config.collections().containsKey(name);
            if (named && ProjectPaths.type(file).matches("ya?ml|json")) {
                add(
                        name,
                        file.endsWith(".json")
                                ? new ConfigValue(
                                        project.data(join(folder, file)).orElse(null))
                                : TaggedYaml.read(project, join(folder, file)));
            }
        }
    }

    private void add(String name, ConfigValue value) {
        if (ASIDE.matcher(name).matches()) {
            return;
        }
        if (value.raw() instanceof List<?>) {
            List<Object> entries = entries(value, name);
            boolean nested =
                    value.items().stream().anyMatch(item -> children(item).isPresent());
            boolean bar = name.matches("(?i).*(main|primary|header|top|navbar).*")
                    || (!nested && entries.size() <= MOST_IN_A_BAR && !name.matches(".*(toc|sidebar|docs).*"));
            (bar && links.isEmpty() ? links : menu).addAll(entries);
        } else {
            value.entries().forEach(this::add);
        }
    }

    /** As Minima does: each page with a title, by the name of its file. */
    private void addTitledPages() {
        List<JekyllDocument> pages = files.of(JekyllDocument.PAGES).stream()
                .filter(page -> page.keys().get("title").isPresent())
                .sorted(Comparator.comparing(page -> ProjectPaths.name(page.path())))
                .toList();
        boolean ordered = pages.stream()
                .anyMatch(page -> Stream.of("order", "weight", "nav_order").anyMatch(page.keys()::has));
        boolean blog = !files.of(JekyllConfig.POSTS).isEmpty()
                && config.collections().isEmpty()
                && pages.size() <= MOST_IN_A_BAR;
        if (config.theme().contains("minima") || (blog && !ordered)) {
            pages.forEach(page -> links.add(escaped(page.source())));
        }
    }

    /** @param key under which the list stands, which may be the label of the collection that its items name */
    private List<Object> entries(ConfigValue list, String key) {
        List<Object> entries = new ArrayList<>();
        list.entries().forEach((label, value) -> {
            if (value.text().isPresent() || !value.texts().isEmpty()) {
                target(value.texts().get(0), key).ifPresent(target -> entries.add(MenuEntries.link(label, target)));
            } else {
                entries.add(MenuEntries.section(label, entries(value, key)));
            }
        });
        for (ConfigValue item : list.raw() instanceof List<?> ? list.items() : List.<ConfigValue>of()) {
            String label = first(item, LABELS).orElse("");
            Optional<String> target = item.text().isPresent()
                    ? document(item.text(""), key)
                    : first(item, TARGETS).flatMap(written -> target(written, key));
            List<Object> items =
                    children(item).map(below -> entries(item.get(below), below)).orElse(List.of());
            if (target.isPresent()) {
                entries.add(MenuEntries.section(label, target.get(), items));
            } else if (!items.isEmpty()) {
                entries.addAll(label.isBlank() ? items : List.of(MenuEntries.section(label, items)));
            } else if (label.isEmpty() && item.entries().size() == 1) {
                entries.addAll(entries(item, key));
            }
        }
        return entries;
    }

    private Optional<String> target(String written, String collection) {
        if (ProjectPaths.isExternal(written)) {
            return Optional.of(written);
        }
        String path = written.split("[?#]", 2)[0];
        String tail = written.substring(path.length());
        // With no slash at its start, an entry that leads nowhere is left out, and reported with its line.
        boolean answers = join(path).matches("|.*\\.\\w+|(tags|categories|archive|search)(/.*)?")
                || files.servedAt(path).isPresent()
                || files.copies.containsKey(join(path, "index.html"));
        return path.isBlank()
                ? Optional.empty()
                : Optional.of(document(WebText.decodeLink(path), collection).orElse((answers ? "/" : "") + join(path))
                        + tail);
    }

    private Optional<String> document(String name, String collection) {
        return Stream.of(
                        name.startsWith("/") ? Optional.<JekyllDocument>empty() : inCollection(name, collection),
                        files.servedAt(name),
                        files.servedAt(ProjectPaths.withoutBase(config.base()).apply(name)),
                        files.at(name))
                .flatMap(Optional::stream)
                .filter(JekyllDocument::isOrdinary)
                .findFirst()
                .map(document -> escaped(document.source()));
    }

    private Optional<JekyllDocument> inCollection(String name, String collection) {
        return files.servedAt(collection + "/" + name).or(() -> files.at("_" + collection + "/" + name + ".md"));
    }

    private static Optional<String> children(ConfigValue item) {
        return item.entries().entrySet().stream()
                .filter(entry -> entry.getValue().raw() instanceof List<?>
                        && item.entries().size() > 1)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Optional<String> first(ConfigValue item, List<String> keys) {
        return keys.stream().flatMap(key -> item.get(key).text().stream()).findFirst();
    }
}
