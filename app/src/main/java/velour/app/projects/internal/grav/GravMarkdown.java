package velour.app.projects.internal.grav;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.internal.WebText;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.OlderMarkdown;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/**
 * Rewrites the syntax of Grav and of its usual plugins.
 *
 * @param keys of the page or module that the text is from
 * @param inject gives the Markdown that stands for the page at a route
 */
record GravMarkdown(ProjectPage page, GravConfig config, ConfigValue keys, UnaryOperator<String> inject) {
    private static final List<String> NOTICES = List.of("info", "warning", "note", "tip");
    private static final Pattern NOTICE = Pattern.compile("(?m)^(!{1,4}+) .*+(?:\\n\\1(?: .*+)?$)*+");
    private static final Pattern SIZED = Pattern.compile(
            "!\\[[^]\\n]*+]\\([^\\s()?]++\\?(?:[^\\s()]*?&)?(?:resize|cropResize|forceResize|cropZoom|width)=(\\d{1,4})[^()\\n]*+\\)(?!\\{)");
    private static final Pattern PLUGIN = Pattern.compile("\\[plugin:([\\w-]++)]\\(([^()\\s]++)\\)");
    private static final Pattern CODE = Pattern.compile("(?s)\\[prism\\b([^]\\n]*+)]\\n?(.*?)\\[/prism]");
    private static final Pattern SHORTCODE =
            Pattern.compile("(?<![\\\\\\[!])\\[(/?)([a-z][\\w-]*+)((?:[= ](?:\"[^\"\\n]*+\"|[^]\\n\"])*+)?)](?![(:])");
    private static final Pattern ARGUMENT = Pattern.compile("([\\w-]*+)=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s/]++))");
    private static final Pattern TWIG =
            Pattern.compile("(?s)\\{%-?\\s*+verbatim\\s*+-?%}(.*?)\\{%-?\\s*+endverbatim\\s*+-?%}"
                    + "|\\{#(?![\\w-]++}).*?#}|\\{%-?\\s*+(\\w++).{0,2000}?%}|\\{\\{(.{0,2000}?)}}");
    private static final Pattern PLAIN_VALUE =
            Pattern.compile("(?:(?:config\\.)?(site)|(?:page\\.)?header|page(?=\\.title))\\.([\\w.-]++)");

    String rewrite(String markdown) {
        ConfigValue process = keys.get("process").over(config.system().get("pages", "process"));
        String text = GravConfig.isOn(process.get("twig"), false) ? withoutTwig(markdown) : markdown;
        text = Prose.replace(
                text,
                CODE,
                code -> CodeBlock.fenced(
                        code.group(1).replaceFirst(".*?language-([\\w+#-]+).*|.*", "$1"), code.group(2)));
        String delimiter = config.site().get("summary", "delimiter").text("===");
        text = Prose.replace(
                text,
                Pattern.compile("(?m)(?<=\\n\\n)" + Pattern.quote(delimiter) + "[ \\t]*+$"),
                any -> "<!--more-->");
        text = Prose.replace(
                text,
                NOTICE,
                notice -> "> [!" + NOTICES.get(notice.group(1).length() - 1) + "]\n"
                        + notice.group().replaceAll("(?m)^!++", ">") + "\n");
        text = Prose.replace(text, SIZED, image -> image.group() + "{width=" + image.group(1) + "}");
        text = Prose.replace(
                text,
                PLUGIN,
                plugin -> plugin.group(1).endsWith("-inject")
                        ? inject.apply(plugin.group(2).split("\\?", 2)[0])
                        : "[" + plugin.group(2) + "](" + plugin.group(2) + ")");
        String whole = text;
        text = Prose.replace(text, SHORTCODE, tag -> shortcode(tag, whole));
        return OlderMarkdown.spacesInTargets(OlderMarkdown.markdownInHtml(OlderMarkdown.tightHeadings(text)));
    }

    /** Words in brackets are a shortcode only if they close, or if they have arguments. */
    private static String shortcode(MatchResult tag, String text) {
        String name = tag.group(2);
        boolean closes = !tag.group(1).isEmpty();
        boolean paired = text.contains("[/" + name + "]") && !tag.group(3).endsWith("/");
        Map<String, String> arguments = new LinkedHashMap<>();
        ARGUMENT.matcher(tag.group(3))
                .results()
                .forEach(pair -> arguments.put(
                        pair.group(1).isEmpty() ? name : pair.group(1),
                        Stream.of(pair.group(2), pair.group(3), pair.group(4))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse("")));
        boolean subscript = tag.start() > 0 && Character.isLetterOrDigit(text.charAt(tag.start() - 1));
        if (!paired
                && !tag.group(3).endsWith("/")
                && (subscript || !tag.group(3).matches("(=| [\\w-]++=).*"))) {
            return tag.group();
        }
        return switch (paired ? name : "") {
            case "notice" ->
                closes
                        ? "\n:::\n"
                        : "\n::: " + arguments.getOrDefault(name, arguments.getOrDefault("type", "info")) + "\n";
            case "ui-tab" -> closes ? "\n:::\n" : "\n::: tab " + arguments.getOrDefault("title", "") + "\n";
            case "details" ->
                closes
                        ? "\n:::\n"
                        : "\n::: details " + arguments.getOrDefault(name, arguments.getOrDefault("summary", "")) + "\n";
            case "ui-tabs", "raw" -> "";
            case "u", "mark" -> "<" + tag.group(1) + name + ">";
            default -> new Components.Tag(name, arguments, closes, !paired).asShortcode();
        };
    }

    // A condition may keep text from strangers, so what a block encloses goes with it.
    private String withoutTwig(String text) {
        StringBuilder out = new StringBuilder();
        int done = 0;
        int open = 0;
        for (Matcher tag = TWIG.matcher(text); tag.find(); done = tag.end()) {
            String name = Objects.toString(tag.group(2), "");
            if (open == 0) {
                Optional<String> value = Optional.ofNullable(tag.group(1))
                        .or(() -> Optional.ofNullable(tag.group(3)).flatMap(this::plainValue));
                out.append(text, done, tag.start()).append(value.orElse(""));
                if (value.isEmpty() && !tag.group().startsWith("{#")) {
                    page.note(
                            tag.group(),
                            "Twig is not run, so it is left out with what it encloses. Write the result out, or make it a shortcode of the theme.");
                }
            }
            open = Math.max(0, open + (name.matches("if|for|macro") ? 1 : name.matches("end(if|for|macro)") ? -1 : 0));
        }
        return open == 0 ? out.append(text, done, text.length()).toString() : out.toString();
    }

    private Optional<String> plainValue(String expression) {
        Matcher name = PLAIN_VALUE.matcher(expression.strip());
        if (!name.matches()) {
            return Optional.of("").filter(any -> expression.strip().matches("base_url(_relative|_simple|_absolute)?"));
        }
        return (name.group(1) != null ? config.site() : keys)
                .get(name.group(2).split("\\.", -1))
                .text()
                .map(WebText::escapeHtml);
    }
}
