package velour.content.internal.read.matter;

import static java.util.stream.Collectors.joining;

import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import velour.content.internal.read.matter.FrontMatter.Format;

/** Writes keys and values on one line, in a form that reads back the same. */
final class Literals {
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z_][\\w-]*");
    private static final Pattern BARE_TEXT =
            Pattern.compile("(?i)(?!(?:true|false|null|yes|no|on|off|y|n)$)\\p{L}[\\p{L}\\d ./-]*(?<! )");

    private Literals() {}

    static String pair(Format format, String key, Object value) {
        String name = format != Format.JSON && BARE_KEY.matcher(key).matches() ? key : quoted(key);
        return name + (format == Format.TOML ? " = " : ": ") + value(format, value);
    }

    static String value(Format format, Object value) {
        if (value instanceof Boolean || value instanceof Number) {
            return value.toString();
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(item -> value(format, item)).collect(joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> pair(format, String.valueOf(entry.getKey()), entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        if (value instanceof ZonedDateTime date) {
            return value(format, date.toOffsetDateTime());
        }
        String text = value instanceof OffsetDateTime date
                ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(date)
                : String.valueOf(value);
        return format == Format.YAML && BARE_TEXT.matcher(text).matches() ? text : quoted(text);
    }

    // The three formats agree on this much of JSON's strings.
    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (c == '\n') {
                out.append("\\n");
            } else if (Character.isISOControl(c)
                    || c == 0x2028
                    || c == 0x2029
                    || c == 0xFEFF
                    || c == 0xFFFE
                    || c == 0xFFFF) {
                out.append("\\u%04X".formatted(c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.append('"').toString();
    }
}
