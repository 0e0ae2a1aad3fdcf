package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.hugo.ContentItem.Kind;
import velour.app.projects.internal.sections.LanguageSite;

/** Works out the path of a page, from its {@code url}, a pattern of {@code permalinks}, or its name and its slug. */
record Permalinks(HugoConfig config, ConfigValue settings) {
    private static final Pattern TOKEN = Pattern.compile("(?<!\\\\):(\\w++)(?:\\[([^]]*+)])?");
    private static final Pattern GO_LAYOUT = Pattern.compile("January|Jan|Monday|Mon|2006|002|0[1-6]|15|[1-5]");
    private static final ZonedDateTime NO_DATE = ZonedDateTime.of(1, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC);

    /** From a token, or a part of Go's way to write a time, to Java's. */
    private static final Map<String, String> TIMES = Map.ofEntries(
            Map.entry("year", "y"),
            Map.entry("month", "MM"),
            Map.entry("monthname", "MMMM"),
            Map.entry("day", "dd"),
            Map.entry("weekdayname", "EEEE"),
            Map.entry("yearday", "D"),
            Map.entry("January", "MMMM"),
            Map.entry("Jan", "MMM"),
            Map.entry("Monday", "EEEE"),
            Map.entry("Mon", "EEE"),
            Map.entry("2006", "yyyy"),
            Map.entry("002", "DDD"),
            Map.entry("06", "yy"),
            Map.entry("01", "MM"),
            Map.entry("02", "dd"),
            Map.entry("03", "hh"),
            Map.entry("04", "mm"),
            Map.entry("05", "ss"),
            Map.entry("15", "HH"),
            Map.entry("1", "M"),
            Map.entry("2", "d"),
            Map.entry("3", "h"),
            Map.entry("4", "m"),
            Map.entry("5", "s"));

    String path(ContentItem page) {
        String url = page.keys.get("url").text("");
        if (page.kind == Kind.HOME) {
            return "/";
        }
        if (!url.isBlank() && !ProjectPaths.isExternal(url.replace("\\:", ""))) {
            return LanguageSite.path(Prose.replaceEverywhere(
                            url,
                            TOKEN,
                            token -> value(page, token.group(1), token.group(2))
                                    .map(this::sanitized)
                                    .orElse(token.group()))
                    .replace("\\:", ":"));
        }
        String natural = page.kind == Kind.PAGE
                ? join(
                        ProjectPaths.folder(page.logicalPath()),
                        slug(page).orElse(ProjectPaths.name(page.logicalPath())))
                : page.logicalPath();
        return pattern(page)
                .map(pattern -> LanguageSite.path(sanitized(filled(pattern, page))))
                .orElse("/" + join(sanitized(natural)));
    }

    private String filled(String pattern, ContentItem page) {
        return Prose.replaceEverywhere(
                pattern,
                TOKEN,
                token -> sanitized(value(page, token.group(1), token.group(2))
                        .orElseThrow(() -> config.error(
                                pattern,
                                token.group()
                                        + " is no part of a permalink. Use one such as :year, :section or :slug."))));
    }

    private Optional<String> pattern(ContentItem page) {
        ConfigValue all = settings.get("permalinks");
        if (all.raw() instanceof List<?>) {
            return all.items().stream()
                    .filter(rule -> PageMatcher.matches(rule, page))
                    .findFirst()
                    .flatMap(rule -> rule.get("pattern").text());
        }
        List<ContentItem> sections = page.sections();
        String section =
                sections.isEmpty() ? "/" : sections.get(0).logicalPath().toLowerCase(Locale.ROOT);
        ConfigValue ofKind = all.get(page.kind.name().toLowerCase(Locale.ROOT), section);
        return (page.kind == Kind.PAGE || page.kind == Kind.TERM ? ofKind.or(all.get(section)) : ofKind).text();
    }

    private Optional<String> value(ContentItem page, String token, @Nullable String slice) {
        ZonedDateTime date = Objects.requireNonNullElse(page.times.date(), NO_DATE);
        String name = ProjectPaths.name(page.logicalPath());
        Function<ContentItem, String> folder = section -> ProjectPaths.name(section.logicalPath());
        Function<ContentItem, String> slugged = item -> slug(item).orElse(item.title());
        return Optional.ofNullable(
                switch (token) {
                    case "weekday" -> String.valueOf(date.getDayOfWeek().getValue() % 7);
                    case "section" -> sections(page, "0", folder);
                    case "sectionslug" -> sections(page, "0", slugged);
                    case "sections" -> sections(page, Objects.requireNonNullElse(slice, ":"), folder);
                    case "sectionslugs" -> sections(page, Objects.requireNonNullElse(slice, ":"), slugged);
                    case "title" -> page.title();
                    case "slug" -> slugged.apply(page);
                    case "filename" -> page.kind == Kind.PAGE ? name : "";
                    case "contentbasename" -> name;
                    case "slugorfilename" -> slug(page).orElse(page.kind == Kind.PAGE ? name : "");
                    case "slugorcontentbasename" -> slug(page).orElse(name);
                    default ->
                        TIMES.containsKey(token)
                                ? time(date, token)
                                : GO_LAYOUT.matcher(token).find()
                                        ? Prose.replaceEverywhere(token, GO_LAYOUT, part -> time(date, part.group()))
                                        : null;
                });
    }

    /** For a slice such as {@code 1:}, {@code :last} or {@code last}. */
    private static String sections(ContentItem page, String slice, Function<ContentItem, String> name) {
        List<String> names = page.sections().stream().map(name).toList();
        String[] ends = slice.split(":", -1);
        int from = index(ends[0], 0, names.size());
        int to = ends.length == 1 ? Math.min(from + 1, names.size()) : index(ends[1], names.size(), names.size());
        return String.join("/", names.subList(from, Math.max(from, to)));
    }

    private static int index(String written, int absent, int size) {
        String word = written.strip();
        int index = word.equals("last") ? size - 1 : word.matches("\\d{1,9}") ? Integer.parseInt(word) : absent;
        return Math.max(0, Math.min(size, index));
    }

    private static String time(ZonedDateTime date, String part) {
        return date.format(DateTimeFormatter.ofPattern(TIMES.getOrDefault(part, ""), Locale.ENGLISH));
    }

    private static Optional<String> slug(ContentItem page) {
        return page.keys.get("slug").text().filter(slug -> !slug.isBlank()).or(() -> page.times.slug(page));
    }

    private String sanitized(String text) {
        return HugoSlugs.path(text, settings);
    }
}
