package velour.content.internal.read.matter;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates as people write them, and never guesses between day and month. */
public final class Dates {
    private static final String TIME =
            "(?:(?:T|,? (?:AT )?)(?<h>\\d\\d?):(?<min>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<f>\\d+))?)?"
                    + " ?(?<half>[AP]M)? ?(?<utc>Z|UTC|GMT)? ?(?:(?<oh>[+-]\\d\\d?)(?::?(?<om>\\d\\d))?(?: [A-Z]{3,5})?)?)?";
    private static final String WEEKDAY = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?";
    private static final String DAY = "(?<d>\\d\\d?)(?:ST|ND|RD|TH)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)" + TIME);
    private static final Pattern COMPACT = Pattern.compile("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(?<d>\\d\\d?)[-/.](?<m>\\d\\d?)[-/.](?<y>\\d{4})" + TIME);
    private static final Pattern MONTH_FIRST =
            Pattern.compile(WEEKDAY + "(?<m>[A-Z]{3,9})\\.? " + DAY + ",? (?<y>\\d{4})" + TIME);
    private static final Pattern DAY_FIRST =
            Pattern.compile(WEEKDAY + DAY + "\\.?[ -](?<m>[A-Z]{3,9})\\.?,?[ -](?<y>\\d{4})" + TIME);
    private static final Pattern ZONED = Pattern.compile("(?i):\\d\\d.*(?:Z|UTC|GMT|[+-]\\d)");
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Zs}]+");

    private Dates() {}

    /**
     * The date, in the given zone unless it has an offset.
     *
     * @throws DateTimeException whose message follows the value in a sentence: "is ambiguous..."
     */
    public static ZonedDateTime parse(String text, ZoneId zone) {
        String typed = SPACE.matcher(text).replaceAll(" ").strip().toUpperCase(Locale.ROOT);
        for (Pattern form : new Pattern[] {YEAR_FIRST, MONTH_FIRST, DAY_FIRST, YEAR_LAST, COMPACT}) {
            Matcher parts = form.matcher(typed);
            if (parts.matches()) {
                int day = number(parts, "d");
                int month = month(parts.group("m"));
                boolean eitherWay = form.equals(YEAR_LAST);
                if (eitherWay && day != month && Math.max(day, month) <= 12) {
                    throw new DateTimeException("is ambiguous: the day or the month may come first");
                }
                return eitherWay && month > 12 ? at(parts, day, month, zone) : at(parts, month, day, zone);
            }
        }
        throw new DateTimeException("is not a date");
    }

    public static boolean isDate(String text, ZoneId zone) {
        try {
            parse(text, zone);
            return true;
        } catch (DateTimeException e) {
            return false;
        }
    }

    /** Whether a date that can be read names its own offset. */
    public static boolean hasZone(String text) {
        return ZONED.matcher(text).find();
    }

    private static ZonedDateTime at(Matcher parts, int month, int day, ZoneId zone) {
        try {
            return ZonedDateTime.of(LocalDate.of(number(parts, "y"), month, day), time(parts), zone(parts, zone));
        } catch (DateTimeException e) {
            throw new DateTimeException("is not a real day and time", e);
        }
    }

    private static LocalTime time(Matcher parts) {
        int hour = number(parts, "h");
        if (parts.group("half") != null && hour <= 12) {
            hour = hour % 12 + (parts.group("half").equals("PM") ? 12 : 0);
        }
        int nanos = parts.group("f") == null ? 0 : Integer.parseInt((parts.group("f") + "00000000").substring(0, 9));
        return LocalTime.of(hour, number(parts, "min"), number(parts, "s"), nanos);
    }

    private static ZoneId zone(Matcher parts, ZoneId fallback) {
        if (parts.group("oh") == null) {
            return parts.group("utc") == null ? fallback : ZoneOffset.UTC;
        }
        int sign = parts.group("oh").startsWith("-") ? -1 : 1;
        return ZoneOffset.ofHoursMinutes(number(parts, "oh"), sign * number(parts, "om"));
    }

    private static int month(String text) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(text)) {
                return month.getValue();
            }
        }
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : 0;
    }

    private static int number(Matcher parts, String group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
