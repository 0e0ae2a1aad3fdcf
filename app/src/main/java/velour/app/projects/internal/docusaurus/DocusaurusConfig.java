package velour.app.projects.internal.docusaurus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.app.projects.internal.Script.Unread;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * What {@code docusaurus.config.js} says. An empty file stands for the classic preset, with each language in {@code
 * i18n}.
 *
 * @param plugins with those that the presets bring
 * @param locales the default first
 */
record DocusaurusConfig(
        String file, ConfigValue all, List<Plugin> plugins, List<ContentPlugin> content, List<String> locales) {
    private static final List<String> KINDS = List.of("docs", "blog", "pages");

    /** The name is without such a start as {@code @docusaurus/plugin-}. */
    record Plugin(String name, ConfigValue options) {
        String id() {
            return options.get("id").text("default");
        }
    }

    static DocusaurusConfig read(Project project, String file) {
        Script script = Script.read(project, file);
        ConfigValue classic = new ConfigValue(Map.of("presets", List.of("classic")));
        ConfigValue all = script.isEmpty() ? classic : script.exported();
        if (!(all.raw() instanceof Map<?, ?>)) {
            throw new ProjectException(
                    file,
                    all.raw() instanceof Unread unread && unread.file().equals(file) ? unread.line() : 1,
                    "it exports no plain configuration, and scripts are not run. Export an object.");
        }
        List<Plugin> plugins = plugins(all);
        List<Plugin> possible = script.isEmpty()
                ? plugins
                : plugins(Script.readWithoutGuessing(project, file).exported());
        List<ContentPlugin> content = new ArrayList<>();
        for (String kind : KINDS) {
            for (Plugin plugin : plugins) {
                List<ConfigValue> options = Stream.concat(Stream.of(plugin), possible.stream())
                        .filter(it -> it.name().equals(plugin.name()) && it.id().equals(plugin.id()))
                        .map(Plugin::options)
                        .toList();
                if (plugin.name().equals("content-" + kind)) {
                    content.add(new ContentPlugin(kind, plugin.id(), plugin.options(), options));
                }
            }
        }
        if (content.isEmpty()) {
            throw new ProjectException(
                    file,
                    ProjectPaths.lineOf(project, file, "presets"),
                    "no preset or plugin for docs, a blog or pages can be read. Name one as plain data, as in presets: ['classic'].");
        }
        Stream<String> listed = script.isEmpty()
                ? project.names("i18n").stream().map(ProjectPaths::join)
                : all.get("i18n", "locales").texts().stream();
        List<String> locales = Stream.concat(
                        Stream.of(all.get("i18n", "defaultLocale").text("en")),
                        listed.filter(DocusaurusConfig::isLanguage))
                .distinct()
                .toList();
        return new DocusaurusConfig(file, all, plugins, content, locales);
    }

    boolean hasEditLinks() {
        return content.stream().anyMatch(plugin -> plugin.options().has("editUrl"));
    }

    static boolean isLanguage(String tag) {
        return tag.matches("[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8})*");
    }

    private static List<Plugin> plugins(ConfigValue config) {
        List<Plugin> plugins = new ArrayList<>();
        for (ConfigValue all : Script.possible(config)) {
            for (String key : List.of("presets", "plugins", "themes")) {
                add(
                        new ConfigValue(
                                List.of(all.get(key).or(new ConfigValue(false)).raw())),
                        key.equals("presets"),
                        plugins);
            }
        }
        return plugins;
    }

    // An entry is a name, or a name and its options. Any other list is a list of entries.
    private static void add(ConfigValue entries, boolean presets, List<Plugin> plugins) {
        for (ConfigValue entry : entries.items().stream()
                .flatMap(item -> Script.possible(item).stream())
                .toList()) {
            List<ConfigValue> parts = entry.items();
            ConfigValue options = parts.size() == 2 ? parts.get(1) : ConfigValue.NONE;
            boolean pair = options.raw() instanceof Map<?, ?> || options.raw() instanceof Unread;
            if (entry.raw() instanceof String || (pair && parts.get(0).raw() instanceof String)) {
                String name =
                        parts.get(0).text("").replaceFirst("^(@docusaurus/|docusaurus-)?(plugin|preset|theme)-", "");
                plugins.add(new Plugin(name, options));
                if (presets && name.matches(".*(classic|openapi|internaldocs.*)")) {
                    Script.possible(options).forEach(each -> addPreset(each, plugins));
                }
            } else if (entry.raw() instanceof List<?>) {
                add(entry, presets, plugins);
            }
        }
    }

    private static void addPreset(ConfigValue preset, List<Plugin> plugins) {
        for (String kind : KINDS) {
            ConfigValue unknown = preset.entries().entrySet().stream()
                    .filter(entry -> entry.getKey().startsWith("..."))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(preset.raw() instanceof Unread ? preset : ConfigValue.NONE);
            ConfigValue options = preset.get(kind).or(unknown);
            if (!Boolean.FALSE.equals(options.raw())) {
                plugins.add(new Plugin("content-" + kind, options));
            }
        }
    }
}
