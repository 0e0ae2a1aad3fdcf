package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.TaggedYaml;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * What {@code _config.yml} says. Paths here start at the site's source folder.
 *
 * @param root the source folder, in the project
 * @param onGitHub whether GitHub Pages builds the site, which adds plugins of its own
 */
record JekyllConfig(String file, ConfigValue all, String root, List<String> plugins, boolean onGitHub) {
    static final String POSTS = "posts";

    private static final List<String> ALWAYS_EXCLUDED =
            List.of("gemfiles", "Gemfile", "vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/");

    static JekyllConfig read(Project project, String file) {
        ConfigValue all = file.endsWith(".toml")
                ? new ConfigValue(project.data(file).orElse(null))
                : TaggedYaml.read(project, file);
        if (all.isPresent() && !(all.raw() instanceof Map<?, ?>)) {
            throw new ProjectException(file, 1, "this is not a set of keys. Write each line as \"key: value\".");
        }
        String root = join(all.get("source").text(""));
        if (!project.isFolder(root)) {
            throw new ProjectException(
                    file,
                    ProjectPaths.lineOf(project, file, "source:"),
                    "the folder " + root + " is missing. Make it, or correct source.");
        }
        List<String> plugins =
                new ArrayList<>(all.get("plugins").or(all.get("gems")).texts());
        Optional<String> gems = project.text("Gemfile");
        Pattern.compile("(?m)^\\s*+gem\\s++[\"']((?:jekyll-|github-pages)[\\w-]*+)")
                .matcher(gems.orElse(""))
                .results()
                .map(gem -> gem.group(1))
                .filter(gem -> !plugins.contains(gem))
                .forEach(plugins::add);
        boolean themeOfGitHub =
                all.has("remote_theme") || all.get("theme").text("").startsWith("jekyll-theme-");
        return new JekyllConfig(
                file, all, root, plugins, plugins.contains("github-pages") || (gems.isEmpty() && themeOfGitHub));
    }

    /** The path of a file in the project. */
    String at(String path) {
        return join(root, path);
    }

    /** Whether a plugin that GitHub Pages always loads is in use. */
    boolean uses(String plugin) {
        return onGitHub || plugins.contains(plugin);
    }

    String theme() {
        return all.get("remote_theme").or(all.get("theme")).text("");
    }

    /** Empty, or a path with a slash only at its start. */
    String base() {
        String base = join(all.get("baseurl").text(""));
        return base.isEmpty() ? "" : "/" + base;
    }

    /** Without one, Jekyll takes that of the machine that builds the site. */
    Optional<ZoneId> zone() {
        return all.get("timezone").zone();
    }

    /** The settings of each collection but the posts, by its label. */
    Map<String, ConfigValue> collections() {
        Map<String, ConfigValue> collections = all.get("collections").entries();
        all.get("collections").texts().forEach(label -> collections.put(label, ConfigValue.NONE));
        collections.remove(POSTS);
        return collections;
    }

    String collectionsFolder() {
        return join(all.get("collections_dir").text(""));
    }

    Predicate<String> excluded() {
        List<String> patterns = new ArrayList<>(ALWAYS_EXCLUDED);
        patterns.addAll(all.get("exclude").texts());
        patterns.removeAll(all.get("include").texts());
        return anyOf(patterns);
    }

    Predicate<String> included() {
        return anyOf(all.get("include").texts());
    }

    /** The front matter that {@code defaults} gives a file. The longest path wins, and then a scope with a type. */
    ConfigValue defaults(String path, String type) {
        return all.get("defaults").items().stream()
                .filter(set -> applies(set.get("scope"), inCollections(path), type))
                .sorted(Comparator.comparing(
                                (ConfigValue set) -> scopePath(set.get("scope")).length())
                        .thenComparing(set -> set.get("scope").has("type")))
                .map(set -> set.get("values"))
                .reduce(ConfigValue.NONE, (weaker, stronger) -> stronger.over(weaker));
    }

    /** A path from the folder of the collections, if it lies there. */
    String inCollections(String path) {
        String folder = collectionsFolder() + "/";
        return path.startsWith(folder) ? path.substring(folder.length()) : path;
    }

    private boolean applies(ConfigValue scope, String path, String type) {
        String wanted = scope.get("type").text(type);
        String start = inCollections(scopePath(scope));
        return (type.equals(wanted) || type.equals(wanted + "s"))
                && (start.contains("*")
                        ? Globs.paths(List.of(start, start + "/**")).matches(path)
                        : path.startsWith(start));
    }

    private static String scopePath(ConfigValue scope) {
        return scope.get("path").text("").replaceFirst("^/", "");
    }

    // As in Jekyll, a pattern also fits every path that starts with it.
    private static Predicate<String> anyOf(List<String> written) {
        List<String> patterns = written.stream()
                .map(pattern -> pattern.replaceFirst("^\\.?/", ""))
                .filter(pattern -> !pattern.isEmpty())
                .toList();
        Globs globs = Globs.fnmatch(patterns);
        return path -> globs.matches(path) || patterns.stream().anyMatch((path + "/")::startsWith);
    }
}
