package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import velour.app.internal.WebText;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.UrlPatterns;
import velour.app.projects.internal.WrittenTime;

/** Works out the URLs that Jekyll gives. */
final class JekyllUrls {
    private static final Map<String, String> STYLES = Map.of(
            "date", "/:categories/:year/:month/:day/:title:output_ext",
            "pretty", "/:categories/:year/:month/:day/:title/",
            "ordinal", "/:categories/:year/:y_day/:title:output_ext",
            "weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext",
            "none", "/:categories/:title:output_ext");
    private static final Map<String, String> DATE_PARTS = Map.ofEntries(
            Map.entry(":year", "uuuu"),
            Map.entry(":short_year", "uu"),
            Map.entry(":month", "MM"),
            Map.entry(":i_month", "M"),
            Map.entry(":short_month", "MMM"),
            Map.entry(":long_month", "MMMM"),
            Map.entry(":day", "dd"),
            Map.entry(":i_day", "d"),
            Map.entry(":y_day", "DDD"),
            Map.entry(":short_day", "EEE"),
            Map.entry(":long_day", "EEEE"),
            Map.entry(":hour", "HH"),
            Map.entry(":minute", "mm"),
            Map.entry(":second", "ss"));
    private static final Pattern NOT_PLAIN = Pattern.compile("[^\\p{M}\\p{L}\\p{Nd}]+");
    private static final Pattern NOT_PRETTY = Pattern.compile("[^\\p{M}\\p{L}\\p{Nd}._~!$&'()+,;=@]+");

    private JekyllUrls() {}

    static List<String> of(JekyllConfig config, JekyllDocument document) {
        String pattern = document.keys().get("permalink").text().orElseGet(() -> pattern(config, document));
        Map<String, String> parts = parts(config, document);
        List<ZonedDateTime> dates = document.isPage() ? List.of() : dates(config, document);
        return dates.isEmpty()
                ? List.of(fill(pattern, parts))
                : dates.stream()
                        .map(date -> fill(pattern, dated(parts, date)))
                        .distinct()
                        .toList();
    }

    /** Of a file in a collection that is copied as it is. */
    static String ofStatic(JekyllConfig config, String collection, String below) {
        String pattern =
                config.all().get("collections", collection, "permalink").text("/:collection/:path");
        String stem = ProjectPaths.stem(below);
        Map<String, String> parts = Map.of(
                ":collection",
                collection,
                ":path",
                stem,
                ":output_ext",
                "",
                ":name",
                ProjectPaths.name(stem),
                ":title",
                "");
        return join(fill(pattern, parts)) + below.substring(stem.length());
    }

    /** The document's date, and then how else a machine might have read it. Empty if it has none that can be read. */
    static List<ZonedDateTime> dates(JekyllConfig config, JekyllDocument document) {
        Optional<WrittenTime> time = document.keys()
                .get("date")
                .text()
                .flatMap(text -> WrittenTime.of(text, true))
                .or(() -> document.dayInName().flatMap(day -> WrittenTime.of(day, true)));
        if (time.isEmpty()) {
            return List.of();
        }
        ZoneId zone = config.zone().orElse(ZoneOffset.UTC);
        ZonedDateTime written = time.get().in(zone);
        if (time.get().offset() != null) {
            ZonedDateTime local = written.withZoneSameInstant(zone);
            return config.zone().isPresent() ? List.of(local) : List.of(written, local);
        }
        // YAML takes a time with seconds and no quotes for UTC.
        return document.keys().get("date").text("").matches(".*:\\d\\d:\\d\\d")
                ? List.of(time.get().in(ZoneOffset.UTC).withZoneSameInstant(zone), written)
                : List.of(written);
    }

    static String fill(String pattern, ZonedDateTime date) {
        return fill(pattern, dated(Map.of(), date));
    }

    private static String fill(String pattern, Map<String, String> parts) {
        String path = WebText.decodeLink(UrlPatterns.fill(WebText.decodeLink(pattern), parts));
        return pattern.endsWith("/") && !path.equals("/") ? path + "/" : path;
    }

    static String slug(String text) {
        return hyphenated(NOT_PLAIN, text).toLowerCase(Locale.ROOT);
    }

    private static String pattern(JekyllConfig config, JekyllDocument document) {
        String style = config.all().get("permalink").text("date");
        String usual = STYLES.getOrDefault(style, style);
        String ending = usual.endsWith("/") ? "/" : usual.endsWith(":output_ext") ? ":output_ext" : "";
        if (document.isPage()) {
            return document.name().equals("index") ? "/:path/" : "/:path/:basename" + ending;
        }
        return config.all()
                .get("collections", document.collection(), "permalink")
                .text(document.isPost() ? usual : "/:collection/:path" + ending);
    }

    private static Map<String, String> parts(JekyllConfig config, JekyllDocument document) {
        Map<String, String> parts = new HashMap<>(Map.of(":output_ext", ".html"));
        if (document.isPage()) {
            parts.put(":path", ProjectPaths.folder(document.path()));
            parts.put(":basename", document.name());
            return parts;
        }
        String path = ProjectPaths.stem(config.inCollections(document.path()));
        parts.put(":path", path.replaceFirst(Pattern.quote("_" + document.collection() + "/"), ""));
        parts.put(":collection", document.collection());
        parts.put(":name", slug(document.name()));
        parts.put(":title", hyphenated(NOT_PRETTY, document.slug()));
        parts.put(":slug", slug(document.slug()));
        parts.put(":categories", categories(document, name -> name.toLowerCase(Locale.ROOT)));
        parts.put(":slugified_categories", categories(document, JekyllUrls::slug));
        return parts;
    }

    private static Map<String, String> dated(Map<String, String> others, ZonedDateTime date) {
        Map<String, String> parts = new HashMap<>(others);
        DATE_PARTS.forEach((name, form) -> parts.put(
                name, DateTimeFormatter.ofPattern(form, Locale.ENGLISH).format(date)));
        parts.put(":w_year", String.valueOf(date.get(IsoFields.WEEK_BASED_YEAR)));
        parts.put(":week", String.format(Locale.ROOT, "%02d", date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)));
        parts.put(":w_day", String.valueOf(date.getDayOfWeek().getValue()));
        return parts;
    }

    private static String categories(JekyllDocument document, UnaryOperator<String> spelling) {
        return document.categories().stream().map(spelling).distinct().collect(Collectors.joining("/"));
    }

    private static String hyphenated(Pattern gaps, String text) {
        return gaps.matcher(text).replaceAll("-").replaceAll("^-|-$", "");
    }
}
