package velour.app.projects.internal.sections;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/** Steps in reading the files of such a tool. */
public final class SectionPages {
    /** The term that each dated page has where a site has an archive, which lists them by it. */
    public static final Map<String, List<String>> DATED = Map.of("dated", List.of("yes"));

    private static final Pattern HIDES = Pattern.compile("(?i)cascade|draft|hidden");

    private SectionPages() {}

    /**
     * A page's front matter, or none if that cannot be read, which is reported for the page.
     *
     * @throws ProjectException if it is a section's, and may have hidden other pages
     */
    public static Optional<ConfigValue> keys(Project project, String file) {
        try {
            return Optional.of(new ConfigValue(project.frontMatter(file).orElse(null)));
        } catch (ProjectException e) {
            if (ProjectPaths.name(file).startsWith("_index.")
                    && HIDES.matcher(project.text(file).orElse("")).find()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Whether a page asks for the template with which themes list all posts. */
    public static boolean isArchive(ConfigValue keys) {
        return Stream.of("layout", "type", "template")
                .anyMatch(key -> keys.get(key).text("").matches("archives?(\\.html)?"));
    }

    /** The label of a folder that has no title. */
    public static String words(String folder) {
        String words = ProjectPaths.name(folder).replace('-', ' ');
        return words.isEmpty() ? "" : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** Sets a key in place of any that differs in its letter case alone. Null removes it. */
    public static void set(Map<String, @Nullable Object> keys, String key, @Nullable Object value) {
        keys.keySet().removeIf(key::equalsIgnoreCase);
        if (value != null) {
            keys.put(key, value);
        }
    }

    /**
     * For a translation. Velour keeps its links in its language, where a heading has another id, so a link to a part of a
     * page in the default language is made to leave.
     */
    public static UnaryOperator<String> toPartsOf(LanguageSite usual, String tag) {
        return link -> {
            int hash = link.indexOf('#');
            String path = LanguageSite.path(WebText.decodeLink(link.substring(0, Math.max(0, hash))));
            return hash > 0 && link.matches("(?s)/(?!/).*") && usual.hasPage(path)
                    ? usual.fromAbroad(tag, path) + link.substring(hash)
                    : link;
        };
    }

    /**
     * Reads a relative link as a browser would on the tool's page, whose URL ends in a slash. Velour would first try the
     * file's folder, where another page may have that name.
     */
    public static UnaryOperator<String> fromUrl(LanguageSite site, String path) {
        return link -> {
            String target = link.split("[?#]", 2)[0];
            String found = "/" + ProjectPaths.join(path, WebText.decodeLink(target));
            boolean relative = !target.isEmpty() && !target.startsWith("/") && !ProjectPaths.isExternal(link);
            return relative && site.hasPage(found) ? site.url(found) + link.substring(target.length()) : link;
        };
    }
}
