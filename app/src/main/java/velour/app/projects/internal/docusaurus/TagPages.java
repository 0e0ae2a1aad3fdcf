package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.join;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;

/** Leads the addresses of one plugin's tags to Velour's own listings. */
final class TagPages {
    private static final Pattern WORD = Pattern.compile(
            "\\d*(?:1st|2nd|3rd|\\dth)\\b|\\d+|\\p{Lu}+(?![\\p{L}&&\\P{Lu}])|\\p{Lu}?[\\p{L}\\p{M}&&\\P{Lu}]+|\\p{So}");

    private final LocaleBuild build;
    private final ContentPlugin plugin;
    private final ConfigValue known;
    private final String route;
    private final Map<String, Integer> counts = new HashMap<>();

    TagPages(LocaleBuild build, ContentPlugin plugin, String folder, String route) {
        this.build = build;
        this.plugin = plugin;
        this.known = new ConfigValue(build.project
                .data(join(folder, plugin.options().get("tags").text("tags.yml")))
                .orElse(null));
        this.route = join(route, plugin.options().get("tagsBasePath").text("tags"));
    }

    /** Words in lower case with hyphens between them, as Docusaurus has a name in an address. */
    static String kebab(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("(?<=[A-Za-z])\\p{M}+|['’]", "");
        return WORD.matcher(Normalizer.normalize(plain, Normalizer.Form.NFC))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("-"))
                .toLowerCase(Locale.ROOT);
    }

    /** Returns the keys that give the page its tags' labels. */
    Map<String, Object> add(ContentFile file) {
        List<String> labels = new ArrayList<>();
        for (ConfigValue tag : file.keys().get("tags").items()) {
            String key = tag.text("");
            ConfigValue about = tag.text().isPresent() ? known.get(key) : tag;
            String label = about.get("label").text(key);
            labels.add(label);
            if (file.isListed() && !label.isBlank()) {
                String path = join(route, about.get("permalink").text(kebab(key)));
                String listing = ProjectPaths.term("tags", label);
                build.redirect(route, "/tags");
                build.redirect(path, listing);
                build.redirectPage(plugin, path, counts.merge(path, 1, Integer::sum), listing);
            }
        }
        return new HashMap<>(labels.isEmpty() ? Map.of() : Map.of("tags", labels));
    }
}
