package velour.content.internal.read.matter;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The times that a date which cannot be read may stand for, in any zone and with its day and month either way. */
public record DateRange(ZonedDateTime earliest, ZonedDateTime latest) {
    private static final Pattern NUMBERS = Pattern.compile(
            "(?<!\\d)(?:(?<y>[12]\\d{3})[-/._ 年년]{1,2}(?<a>\\d\\d?)(?:[-/._ 月월]{1,2}(?<b>\\d\\d?))?(?![\\d:])"
                    + "|(?<!:)(?<c>\\d\\d?)[-/. ]{1,2}(?<d>\\d\\d?)(?:[-/. ]{1,2}(?<z>[12]\\d{3})|[-/.](?<short>\\d\\d)(?![-/.]\\d))(?![\\d:])"
                    + "|(?<epoch>\\d{10})(?:\\d{3})?(?!\\d)"
                    + "|(?<year>(?:19|2\\d)\\d\\d))");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
    private static final int LAST_SHORT_YEAR = 68;

    /** Empty if the text has no year in it. */
    public static Optional<DateRange> of(String text) {
        String plain = DIGIT.matcher(text)
                .replaceAll(
                        digit -> String.valueOf(Character.digit(digit.group().codePointAt(0), 10)));
        List<LocalDate> days = new ArrayList<>();
        for (Matcher found = NUMBERS.matcher(plain); found.find(); ) {
            if (found.group("y") != null) {
                add(days, number(found, "y"), number(found, "a"), number(found, "b"));
            } else if (found.group("c") != null) {
                int year = number(found, "z") + number(found, "short");
                year += found.group("z") != null ? 0 : year > LAST_SHORT_YEAR ? 1900 : 2000;
                int low = Math.min(number(found, "c"), number(found, "d"));
                int high = Math.max(number(found, "c"), number(found, "d"));
                add(days, year, low, high);
                add(days, year, high > 12 ? low : high, high > 12 ? high : low);
            } else if (found.group("epoch") != null) {
                days.add(LocalDate.ofInstant(
                        Instant.ofEpochSecond(Long.parseLong(found.group("epoch"))), ZoneOffset.UTC));
            } else {
                add(days, number(found, "year"), 0, 0);
            }
        }
        return days.isEmpty()
                ? Optional.empty()
                : Optional.of(new DateRange(
                        Collections.min(days).atStartOfDay(ZoneOffset.ofHours(14)),
                        Collections.max(days).plusDays(1).atStartOfDay(ZoneOffset.ofHours(-12))));
    }

    /** A month or a day that does not exist stands for any. */
    private static void add(List<LocalDate> days, int year, int month, int day) {
        if (month < 1 || month > 12) {
            days.addAll(List.of(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31)));
        } else if (YearMonth.of(year, month).isValidDay(day)) {
            days.add(LocalDate.of(year, month, day));
        } else {
            days.addAll(List.of(
                    LocalDate.of(year, month, 1), YearMonth.of(year, month).atEndOfMonth()));
        }
    }

    private static int number(Matcher found, String group) {
        return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
    }
}
