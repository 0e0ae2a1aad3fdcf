package velour.app.projects.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a site's own shortcodes and components as Velour's. The engine then runs the theme's shortcode of that name,
 * or else leaves the tags out, keeps what they enclose, and has {@code check} list the name.
 */
public final class Components {
    private static final String BRACES = "\\{(?:[^{}]++|\\{(?:[^{}]++|\\{(?:[^{}]++|\\{[^{}]*+})*+})*+})*+}";
    private static final String VALUE = "\"[^\"]*+\"|'[^']*+'|" + BRACES;
    private static final Pattern TAG = Pattern.compile("(?<!\\\\)<(/?)([A-Z][A-Za-z\\d]*+(?:\\.\\w++)*+)(?=[\\s/>])((?:"
            + VALUE + "|[^<>\"'{}/]++|/(?!>))*+)(/?)>");
    private static final Pattern ATTRIBUTE =
            Pattern.compile(BRACES + "|([\\w-]++)(?:\\s*+=\\s*+(" + VALUE + "|\\S++))?");

    /** One tag. An attribute with no value is {@code true}; one in braces keeps them, unless they hold a plain literal. */
    public record Tag(String name, Map<String, String> arguments, boolean closes, boolean standsAlone) {
        /** In Velour's notation. */
        public String asShortcode() {
            StringBuilder tag = new StringBuilder(closes ? "{{< /" : "{{< ").append(name);
            arguments.forEach((key, value) -> tag.append(' ')
                    .append(key.replaceAll("[^\\w-]", "_"))
                    .append('=')
                    .append(quoted(value)));
            return tag.append(standsAlone ? " />}}" : " >}}").toString();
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
     * @param builtIn gives the Markdown for a tag that the tool itself defines
     */
    public static String rewrite(String markdown, Function<Tag, Optional<String>> builtIn) {
        return Prose.replace(markdown, TAG, match -> {
            Map<String, String> arguments = new LinkedHashMap<>();
            for (Matcher attribute = ATTRIBUTE.matcher(match.group(3)); attribute.find(); ) {
                if (attribute.group(1) != null) {
                    arguments.put(attribute.group(1), attribute.group(2) == null ? "true" : plain(attribute.group(2)));
                }
            }
            Tag tag = new Tag(
                    match.group(2),
                    arguments,
                    !match.group(1).isEmpty(),
                    !match.group(4).isEmpty());
            return builtIn.apply(tag).orElseGet(tag::asShortcode);
        });
    }

    private static String plain(String written) {
        return written.replaceFirst("(?s)^\\{\\s*(\"[^\"]*\"|'[^']*'|`[^`$]*`|[\\d.-]+|true|false)\\s*}$", "$1")
                .replaceFirst("(?s)^([\"'`])(.*)\\1$", "$2");
    }
}
