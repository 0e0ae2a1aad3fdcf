package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * The settings of a build for production, merged from all their files. Every key is in lower case.
 *
 * @param files that they were read from
 */
record HugoConfig(Project project, ConfigValue all, List<String> files) {
    private static final List<String> TYPES = List.of("toml", "yaml", "yml", "json");
    private static final Pattern OWN_KEY =
            Pattern.compile("(?i)\\b(baseURL|contentDir|defaultContentLanguage|languageCode)[\"']?\\s*[=:]");
    private static final Pattern COMMON_KEY = Pattern.compile("(?im)^\\W*(title|theme)[\"']?\\s*[=:]");

    /** A name such as {@code config.yaml} is anyone's, so there the text must look like Hugo's. */
    static Optional<String> mark(Project project) {
        return first(project, "hugo")
                .or(() -> first(project, "config/_default/hugo"))
                .or(() -> first(project, "config/_default/config"))
                .or(() -> first(project, "config").filter(file -> {
                    String text = project.text(file).orElse("");
                    return OWN_KEY.matcher(text).find()
                            || (COMMON_KEY.matcher(text).find() && project.isFolder("content"));
                }));
    }

    static HugoConfig read(Project project) {
        List<String> files = new ArrayList<>();
        first(project, "hugo").or(() -> first(project, "config")).ifPresent(files::add);
        ConfigValue all = files.isEmpty() ? ConfigValue.NONE : placed(project, files.get(0));
        for (String folder : List.of("config/_default", "config/production")) {
            for (String name : project.files(folder)) {
                if (TYPES.contains(ProjectPaths.type(name))) {
                    files.add(join(folder, name));
                    all = placed(project, join(folder, name)).over(all);
                }
            }
        }
        return new HugoConfig(project, all, files);
    }

    /** With keys in lower case at every depth, since Hugo takes them in any, and {@code menu} as {@code menus}. */
    static ConfigValue folded(ConfigValue value) {
        if (value.raw() instanceof List<?>) {
            List<@Nullable Object> items = new ArrayList<>();
            value.items().forEach(item -> items.add(folded(item).raw()));
            return new ConfigValue(items);
        }
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        value.entries()
                .forEach((key, inner) ->
                        keys.put(key.toLowerCase(Locale.ROOT), folded(inner).raw()));
        return value.raw() instanceof Map<?, ?> ? new ConfigValue(keys) : value;
    }

    /** Weight 0 is none, and comes last. */
    static double weight(ConfigValue keys) {
        String written = keys.get("weight").text("");
        double weight = written.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(written) : 0;
        return weight == 0 ? Double.POSITIVE_INFINITY : weight;
    }

    /** All that are named, disabled or not, with the default first. */
    List<String> languages() {
        Map<String, ConfigValue> named = all.get("languages").entries();
        List<String> tags = new ArrayList<>(named.keySet());
        tags.remove("_merge");
        tags.sort(Comparator.comparingDouble((String tag) -> weight(all.get("languages", tag)))
                .thenComparing(Comparator.naturalOrder()));
        String usual = all.get("defaultcontentlanguage")
                .text(tags.isEmpty() || tags.contains("en") ? "en" : tags.get(0))
                .toLowerCase(Locale.ROOT);
        return Stream.concat(Stream.of(usual), tags.stream()).distinct().toList();
    }

    boolean isDisabled(String language) {
        return all.get("languages", language, "disabled").flag(false)
                || all.get("disablelanguages").texts().stream().anyMatch(language::equalsIgnoreCase);
    }

    /** The settings for one language. */
    ConfigValue of(String language) {
        return withMenus(all.get("languages", language)).over(withMenus(all));
    }

    /** The last file that has this word, since that one wins. */
    String fileWith(String word) {
        return files.stream()
                .filter(file -> lower(file).contains(word.toLowerCase(Locale.ROOT)))
                .reduce((earlier, later) -> later)
                .orElse(files.get(0));
    }

    int lineWith(String word) {
        String text = lower(fileWith(word));
        return text.substring(0, Math.max(0, text.indexOf(word.toLowerCase(Locale.ROOT))))
                .split("\n", -1)
                .length;
    }

    ProjectException error(String word, String problem) {
        return new ProjectException(fileWith(word), lineWith(word), problem);
    }

    private String lower(String file) {
        return project.text(file).orElse("").toLowerCase(Locale.ROOT);
    }

    private static ConfigValue withMenus(ConfigValue keys) {
        return keys.has("menu") ? keys.over(below("menus", keys.get("menu"))) : keys;
    }

    private static Optional<String> first(Project project, String stem) {
        return TYPES.stream()
                .map(type -> stem + "." + type)
                .filter(project::isFile)
                .findFirst();
    }

    /** What a file says, under the keys that its name stands for: {@code menus.fr.toml} is {@code languages.fr.menus}. */
    private static ConfigValue placed(Project project, String file) {
        ConfigValue keys = folded(new ConfigValue(project.data(file).orElse(null)));
        if (keys.isPresent() && !(keys.raw() instanceof Map<?, ?>) && !file.contains("/")) {
            throw new ProjectException(
                    file, 1, "this holds no settings. Write them as keys with values, such as title.");
        }
        String[] name = ProjectPaths.stem(ProjectPaths.name(file))
                .toLowerCase(Locale.ROOT)
                .split("\\.", 2);
        String root = name[0].equals("menu") ? "menus" : name[0];
        ConfigValue inner = keys.entries().size() == 1 && keys.has(root) ? keys.get(root) : keys;
        if (name.length == 1) {
            return root.matches("hugo|config") ? keys : below(root, inner);
        }
        return below("languages", below(name[1], root.matches("menus|params") ? below(root, inner) : keys));
    }

    private static ConfigValue below(String key, ConfigValue value) {
        return new ConfigValue(Collections.singletonMap(key, value.raw()));
    }
}
