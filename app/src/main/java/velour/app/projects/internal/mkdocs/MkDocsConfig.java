package velour.app.projects.internal.mkdocs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.TaggedYaml;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * A {@code mkdocs.yml}, over all that it inherits.
 *
 * @param plugins those that are enabled, with their options
 * @param extensions those of Markdown, with their options
 */
record MkDocsConfig(
        String file, ConfigValue all, Map<String, ConfigValue> plugins, Map<String, ConfigValue> extensions) {
    private static final int MOST_PARENTS = 10;

    static MkDocsConfig read(Project project, String file) {
        ConfigValue all = inherited(project, file, 0);
        if (!all.has("site_name")) {
            throw new ProjectException(file, 1, "site_name is missing. Add it, as MkDocs needs it too.");
        }
        Map<String, ConfigValue> plugins = named(all.get("plugins"));
        // One that hides pages may be off only where the environment is missing, as it is here.
        plugins.entrySet()
                .removeIf(plugin -> !plugin.getValue().get("enabled").flag(true)
                        && !plugin.getKey().matches("exclude|encryptcontent"));
        return new MkDocsConfig(file, all, plugins, named(all.get("markdown_extensions")));
    }

    String docs() {
        return ProjectPaths.join(all.get("docs_dir").text("docs"));
    }

    ConfigValue plugin(String name) {
        return plugins.getOrDefault(name, ConfigValue.NONE);
    }

    /** The options of each instance of the blog plugin. */
    List<ConfigValue> blogs() {
        return all.get("plugins").items().stream()
                .flatMap(item -> Optional.ofNullable(named(item).get("blog")).stream())
                .filter(options -> options.get("enabled").flag(true))
                .toList();
    }

    /** Whether the plugin {@code encryptcontent} would ask for a password, or may. */
    boolean isEncrypted(ConfigValue keys) {
        ConfigValue options = plugin("encryptcontent");
        boolean all = options.has("global_password")
                || options.has("use_secret")
                || options.has("password_file")
                || options.get("password_inventory").has("_global");
        return plugins.containsKey("encryptcontent")
                && (keys.has("level")
                        || keys.has("use_secret")
                        || (keys.has("password")
                                ? !"".equals(keys.get("password").raw())
                                : all));
    }

    ConfigValue extension(String name) {
        return extensions.getOrDefault(name, ConfigValue.NONE);
    }

    /** The languages of the i18n plugin, the default first. */
    List<String> languages() {
        ConfigValue given = plugin("i18n").get("languages");
        Map<String, Boolean> isDefault = new LinkedHashMap<>();
        String first = plugin("i18n").get("default_language").text("");
        given.entries().keySet().forEach(tag -> isDefault.put(tag, tag.equals(first)));
        given.items().stream()
                .filter(item -> item.has("locale") && item.get("build").flag(true))
                .forEach(item -> isDefault.put(
                        item.get("locale").text(""), item.get("default").flag(false)));
        return isDefault.entrySet().stream()
                .sorted(Map.Entry.<String, Boolean>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static ConfigValue inherited(Project project, String file, int depth) {
        ConfigValue own = TaggedYaml.read(project, file, MkDocsConfig::tagged);
        String parent = own.get("INHERIT").text("");
        if (parent.isEmpty()) {
            return own;
        }
        String path = ProjectPaths.join(ProjectPaths.folder(file), parent);
        if (depth >= MOST_PARENTS || !project.isFile(path)) {
            throw new ProjectException(
                    file,
                    ProjectPaths.lineOf(project, file, "INHERIT"),
                    path + " is missing, lies outside the git checkout, or inherits from itself. Correct INHERIT.");
        }
        return own.over(inherited(project, path, depth + 1));
    }

    // A project must not be able to show the server's environment, so a variable always has its default.
    private static ConfigValue tagged(String tag, ConfigValue value) {
        List<ConfigValue> items = value.items();
        return switch (tag) {
            case "!ENV" -> items.size() > 1 ? items.get(items.size() - 1) : ConfigValue.NONE;
            case "!relative" -> new ConfigValue(value.text("$page_dir"));
            default -> tag.startsWith("python/") ? new ConfigValue(tag + " " + value.raw()) : value;
        };
    }

    /** From a list of names and one-key maps, or from a map. */
    private static Map<String, ConfigValue> named(ConfigValue given) {
        Map<String, ConfigValue> options = new LinkedHashMap<>();
        for (ConfigValue item : given.items()) {
            Map<String, ConfigValue> entries = item.entries();
            item.text().ifPresent(name -> entries.put(name, ConfigValue.NONE));
            entries.forEach((name, value) ->
                    options.put(name.replaceFirst("^(markdown\\.extensions\\.|material/)", ""), value));
        }
        return options;
    }
}
