package velour.app.projects.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date, perhaps with a time before or after it, as Ruby and PHP read one. */
public record WrittenTime(LocalDateTime local, @Nullable ZoneOffset offset) {
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
    private static final Pattern TIME = Pattern.compile(
            "t?(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d++)?)? ?([ap]m)?(?: \\d{4}(?= [+-]))? ?(z|utc|gmt)? ?(?:([+-])(\\d\\d?):?(\\d\\d)?)?");
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,4})[-/.](\\d\\d?)[-/.](\\d{1,4})");
    private static final Pattern WORDS = Pattern.compile("(?:(\\d\\d?)(?:st|nd|rd|th)?[ -])?("
            + MONTHS.replace(' ', '|') + ")[a-z]*+\\.?(?: (\\d\\d?)(?:st|nd|rd|th)?)?,?[ -](\\d{4})");

    /**
     * Empty if the text is no date.
     *
     * @param dayFirst whether the day comes before the month in a date of numbers that ends in the year
     */
    public static Optional<WrittenTime> of(String written, boolean dayFirst) {
        String text = written.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
        Matcher time = TIME.matcher(text);
        boolean timed = time.find();
        try {
            return day(timed ? text.substring(0, time.start()) + " " + text.substring(time.end()) : text, dayFirst)
                    .map(day -> timed ? at(day, time) : new WrittenTime(day.atStartOfDay(), null));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    /** At its own offset, or else in this zone. */
    public ZonedDateTime in(ZoneId zone) {
        return local.atZone(offset != null ? offset : zone);
    }

    /** For a page's front matter. With neither an offset nor a zone, the site's zone applies. */
    public String asKey(Optional<ZoneId> zone) {
        return offset == null && zone.isEmpty()
                ? local.toString()
                : in(zone.orElse(ZoneOffset.UTC)).toOffsetDateTime().toString();
    }

    private static Optional<LocalDate> day(String text, boolean dayFirst) {
        Matcher date = NUMBERS.matcher(text);
        if (date.find()) {
            int first = number(date, 1);
            int second = number(date, 2);
            int last = number(date, 3);
            int year = last >= 100 ? last : last + (last < 70 ? 2000 : 1900);
            return Optional.of(
                    first > 31
                            ? LocalDate.of(first, second, last)
                            : (dayFirst && second <= 12) || first > 12
                                    ? LocalDate.of(year, second, first)
                                    : LocalDate.of(year, first, second));
        }
        Matcher named = WORDS.matcher(text);
        return named.find()
                ? Optional.of(LocalDate.of(
                        number(named, 4),
                        MONTHS.indexOf(named.group(2)) / 4 + 1,
                        Math.max(1, Math.max(number(named, 1), number(named, 3)))))
                : Optional.empty();
    }

    private static WrittenTime at(LocalDate day, Matcher time) {
        int hour = number(time, 1);
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equals("pm") ? 12 : 0);
        }
        int sign = "-".equals(time.group(6)) ? -1 : 1;
        return new WrittenTime(
                day.atTime(hour, number(time, 2), number(time, 3)),
                time.group(5) == null && time.group(6) == null
                        ? null
                        : ZoneOffset.ofHoursMinutes(sign * number(time, 7), sign * number(time, 8)));
    }

    private static int number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
