package velour.app.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import velour.http.Response;

/** Writes a document that is well-formed whatever the text. The JDK's writer lets control characters through. */
final class Xml {
    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    Xml(String root, String namespace) {
        open(root, "xmlns", namespace);
    }

    static String date(ZonedDateTime date) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                wholeMinuteOffset(date).truncatedTo(ChronoUnit.SECONDS));
    }

    /** The bytes that {@link #text} makes of this. */
    static long size(String text) {
        return text.codePoints()
                .mapToLong(c -> switch (c) {
                    case '<', '>' -> "&lt;".length();
                    case '&' -> "&amp;".length();
                    case '"' -> "&quot;".length();
                    default -> c > 0xffff ? 4 : c > 0x7ff || !isAllowed(c) ? 3 : c > 0x7f ? 2 : 1;
                })
                .sum();
    }

    /** Attributes are names and values in turn. */
    Xml open(String name, String... attributes) {
        out.append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            text(attributes[i + 1]).out.append('"');
        }
        out.append('>');
        open.push(name);
        return this;
    }

    Xml text(String text) {
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.appendCodePoint(isAllowed(c) ? c : 0xfffd);
            }
        });
        return this;
    }

    Xml close() {
        out.append("</").append(open.pop()).append(open.size() < 2 ? ">\n" : ">");
        return this;
    }

    Xml element(String name, String text) {
        return open(name).text(text).close();
    }

    /** Closes the root element. */
    Response response(String mediaType) {
        return Response.bytes(
                mediaType + "; charset=utf-8", close().out.toString().getBytes(UTF_8));
    }

    // Before standard time, zones had offsets with seconds, which XML dates cannot hold.
    private static ZonedDateTime wholeMinuteOffset(ZonedDateTime date) {
        return date.getOffset().getTotalSeconds() % 60 == 0 ? date : date.withZoneSameInstant(ZoneOffset.UTC);
    }

    private static boolean isAllowed(int c) {
        return c == '\t'
                || c == '\n'
                || c == '\r'
                || (c >= ' ' && c < 0xd800)
                || (c >= 0xe000 && c <= 0xfffd)
                || c > 0xffff;
    }
}
