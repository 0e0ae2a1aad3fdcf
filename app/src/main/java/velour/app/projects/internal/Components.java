package velour.app.projects.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.internal.WebText;

/**
 * Writes a site's own shortcodes and components as Velour's. The engine then runs the theme's shortcode of that name,
 * or else leaves the tags out, keeps what they enclose, and has {@code check} list the name.
 */
public final class Components {
    private static final String BRACES = "\\{(?:[^{}]++|\\{(?:[^{}]++|\\{(?:[^{}]++|\\{[^{}]*+})*+})*+})*+}";
    private static final String VALUE = "\"[^\"]*+\"|'[^']*+'|" + BRACES;
    private static final String REST = "(?=[\\s/>])((?:" + VALUE + "|[^<>\"'{}/]++|/(?!>))*+)(/?)>";
    private static final Pattern TAG = Pattern.compile("(?<!\\\\)<(/?)([A-Z][A-Za-z\\d]*+(?:\\.\\w++)*+)" + REST);
    private static final Pattern ELEMENT = Pattern.compile("(?<!\\\\|]\\()<(/?)([a-z][A-Za-z\\d-]*+)" + REST);
    private static final String VOID = "area|br|col|embed|hr|img|input|link|meta|source|track|wbr";
    private static final Pattern ATTRIBUTE =
            Pattern.compile(BRACES + "|([\\w:@#.-]++)(?:\\s*+=\\s*+(" + VALUE + "|\\S++))?");

    /** One tag. An attribute with no value is {@code true}; one in braces keeps them, unless they hold a plain literal. */
    public record Tag(String name, Map<String, String> arguments, boolean closes, boolean standsAlone) {
        /** In Velour's notation. */
        public String asShortcode() {
            StringBuilder tag = new StringBuilder(closes ? "{{< /" : "{{< ").append(name);
            arguments.forEach((key, value) -> tag.append(' ')
                    .append(key.replaceFirst("^[:@#]", "").replaceAll("[^\\w-]", "_"))
                    .append('=')
                    .append(quoted(value)));
            return tag.append(standsAlone ? " />}}" : " >}}").toString();
        }

        /** On one line. The values are taken to be HTML already. */
        public String asHtml() {
            StringBuilder tag = new StringBuilder("<" + name);
            arguments.forEach((key, value) -> tag.append(" %s=\"%s\""
                    .formatted(
                            key, WebText.escapeHtml(value).replace("&amp;", "&").replace('\n', ' '))));
            String closing = name.matches(VOID) ? "" : "</" + name + ">";
            return closes ? closing : tag + ">" + (standsAlone ? closing : "");
        }

        // No argument may hold the start of another tag, and only one in backticks may end in a backslash.
        private static String quoted(String value) {
            String text = value.replace('\n', ' ').replace("{{<", "{{ <").replace("{{%", "{{ %");
            return text.contains("\\") ? "`" + text.replace('`', '\'') + "`" : "\"" + text.replace("\"", "\\\"") + "\"";
        }
    }

    private Components() {}

    /**
     * Rewrites the tags of JSX and Vue components, whose names start with a capital, outside code.
     *
     * @param builtIn gives the Markdown for a tag that the tool itself defines, which may have several lines
     */
    public static String rewrite(String markdown, Function<Tag, Optional<String>> builtIn) {
        return Prose.replace(markdown, TAG, match -> {
            Tag tag = tag(match);
            return inMargin(markdown, match.start(), builtIn.apply(tag).orElseGet(tag::asShortcode));
        });
    }

    /** Rewrites the tags whose names start in lower case as HTML, where the function or HTML's own rules need that. */
    public static String rewriteElements(String markdown, UnaryOperator<Tag> change) {
        return Prose.replace(markdown, ELEMENT, match -> {
            Tag tag = tag(match);
            Tag changed = change.apply(tag);
            boolean same = changed.equals(tag)
                    && !match.group().matches("(?s).*[{\\n].*")
                    && (!tag.standsAlone() || tag.name().matches(VOID));
            return same ? match.group() : changed.asHtml();
        });
    }

    /** The tag of a component, from its text. */
    public static Tag tag(String written) {
        Matcher match = TAG.matcher(written);
        return match.matches() ? tag(match) : new Tag("", Map.of(), false, false);
    }

    /** Keeps all lines of some text in the list or the quote that a place in the Markdown is in. */
    public static String inMargin(String markdown, int place, String text) {
        if (!text.contains("\n")) {
            return text;
        }
        String line = markdown.substring(markdown.lastIndexOf('\n', place - 1) + 1, place);
        String lead = line.replaceFirst("^((?:[ \\t>]|[-+*] |\\d{1,9}[.)] )*+).*", "$1");
        return (lead.equals(line) && !lead.isBlank() ? text.stripLeading() : text)
                .replace("\n", "\n" + lead.replaceAll("[^>\\t]", " "));
    }

    private static Tag tag(MatchResult match) {
        Map<String, String> arguments = new LinkedHashMap<>();
        for (Matcher attribute = ATTRIBUTE.matcher(match.group(3)); attribute.find(); ) {
            if (attribute.group(1) != null) {
                arguments.put(attribute.group(1), attribute.group(2) == null ? "true" : plain(attribute.group(2)));
            }
        }
        return new Tag(
                match.group(2),
                arguments,
                !match.group(1).isEmpty(),
                !match.group(4).isEmpty());
    }

    private static String plain(String written) {
        return written.replaceFirst("(?s)^\\{\\s*(\"[^\"]*\"|'[^']*'|`[^`$]*`|[\\d.-]+|true|false)\\s*}$", "$1")
                .replaceFirst("(?s)^([\"'`])(.*)\\1$", "$2");
    }
}
