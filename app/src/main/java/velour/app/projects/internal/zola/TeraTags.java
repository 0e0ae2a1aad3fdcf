package velour.app.projects.internal.zola;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.Prose;

/** Writes Zola's shortcodes, and the components that took their place in version 0.23, as Velour's shortcodes. */
final class TeraTags {
    private static final String TEXT = "\"[^\"]*+\"|'[^']*+'|`[^`]*+`";
    private static final String BRACES = "\\{(?:" + TEXT + "|[^{}\"'`]++)*+}";
    private static final Pattern TAG = Pattern.compile("\\{([{%])-?\\s*+(?:"
            + "([A-Za-z_]\\w*+)\\(((?:" + TEXT + "|[^()\"'`{}]++)*+)\\)"
            + "|<(/?)([A-Za-z_][\\w.]*+)((?:" + TEXT + "|" + BRACES + "|[^>\"'`{}]++)*+)>"
            + "|end)\\s*+-?[%}]}");
    private static final Pattern ARGUMENT = Pattern.compile(
            "(\\w++)\\s*+=\\s*+(" + TEXT + "|" + BRACES + "|\\[(?:" + TEXT + "|[^]\"'`]++)*+]|[^\\s,/]++)");
    private static final Pattern RAW = Pattern.compile("\\{%-?\\s*+raw\\s*+-?%}((?s:.*?))\\{%-?\\s*+endraw\\s*+-?%}");
    private static final Pattern COMMENT = Pattern.compile("\\{#-?\\s(?s:.*?)#}");
    private static final Pattern ESCAPED = Pattern.compile("\\{([{%])/\\*((?s:.{0,5000}?))\\*/([%}])}");

    /** Stands for a brace that opens no tag, until all tags are read. */
    private static final char BRACE = '\uE000';

    private final Deque<String> open = new ArrayDeque<>();

    private TeraTags() {}

    static String rewrite(String markdown) {
        String text = Prose.replaceEverywhere(markdown, RAW, raw -> raw.group(1).replace('{', BRACE));
        text = Prose.replace(text, COMMENT, comment -> "");
        text = Prose.replace(text, TAG, new TeraTags()::tag);
        text = Prose.replaceEverywhere(text, ESCAPED, tag -> "{" + tag.group(1) + tag.group(2) + tag.group(3) + "}");
        return text.equals(markdown) ? markdown : text.replace(BRACE, '{');
    }

    private String tag(MatchResult tag) {
        boolean component = tag.group(5) != null;
        boolean alone = tag.group(1).equals("{");
        if (component ? !tag.group(4).isEmpty() : tag.group(2) == null) {
            return alone || open.isEmpty()
                    ? tag.group()
                    : new Components.Tag(open.pop(), Map.of(), true, false).asShortcode();
        }
        String name = tag.group(component ? 5 : 2);
        Map<String, String> arguments = new LinkedHashMap<>();
        for (Matcher argument = ARGUMENT.matcher(tag.group(component ? 6 : 3)); argument.find(); ) {
            arguments.put(
                    argument.group(1),
                    argument.group(2)
                            .replaceFirst("(?s)^\\{\\s*(.*?)\\s*}$", "$1")
                            .replaceFirst("(?s)^([\"'`])(.*)\\1$", "$2"));
        }
        if (!alone) {
            open.push(name);
        }
        return new Components.Tag(name, arguments, false, alone).asShortcode();
    }
}
