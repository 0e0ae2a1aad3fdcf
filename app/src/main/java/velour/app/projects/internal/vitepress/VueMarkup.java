package velour.app.projects.internal.vitepress;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.Components.Tag;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Inclusion;
import velour.app.projects.internal.Indentation;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.Script;
import velour.content.format.ProjectPage;

/** Takes Vue out of one page. What is plain data shows, and {@code check} is told of the rest. */
final class VueMarkup {
    private static final Pattern NOT_SHOWN = Pattern.compile(
            "(?s)<(script|style)\\b[^<>]*+>.*?</\\1>|</?(?:template|client-only|ClientOnly)\\b(?:\"[^\"]*+\"|[^<>\"])*+>"
                    + "(?:[ \\t]*+\\n[ \\t]*+(?=\\S))?");
    private static final Pattern BADGE = Pattern.compile("(<Badge\\b[^<>]*+)(?<!/)>([^<>\\n]*+)</Badge>");
    private static final Pattern PAIR =
            Pattern.compile("(?ms)^( *+)<([A-Z]\\w*+)(?:\"[^\"]*+\"|[^<>\"])*+(?<!/)>[ \\t]*+\\n.*?</\\2>");
    private static final Pattern KEBAB = Pattern.compile("(?<=<|</)[a-z][a-z\\d]*+(?:-[a-z\\d]++)++(?=[\\s>]|/>)");
    private static final Pattern CONTAINER = Pattern.compile("(?m)^([ \\t]*+):{3,}+[ \\t]*+(\\S*+).*+");

    /** What comes before the expression in this is left as it is: an element with v-pre, or a formula. */
    private static final Pattern EXPRESSION = Pattern.compile(
            "(?s)<(\\w++)\\b[^<>]*?\\sv-pre\\b.*?</\\1>|\\$\\$.{1,2000}?\\$\\$|\\$[\\\\\\p{L}][^$\\n]*+(?<=\\S)\\$"
                    + "|\\{\\{(?!<)((?:(?!\\n\\n).){1,500}?)}}");

    private final ProjectPage page;
    private final Map<String, @Nullable Object> values = new HashMap<>();

    VueMarkup(ProjectPage page, ConfigValue params) {
        this.page = page;
        values.put("$frontmatter", page.keys());
        values.put("$params", params.raw());
    }

    String rewrite(String markdown) {
        String text = containers(Prose.replace(markdown, NOT_SHOWN, any -> ""));
        text = Prose.replace(text, EXPRESSION, this::expression);
        text = Prose.replace(
                text,
                BADGE,
                badge -> badge.group(1) + " text=\"" + badge.group(2).replace('"', '\'') + "\" />");
        text = Prose.replace(
                text,
                KEBAB,
                name -> Prose.replaceEverywhere(
                        name.group(),
                        Pattern.compile("(?:^|-)(.)"),
                        start -> start.group(1).toUpperCase(Locale.ROOT)));
        text = Prose.replace(
                text, PAIR, pair -> Inclusion.indent(Indentation.dropSurplus(pair.group()), pair.group(1)));
        return Components.rewrite(
                Components.rewriteElements(text, this::element),
                tag -> Optional.of(tag)
                        .filter(any -> tag.name().equals("Badge"))
                        .map(any -> tag.closes()
                                ? ""
                                : Anchors.badge(element(tag).arguments().getOrDefault("text", ""))));
    }

    /** Two containers are no callouts, but only keep styles or Vue away from their text. */
    private static String containers(String markdown) {
        Deque<String> closings = new ArrayDeque<>();
        return Prose.replace(markdown, CONTAINER, line -> {
            String kind = line.group(2);
            if (kind.isEmpty()) {
                String closing = closings.isEmpty() ? "" : closings.pop();
                return closing.isEmpty() ? line.group() : "\n" + line.group(1) + closing + "\n";
            }
            String tag = kind.equals("v-pre") ? "section" : kind.equals("raw") ? "div" : "";
            closings.push(tag.isEmpty() ? "" : "</" + tag + ">");
            return tag.isEmpty() ? line.group() : line.group(1) + "<" + tag + (tag.equals("div") ? ">\n" : " v-pre>\n");
        });
    }

    private String expression(MatchResult match) {
        if (match.group(2) == null) {
            return match.group();
        }
        Optional<String> value = Script.expression(match.group(2), values).text();
        if (value.isEmpty()) {
            page.note(match.group(), "an expression in {{ }} is left out, as Vue is not run. Write out its result.");
        }
        return value.map(Prose::literal).orElse("");
    }

    private Tag element(Tag tag) {
        Map<String, String> attributes = new LinkedHashMap<>();
        tag.arguments().forEach((key, written) -> {
            Optional<String> bound = key.matches("(v-bind)?:.*")
                    ? Script.expression(written, values).text()
                    : Optional.empty();
            if (bound.isPresent() || !key.matches("([:@#]|v-).*")) {
                attributes.put(key.replaceFirst("^(v-bind)?:", ""), bound.orElse(written));
            } else if (!key.equals("v-pre")) {
                page.note(
                        key,
                        "a directive such as v-if or v-for is left out, as Vue is not run, and its element shows once. Write out the result.");
            }
        });
        return new Tag(tag.name(), attributes, tag.closes(), tag.standsAlone());
    }
}
