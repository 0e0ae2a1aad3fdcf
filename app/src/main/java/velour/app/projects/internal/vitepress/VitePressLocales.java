package velour.app.projects.internal.vitepress;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Project;

/** The site's languages. With no configuration at all, they are the folders that are named for one and have a home page. */
final class VitePressLocales {
    private static final String TAG = "[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8})*";

    /**
     * @param folder empty for the pages at the top
     * @param config with what it takes over from the site's
     */
    record Edition(String folder, boolean isDefault, ConfigValue config) {}

    /** The default first. */
    final List<Edition> all = new ArrayList<>();

    /** Whether the default language has a folder of its own, and nothing lies outside the folders. */
    private final boolean lifted;

    private final Set<String> sources;

    VitePressLocales(Project project, VitePressConfig config, Set<String> sources) {
        this.sources = sources;
        ConfigValue locales = config.all().get("locales");
        List<String> folders = new ArrayList<>(locales.entries().keySet());
        if (!config.all().isPresent()) {
            sources.stream()
                    .filter(source -> source.matches("[a-z]{2}(-\\w+)?/index\\.md"))
                    .filter(source -> List.of(Locale.getISOLanguages()).contains(source.substring(0, 2)))
                    .map(ProjectPaths::folder)
                    .sorted(Comparator.comparing((String name) -> !name.equals("en"))
                            .thenComparing(name -> name))
                    .forEach(folders::add);
        }
        folders.removeIf(
                name -> !name.matches(TAG) || sources.stream().noneMatch(source -> source.startsWith(name + "/")));
        List<String> outside = sources.stream()
                .filter(source -> folders.stream().noneMatch(name -> source.startsWith(name + "/")))
                .toList();
        boolean rootless = !folders.isEmpty()
                && (outside.isEmpty() || (locales.isPresent() && !locales.has("root") && outside.size() == 1));
        lifted = rootless && outside.isEmpty();
        ConfigValue shared = over(config.all(), additional(project, config, ""));
        if (!rootless) {
            all.add(new Edition(
                    "", true, over(over(config.all(), locales.get("root")), additional(project, config, ""))));
        }
        for (String folder : folders) {
            all.add(new Edition(
                    folder,
                    all.isEmpty(),
                    over(over(shared, locales.get(folder)), additional(project, config, folder))));
        }
    }

    /** None for a site that is in English alone. */
    List<String> tags() {
        List<String> tags = new ArrayList<>(all.stream().map(Edition::folder).toList());
        if (tags.get(0).isEmpty()) {
            String tag = all.get(0)
                    .config()
                    .get("lang")
                    .text()
                    .filter(it -> it.matches(TAG))
                    .orElse("en");
            tags.set(0, tags.stream().anyMatch(tag::equalsIgnoreCase) ? "und" : tag);
        }
        return tags.size() == 1 && tags.get(0).matches("en(-US)?") && !lifted ? List.of() : tags;
    }

    Edition of(String source) {
        return all.stream()
                .filter(edition -> source.startsWith(edition.folder() + "/"))
                .findFirst()
                .orElse(all.get(0));
    }

    boolean isHome(String source) {
        return source.equals("index.md") || source.equals(of(source).folder() + "/index.md");
    }

    /** Where a page is served. Velour gives the default language no prefix, and redirects from the one that it had. */
    String path(String source) {
        String usual = ProjectPaths.stem(source).replaceFirst("(^|/)index$", "");
        // Beside a.md, the page of the folder a keeps its file's name.
        String path = sources.contains(usual + ".md") ? ProjectPaths.stem(source) : usual;
        return lifted && of(source).isDefault()
                ? path.substring(of(source).folder().length())
                : path;
    }

    /** What a {@code config.js} among the pages adds for its folder. */
    private static ConfigValue additional(Project project, VitePressConfig config, String folder) {
        return VitePressConfig.script(project, join(config.root(), folder, "config"))
                .filter(file -> project.text(file).orElse("").matches("(?s).*(defineAdditionalConfig|themeConfig).*"))
                .map(file -> Script.read(project, file).exported())
                .orElse(ConfigValue.NONE);
    }

    // Each key of the theme's replaces the whole of the one below it.
    private static ConfigValue over(ConfigValue base, ConfigValue more) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        Map<String, @Nullable Object> theme = new LinkedHashMap<>();
        for (ConfigValue each : List.of(base, more)) {
            each.entries().forEach((key, value) -> all.put(key, value.raw()));
            each.get("themeConfig").entries().forEach((key, value) -> theme.put(key, value.raw()));
            if (each.get("themeConfig").raw() instanceof Script.Unread unread) {
                theme.put("sidebar", unread);
            }
        }
        all.put("themeConfig", theme);
        return new ConfigValue(all);
    }
}
