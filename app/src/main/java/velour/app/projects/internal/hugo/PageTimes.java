package velour.app.projects.internal.hugo;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.WrittenTime;

/** The dates of a page, from the keys that the setting {@code frontmatter} names, and the slug that a dated name gives. */
record PageTimes(Map<String, Found> found) {
    static final PageTimes NONE = new PageTimes(Map.of());

    private static final String FILE_NAME = ":filename";
    private static final Pattern DATED_NAME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:.(\\d\\d).(\\d\\d).(\\d\\d)(?!\\d))?[-_ ]*+(.*)");
    private static final Map<String, List<String>> USUAL = Map.of(
            "date", List.of("date", "publishdate", "lastmod"),
            "publishdate", List.of("publishdate", "date"),
            "lastmod", List.of("lastmod"),
            "expirydate", List.of("expirydate"));
    private static final Map<String, List<String>> SPELLINGS = Map.of(
            "publishdate", List.of("publishdate", "pubdate", "published"),
            "lastmod", List.of("lastmod", "modified"),
            "expirydate", List.of("expirydate", "unpublishdate"));

    /** One date, with the key that gave it and the text that Velour is to read. */
    record Found(String key, ZonedDateTime time, String text) {}

    static PageTimes of(ContentItem page, ConfigValue settings, ZoneId zone) {
        Map<String, Found> found = new HashMap<>();
        USUAL.forEach((date, usual) -> settings.get("frontmatter", date).or(new ConfigValue(usual)).texts().stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .flatMap(key -> key.equals(":default") ? usual.stream() : Stream.of(key))
                .flatMap(key -> SPELLINGS.getOrDefault(key, List.of(key)).stream())
                .flatMap(key -> read(page, key, zone).stream())
                .findFirst()
                .ifPresent(time -> found.put(date, time)));
        return new PageTimes(found);
    }

    @Nullable
    ZonedDateTime date() {
        return get("date").map(Found::time).orElse(null);
    }

    Optional<Found> get(String date) {
        return Optional.ofNullable(found.get(date));
    }

    boolean isAhead(String date) {
        return get(date)
                .filter(it -> it.time().toInstant().isAfter(Instant.now()))
                .isPresent();
    }

    /** What is left of a name that gave a date. */
    Optional<String> slug(ContentItem page) {
        Matcher name = DATED_NAME.matcher(ProjectPaths.name(page.logicalPath()));
        boolean used = found.values().stream().anyMatch(it -> it.key().equals(FILE_NAME));
        return used && name.matches() ? Optional.of(name.group(5)).filter(rest -> !rest.isEmpty()) : Optional.empty();
    }

    private static Optional<Found> read(ContentItem page, String key, ZoneId zone) {
        Matcher name = DATED_NAME.matcher(ProjectPaths.name(page.logicalPath()));
        String text = !key.equals(FILE_NAME)
                ? page.param(key).text("")
                : !name.matches() ? "" : name.replaceFirst(name.group(2) == null ? "$1" : "$1T$2:$3:$4");
        // Hugo writes the year 1 for "not set".
        return WrittenTime.of(text, true)
                .filter(any -> !text.startsWith("0001"))
                .map(written -> written.in(zone))
                .map(time -> new Found(
                        key,
                        time,
                        zone.equals(ZoneOffset.UTC)
                                ? text
                                : time.toOffsetDateTime().toString()));
    }
}
