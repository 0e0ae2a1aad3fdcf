package velour.content;

import java.math.BigDecimal;
import java.text.Collator;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.matter.Dates;

/** One value of front matter, in the form in which queries compare it: numbers first, then dates, then text. */
record KeyValue(@Nullable BigDecimal number, @Nullable ZonedDateTime date, String text) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,3})?");
    private static final Pattern HAS_YEAR = Pattern.compile("\\d{4}");

    /** What a page has under a key: nothing, one value, or those of a list. Dots lead into nested keys. */
    static List<KeyValue> of(Page page, String key) {
        Object value = switch (key.toLowerCase(Locale.ROOT)) {
            case "title" -> page.title();
            case "date" -> page.date();
            case "updated" -> page.updated();
            case "url" -> page.url();
            case "tags" -> page.tags();
            case "categories" -> page.categories();
            default -> find(page.meta(), key);
        };
        return all(value, page.date() == null ? ZoneOffset.UTC : page.date().getZone());
    }

    static List<KeyValue> all(@Nullable Object value, ZoneId zone) {
        if (value instanceof Collection<?> items) {
            return items.stream().flatMap(item -> all(item, zone).stream()).toList();
        }
        String text = value == null ? "" : (value instanceof Term term ? term.name() : value.toString()).strip();
        if (text.isEmpty()) {
            return List.of();
        }
        if (NUMBER.matcher(text).matches()) {
            return List.of(new KeyValue(new BigDecimal(text), null, text));
        }
        ZonedDateTime date = value instanceof ZonedDateTime given
                ? given
                : HAS_YEAR.matcher(text).find() && Dates.isDate(text, zone) ? Dates.parse(text, zone) : null;
        return List.of(new KeyValue(null, date, text));
    }

    /** Whether the two can be ordered by what they mean. */
    boolean isLike(KeyValue other) {
        return kind() == other.kind();
    }

    /** Letter case makes no difference. Dates go by the day and time as written, whatever their offsets. */
    int compareTo(KeyValue other, Collator alphabet) {
        if (number != null && other.number != null) {
            return number.compareTo(other.number);
        }
        if (date != null && other.date != null) {
            return date.toLocalDateTime().compareTo(other.date.toLocalDateTime());
        }
        return isLike(other) ? alphabet.compare(text, other.text) : Integer.compare(kind(), other.kind());
    }

    /** For comparing with a bound that names just a day. */
    KeyValue withinDayOf(KeyValue bound) {
        return date != null && bound.date != null && !bound.text.contains(":")
                ? new KeyValue(null, date.truncatedTo(ChronoUnit.DAYS), text)
                : this;
    }

    private int kind() {
        return number != null ? 0 : date != null ? 1 : 2;
    }

    private static @Nullable Object find(@Nullable Object in, String key) {
        if (!(in instanceof Map<?, ?> keys)) {
            return null;
        }
        for (Map.Entry<?, ?> entry : keys.entrySet()) {
            if (key.equalsIgnoreCase(String.valueOf(entry.getKey()))) {
                return entry.getValue();
            }
        }
        int dot = key.indexOf('.');
        return dot < 0 ? null : find(find(keys, key.substring(0, dot)), key.substring(dot + 1));
    }
}
