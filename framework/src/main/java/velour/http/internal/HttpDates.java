package velour.http.internal;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** Times as HTTP headers have them. */
public final class HttpDates {
    private record Second(long epoch, String text) {}

    private static volatile Second last = new Second(Long.MIN_VALUE, "");

    private HttpDates() {}

    public static String format(Instant time) {
        // The JDK's format leaves out the leading zero of the day, which HTTP requires.
        String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(time.atOffset(ZoneOffset.UTC));
        return date.charAt(6) == ' ' ? date.substring(0, 5) + "0" + date.substring(5) : date;
    }

    /** Formatted once in each second. */
    public static String now() {
        long epoch = System.currentTimeMillis() / 1000;
        Second known = last;
        if (known.epoch() != epoch) {
            known = new Second(epoch, format(Instant.ofEpochSecond(epoch)));
            last = known;
        }
        return known.text();
    }
}
