package velour.app.projects.internal.zola;

import com.anyascii.AnyAscii;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import velour.app.projects.internal.ConfigValue;

/** Makes paths and heading ids by the strategies under {@code [slugify]}: on, safe or off. */
record ZolaSlugs(ConfigValue strategies) {
    /** Where Zola's table of ASCII spellings, which is Unidecode's, differs from AnyAscii's in common letters. */
    private static final Map<Character, String> SPELLINGS = Map.of(
            'й', "i", 'ю', "iu", 'я', "ia", 'ё', "io", 'є', "ie", 'ї', "yi", 'β', "b", 'η', "e", 'υ', "u", 'φ', "ph");

    /** @param kind {@code paths} or {@code taxonomies} */
    String path(String kind, String text) {
        return switch (strategies.get(kind).text("on")) {
            case "safe" -> text.replaceFirst("[ .]+$", "").replaceAll("[<>:\"/\\\\|?*]", "");
            case "off" -> text;
            default -> slug(text);
        };
    }

    BiFunction<String, Integer, String> headingIds() {
        boolean on = strategies.get("anchors").text("on").equals("on");
        return (text, taken) -> (on ? slug(text) : text.replaceAll("\\s", "_")) + (taken == 0 ? "" : "-" + taken);
    }

    static String ascii(String text) {
        StringBuilder ascii = new StringBuilder();
        text.toLowerCase(Locale.ROOT).codePoints().forEach(c -> {
            String spelt = c <= Character.MAX_VALUE ? SPELLINGS.get((char) c) : null;
            // Each Chinese character is a word.
            ascii.append(spelt != null ? spelt : AnyAscii.transliterate(c))
                    .append(Character.isIdeographic(c) ? " " : "");
        });
        return ascii.toString().toLowerCase(Locale.ROOT);
    }

    private static String slug(String text) {
        return ascii(text).replaceAll("[^a-z0-9]++", "-").replaceAll("^-|-$", "");
    }
}
