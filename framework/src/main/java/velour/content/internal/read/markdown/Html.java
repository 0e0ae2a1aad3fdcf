package velour.content.internal.read.markdown;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Text;

/**
 * One pass over a piece of HTML, which may be half an element. A tree parser would close its tags and reformat it; this
 * leaves all that it does not change as the author wrote it.
 */
public final class Html {
    private static final Set<String> OPAQUE = Set.of("script", "style", "textarea");

    /** Sees each attribute that has a value, and gives a new value or null. The line is counted from 0. */
    public interface Rewriter {
        @Nullable
        String attribute(String element, String name, String value, int line);

        /** Called after a start tag's attributes, to give further ones. */
        default Map<String, String> more(String element) {
            return Map.of();
        }
    }

    private final String html;
    private final @Nullable Rewriter rewriter;
    private final StringBuilder out = new StringBuilder();
    private int at;
    private int copied;
    private int line;
    private int counted;

    /** With no rewriter, the output is the text between the tags. */
    private Html(String html, @Nullable Rewriter rewriter) {
        this.html = html;
        this.rewriter = rewriter;
    }

    public static String rewrite(String html, Rewriter rewriter) {
        return new Html(html, rewriter).scan();
    }

    /** All that a fragment may name. */
    public static Set<String> anchors(String html) {
        Set<String> ids = new LinkedHashSet<>();
        rewrite(html, (element, name, value, line) -> {
            if (name.equals("id") || (name.equals("name") && element.equals("a"))) {
                ids.add(value);
            }
            return null;
        });
        return ids;
    }

    /** What a reader sees, with a space for each tag. */
    public static String text(String html) {
        return unescape(new Html(html, null).scan(), false);
    }

    public static int lineBreaks(String text, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            if (text.charAt(i) == '\n') {
                count++;
            }
        }
        return count;
    }

    private static String unescape(String text, boolean inAttribute) {
        return text.indexOf('&') < 0 ? text : Parser.unescapeEntities(text, inAttribute);
    }

    private String scan() {
        for (int start = html.indexOf('<'); start >= 0; start = html.indexOf('<', at)) {
            at = start + 1;
            if (html.startsWith("!--", at)) {
                skipPast("-->");
            } else if (is("/!?")) {
                skipPast(">");
            } else if (at < html.length() && Character.isLetter(html.charAt(at))) {
                element();
            } else {
                continue;
            }
            if (rewriter == null) {
                out.append(html, copied, start).append(' ');
                copied = at;
            }
        }
        return out.append(html, copied, html.length()).toString();
    }

    private void element() {
        String element = until("/>").toLowerCase(Locale.ROOT);
        int end = at;
        while (at < html.length() && !is(">")) {
            String name = until("=/>");
            skipSpace();
            if (is("=")) {
                at++;
                skipSpace();
                value(element, name.toLowerCase(Locale.ROOT));
                end = at;
            } else if (is("/")) {
                at++;
            }
        }
        if (rewriter != null && at < html.length()) {
            add(rewriter.more(element), end);
        }
        at = Math.min(at + 1, html.length());
        if (OPAQUE.contains(element)) {
            while (at < html.length() && !html.regionMatches(true, at, "</" + element, 0, element.length() + 2)) {
                at++;
            }
        }
    }

    private void add(Map<String, String> attributes, int place) {
        if (!attributes.isEmpty()) {
            out.append(html, copied, place);
            attributes.forEach((name, value) -> out.append(" " + name + "=\"" + Text.escapeHtml(value) + "\""));
            copied = place;
        }
    }

    private void value(String element, String name) {
        int start = at;
        String value;
        if (is("\"'")) {
            skipPast(String.valueOf(html.charAt(at++)));
            value = html.substring(start + 1, Math.max(start + 1, at - 1));
        } else {
            value = until(">");
        }
        if (rewriter != null) {
            line += lineBreaks(html, counted, start);
            counted = start;
            String changed = rewriter.attribute(element, name, unescape(value, true), line);
            if (changed != null) {
                out.append(html, copied, start)
                        .append('"')
                        .append(Text.escapeHtml(changed))
                        .append('"');
                copied = at;
            }
        }
    }

    private String until(String stops) {
        int start = at;
        while (at < html.length() && html.charAt(at) > ' ' && !is(stops)) {
            at++;
        }
        return html.substring(start, at);
    }

    private void skipSpace() {
        while (at < html.length() && html.charAt(at) <= ' ') {
            at++;
        }
    }

    private void skipPast(String end) {
        int found = html.indexOf(end, at);
        at = found < 0 ? html.length() : found + end.length();
    }

    private boolean is(String characters) {
        return at < html.length() && characters.indexOf(html.charAt(at)) >= 0;
    }
}
