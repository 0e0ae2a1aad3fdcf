package velour.app.projects.internal.hugo;

import java.util.List;
import java.util.Locale;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;

/** Decides whether the {@code target} of a cascade or of a permalink means a page. */
final class PageMatcher {
    private PageMatcher() {}

    static boolean matches(ConfigValue rule, ContentItem page) {
        ConfigValue target = rule.get("target").or(rule.get("_target"));
        // Older versions compare the name of the file, with its ending.
        boolean byFile = target.get("path").text("").contains(".md");
        return allows(target.get("path"), "/" + (byFile ? page.name : page.logicalPath()))
                && allows(target.get("kind"), page.kind.name())
                && allows(target.get("environment"), "production")
                && allows(target.get("lang").or(target.get("sites", "matrix", "languages")), page.language);
    }

    /** In any letter case. */
    static boolean fits(String glob, String text) {
        // The mark keeps a slash at the start from being dropped.
        return Globs.paths(List.of("=" + glob.toLowerCase(Locale.ROOT))).matches("=" + text.toLowerCase(Locale.ROOT));
    }

    private static boolean allows(ConfigValue globs, String text) {
        List<String> wanted =
                globs.texts().stream().filter(glob -> !glob.startsWith("!")).toList();
        return (wanted.isEmpty() || wanted.stream().anyMatch(glob -> fits(glob, text)))
                && globs.texts().stream()
                        .noneMatch(glob ->
                                glob.startsWith("!") && fits(glob.substring(1).strip(), text));
    }
}
