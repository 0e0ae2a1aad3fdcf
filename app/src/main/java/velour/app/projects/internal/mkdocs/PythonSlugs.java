package velour.app.projects.internal.mkdocs;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.BiFunction;
import velour.app.projects.internal.ConfigValue;

/** The ids that Python-Markdown gives headings, with the slug functions that projects choose. */
final class PythonSlugs {
    private PythonSlugs() {}

    /** For the options of the extension {@code toc}. */
    static BiFunction<String, Integer, String> headingIds(ConfigValue toc) {
        String function = toc.get("slugify").text("");
        String separator = toc.get("separator").text("-");
        return (text, taken) -> {
            String slug = slug(text, function, separator);
            return slug.isEmpty() ? "_" + (taken + 1) : taken == 0 ? slug : slug + "_" + taken;
        };
    }

    static String pymdown(String text, String separator) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .strip()
                .replaceAll("(?U)[^\\w\\- ]", "")
                .replace(" ", separator);
    }

    private static String slug(String text, String function, String separator) {
        if (function.contains("pymdownx")) {
            boolean lower = function.matches(".*(case=(lower|fold)|uslugify\\b|gfm).*");
            return pymdown(lower ? text.toLowerCase(Locale.ROOT) : text, separator);
        }
        String letters = function.contains("unicode")
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\P{ASCII}", "");
        String words = letters.replaceAll("(?U)[^\\w\\s-]", "").strip().toLowerCase(Locale.ROOT);
        return String.join(
                separator, words.split("(?U)(?:\\s|\\Q" + (separator.isEmpty() ? " " : separator) + "\\E)++", -1));
    }
}
