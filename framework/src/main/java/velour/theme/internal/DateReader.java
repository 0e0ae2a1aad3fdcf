package velour.theme.internal;

import java.time.ZoneId;
import java.time.ZonedDateTime;

/** Reads a date as front matter does, so that templates understand the same forms. */
@FunctionalInterface
public interface DateReader {
    /**
     * The date, in the given zone unless it has an offset.
     *
     * @throws java.time.DateTimeException whose message follows the value in a sentence
     */
    ZonedDateTime read(String text, ZoneId zone);
}
