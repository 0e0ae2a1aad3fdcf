package velour.app.projects.internal.mkdocs;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.TaggedYaml;
import velour.content.format.Project;

/**
 * Writes out {@code nav} where it is left to the files, or to the menus that {@code awesome-pages}, {@code awesome-nav}
 * and {@code literate-nav} read in each folder.
 */
final class FolderNav {
    private static final Pattern REST =
            Pattern.compile("\\.{3}(?:\\s*\\|\\s*flat)?(?:\\s*\\|\\s*(?:(regex)=|glob=)?(.+))?");

    private final Project project;
    private final MkDocsConfig config;
    private final Set<String> pages;
    private final Set<String> folders = new HashSet<>();

    /** From each folder to the pages and folders in it. */
    private final Map<String, Set<String>> inside = new HashMap<>();

    private final Map<String, ConfigValue> rules = new HashMap<>();

    /** What has a place already, and so is not among the rest. */
    private final Set<String> placed = new HashSet<>();

    /** The folders whose menus are being written, as one may name another. */
    private final Set<String> open = new HashSet<>();

    /** The sources are those of the pages that belong in a menu that is made from the files. */
    FolderNav(Project project, MkDocsConfig config, List<String> sources) {
        this.project = project;
        this.config = config;
        this.pages = new HashSet<>(sources);
        for (String source : sources) {
            for (String path = source; !path.isEmpty(); path = ProjectPaths.folder(path)) {
                folders.add(ProjectPaths.folder(path));
                inside.computeIfAbsent(ProjectPaths.folder(path), any -> new TreeSet<>())
                        .add(path);
            }
        }
    }

    ConfigValue nav() {
        ConfigValue written = config.all().get("nav");
        boolean replaced =
                uses("awesome-nav") || (uses("literate-nav") && rules("").has("nav"));
        if (written.items().isEmpty() || replaced) {
            return new ConfigValue(menu(""));
        }
        return uses("awesome-pages") || uses("literate-nav") ? new ConfigValue(expand("", written)) : written;
    }

    private List<Object> menu(String folder) {
        if (!open.add(folder)) {
            return List.of();
        }
        ConfigValue own = rules(folder);
        List<Object> written = new ArrayList<>();
        own.get("nav").or(own.get("arrange")).items().stream()
                .filter(ConfigValue::isPresent)
                .forEach(item -> written.add(item.raw()));
        if (!own.has("nav") || own.get("append_unmatched").flag(false)) {
            written.add("...");
        }
        if (config.plugin("literate-nav").get("implicit_index").flag(false)) {
            written.add(0, "... | {index,README}.md");
        }
        List<Object> menu = expand(folder, new ConfigValue(written));
        open.remove(folder);
        return menu;
    }

    private List<Object> expand(String folder, ConfigValue list) {
        reserve(folder, list);
        List<Object> items = new ArrayList<>();
        for (ConfigValue item : list.items()) {
            Optional<String> text = item.text().or(() -> item.get("glob").text());
            if (text.isPresent()) {
                pattern(text.get())
                        .ifPresentOrElse(
                                fits -> addRest(folder, folder, fits, items),
                                () -> items.add(entry("", folder, text.get())));
            } else {
                item.entries()
                        .forEach((label, value) -> items.add(value.text()
                                .map(target -> entry(label, folder, target))
                                .orElseGet(() -> Map.of(label, expand(folder, value)))));
            }
        }
        return items;
    }

    private void reserve(String folder, ConfigValue list) {
        for (ConfigValue item : list.items()) {
            item.text().ifPresent(target -> placed.add(join(folder, target)));
            item.entries().values().forEach(value -> reserve(folder, value));
        }
    }

    private Object entry(String label, String folder, String target) {
        String path = ProjectPaths.isExternal(target) || target.startsWith("/") ? target : join(folder, target);
        if (!path.isEmpty() && folders.contains(path)) {
            String title = rules(path).get("title").text(MenuEntries.words(ProjectPaths.name(path)));
            return Map.of(label.isEmpty() ? title : label, menu(path));
        }
        return label.isEmpty() ? path : Map.of(label, path);
    }

    /** Adds what has no place yet and fits, by its path from the folder of the menu. */
    private void addRest(String from, String folder, Predicate<String> fits, List<Object> items) {
        for (String path : inside.getOrDefault(folder, Set.of()).stream()
                .sorted(order(folder))
                .toList()) {
            String name = path.substring(from.isEmpty() ? 0 : from.length() + 1);
            boolean page = pages.contains(path);
            if (isHidden(path)) {
                continue;
            }
            if (fits.test(name) || (!page && fits.test(name + "/"))) {
                if (placed.add(path)) {
                    items.add(entry("", "", path));
                }
            } else if (!page) {
                addRest(from, path, fits, items);
            }
        }
    }

    private boolean isHidden(String path) {
        return (!pages.contains(path) && rules(path).get("hide").flag(false))
                || (uses("literate-nav") && ProjectPaths.name(path).equals(literateFile()))
                || Globs.gitignore(String.join(
                                "\n",
                                inherited(ProjectPaths.folder(path))
                                        .get("ignore")
                                        .texts()))
                        .matches(path);
    }

    private static Optional<Predicate<String>> pattern(String written) {
        Matcher rest = REST.matcher(written.strip());
        if (!rest.matches()) {
            return written.contains("*") && !ProjectPaths.isExternal(written)
                    ? Optional.of(Globs.paths(List.of(written))::matches)
                    : Optional.empty();
        }
        return Optional.of(
                rest.group(1) != null
                        ? Pattern.compile(rest.group(2)).asPredicate()
                        : Globs.paths(List.of(rest.group(2) == null ? "*" : rest.group(2)))::matches);
    }

    // In MkDocs itself: the index, the other files by name, and then the folders.
    private Comparator<String> order(String folder) {
        ConfigValue own = inherited(folder);
        boolean natural = own.get("sort", "type")
                .or(own.get("sort_type"))
                .text(uses("awesome-nav") ? "natural" : "")
                .equals("natural");
        Comparator<String> names = natural ? MenuEntries.BY_NAME : Comparator.naturalOrder();
        names = own.get("sort", "direction").or(own.get("order")).text("").equals("desc") ? names.reversed() : names;
        if (own.has("order") || own.has("sort_type")) {
            return names;
        }
        String sections = own.get("sort", "sections").text("last");
        return Comparator.comparing((String path) -> !MkDocs.isIndex(path))
                .thenComparing(path -> !sections.equals("mixed") && pages.contains(path) == sections.equals("first"))
                .thenComparing(names);
    }

    /** Only {@code awesome-nav} hands a folder's settings down. */
    private ConfigValue inherited(String folder) {
        return rules(folder)
                .over(
                        uses("awesome-nav") && !folder.isEmpty()
                                ? inherited(ProjectPaths.folder(folder))
                                : config.plugin("awesome-pages"));
    }

    private ConfigValue rules(String folder) {
        return rules.computeIfAbsent(folder, any -> {
            String translated =
                    join(config.docs(), config.languages().stream().findFirst().orElse(""));
            String at = join(project.isFolder(translated) ? translated : config.docs(), folder);
            if (uses("literate-nav")) {
                return new ConfigValue(project.text(join(at, literateFile()))
                        .map(text -> Map.of("nav", LiterateNav.read(text)))
                        .orElse(null));
            }
            String plugin = uses("awesome-nav") ? "awesome-nav" : "awesome-pages";
            String file = config.plugin(plugin).get("filename").text(uses("awesome-nav") ? ".nav.yml" : ".pages");
            return uses(plugin) ? TaggedYaml.read(project, join(at, file)) : ConfigValue.NONE;
        });
    }

    private String literateFile() {
        return config.plugin("literate-nav").get("nav_file").text("SUMMARY.md");
    }

    private boolean uses(String plugin) {
        return config.plugins().containsKey(plugin);
    }
}
