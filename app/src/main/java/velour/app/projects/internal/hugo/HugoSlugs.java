package velour.app.projects.internal.hugo;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Prose;

/** How Hugo makes paths and heading ids of text. */
final class HugoSlugs {
    private static final Pattern HEADING = Pattern.compile("(?m)^([ \\t>]*+#{1,6}[ \\t]++)(.*[^\\s#}])(?=[ \\t#]*+$)");
    private static final Pattern MARKUP = Pattern.compile("]\\([^)]|]\\[\\w|</?[a-zA-Z][^:>]*+[>:](?!//)|&#?\\w++;");
    private static final Pattern EMPHASIS = Pattern.compile("(?<![\\p{L}\\d_])_++[^\\s_].*?(?<!\\s)_++(?![\\p{L}\\d])");

    private HugoSlugs() {}

    static String path(String text, ConfigValue settings) {
        String kept = (settings.get("removepathaccents").flag(false) ? unaccented(text) : text)
                .replaceAll("(?U)%(?!\\p{XDigit}{2})|[^\\p{L}\\p{Nd}\\p{M}\\s./\\\\_#+~@%-]", "")
                .strip()
                .replaceAll("(?U)(?<=-)\\s++|\\s++(?=-)", "")
                .replaceAll("(?U)\\s++", "-");
        return settings.get("disablepathtolower").flag(false) ? kept : kept.toLowerCase(Locale.ROOT);
    }

    static BiFunction<String, Integer, String> headingIds(ConfigValue settings) {
        ConfigValue parser = settings.get("markup", "goldmark", "parser");
        String type =
                parser.get("autoidtype").or(parser.get("autoheadingidtype")).text("github");
        return (text, taken) -> {
            String lower = text.strip().toLowerCase(Locale.ROOT);
            String id = switch (type) {
                case "blackfriday" -> lower.replaceAll("[^\\p{L}\\p{N}]++", "-").replaceAll("^-|-$", "");
                case "github-ascii" ->
                    unaccented(lower).replaceAll("[^\\w -]", "").replace(' ', '-');
                default -> lower.replaceAll("[^\\p{L}\\p{Nd}_ -]", "").replace(' ', '-');
            };
            return (id.isEmpty() ? "heading" : id) + (taken == 0 ? "" : "-" + taken);
        };
    }

    /** Older versions make an id of a heading as it is typed, with its links, tags and entities. That id is added. */
    static String withOlderIds(String markdown, ConfigValue settings) {
        return Prose.replace(markdown, HEADING, heading -> {
            String id = headingIds(settings).apply(heading.group(2), 0);
            String prose = heading.group(2).replaceAll("`[^`]*`", "x");
            boolean differs = MARKUP.matcher(prose).find()
                    || (id.contains("_") && EMPHASIS.matcher(prose).find());
            return differs && !prose.contains("{")
                    ? heading.group(1) + "<span id=\"" + id + "\"></span>" + heading.group(2)
                    : heading.group();
        });
    }

    private static String unaccented(String text) {
        return Normalizer.normalize(
                Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{Mn}", ""), Normalizer.Form.NFC);
    }
}
