package velour.app.projects.internal.mkdocs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import velour.app.internal.WebText;
import velour.app.projects.internal.Abbreviations;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.OlderMarkdown;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Rewrites the syntax of Python-Markdown and its extensions that Velour does not read. */
final class PythonMarkdown {
    private static final String ATTRIBUTES = "\\{:?[ \\t]*+((?:[.#][A-Za-z_]|[\\w-]++=)[^{}\\n]{0,300}+)}";
    private static final Pattern ICON =
            Pattern.compile(":(?:material|fontawesome|octicons|simple|lucide)-[a-z\\d-]++:(?:" + ATTRIBUTES + ")?( ?)");
    private static final Pattern BLOCK_ATTRIBUTES = Pattern.compile("(?m)^([ \\t>]*+)" + ATTRIBUTES + "[ \\t]*+$");
    private static final Pattern SPAN_ATTRIBUTES = Pattern.compile("(?<=[*_`])(?<!```)" + ATTRIBUTES);
    private static final Pattern KEYS =
            Pattern.compile("(?<![\\w+])\\+\\+((?:(?:[\\w-]++|\"[^\"\\n]++\")\\+){1,10}+)\\+");
    private static final Pattern KEY = Pattern.compile("([\\w-]++)|\"([^\"]++)\"");
    private static final Pattern BLOCK = Pattern.compile(
            "(?m)^([ \\t]*+)(/{3,}+) *+(?:([\\w-]++) *+(?:\\| *+(.*+))?((?:\\n\\1 {4}[\\w-]++:.*+)*+))?$");
    private static final Pattern CARET =
            Pattern.compile("\\^\\^([^\\s^][^^\\n]*+)\\^\\^|(?<![\\[\\\\])\\^([\\p{L}\\d+-]++)\\^");
    private static final Pattern TILDE = Pattern.compile("(?<![~\\\\/])~([\\p{L}\\d+-]++)~(?!~)");
    private static final Pattern CRITIC = Pattern.compile(
            "\\{(\\+\\+|--|==)((?s:.{1,2000}?))\\1}|\\{>>(?s:.{0,2000}?)<<}|\\{~~(.{0,500}?)~>(.{0,500}?)~~}");
    private static final Pattern MATH =
            Pattern.compile("(?<!\\\\)\\\\\\((.{1,2000}?)\\\\\\)|(?m:^[ \\t]*+)\\\\\\[((?s:.{1,5000}?))\\\\]");
    private static final Pattern INLINE_CODE = Pattern.compile("(?m)(^|[^`\\n])(`++)(?:#!|:::)[\\w+#-]++ ");
    private static final Map<String, String> KEY_NAMES =
            Map.of("cmd", "⌘", "command", "⌘", "control", "Ctrl", "escape", "Esc");

    private final ProjectPage page;
    private final MkDocsConfig config;

    PythonMarkdown(ProjectPage page, MkDocsConfig config) {
        this.page = page;
        this.config = config;
    }

    void rewrite() {
        page.body(OlderMarkdown.tightHeadings(page.body()));
        replace(ICON, icon -> {
            page.note(icon.group(), "an icon is left out. Where it matters, use an emoji or an image.");
            return "";
        });
        replace(BLOCK_ATTRIBUTES, list -> list.group(1) + "{: " + list.group(2).strip() + "}");
        replace(SPAN_ATTRIBUTES, list -> "");
        page.body(OlderMarkdown.markdownInHtml(page.body()));
        Deque<String> closers = new ArrayDeque<>();
        if (config.extensions().keySet().stream().anyMatch(name -> name.startsWith("pymdownx.blocks"))) {
            replace(BLOCK, fence -> block(fence, closers));
        }
        with("keys", KEYS, PythonMarkdown::keys);
        with("inlinehilite", INLINE_CODE, code -> code.group(1) + code.group(2));
        with(
                "arithmatex",
                MATH,
                math -> math.group(1) != null
                        ? "$" + math.group(1).strip() + "$"
                        : math.group().substring(0, math.group().indexOf('\\')) + "$$" + math.group(2) + "$$");
        with("critic", CRITIC, PythonMarkdown::critic);
        with(
                "caret",
                CARET,
                mark -> mark.group(1) != null ? element("ins", mark.group(1)) : element("sup", mark.group(2)));
        with("tilde", TILDE, mark -> element("sub", mark.group(1)));
        // An annotation keeps its number, and its text stays in the list below the code.
        page.body(CodeBlock.rewrite(
                page.body(),
                block -> new CodeBlock(
                        block.info(),
                        block.lines().stream()
                                .map(line -> line.replaceAll("( \\(\\d++\\))!", "$1"))
                                .toList())));
        Abbreviations.apply(page);
    }

    private void replace(Pattern pattern, Function<MatchResult, String> replacement) {
        page.body(Prose.replace(page.body(), pattern, replacement));
    }

    private void with(String extension, Pattern pattern, Function<MatchResult, String> replacement) {
        if (config.extensions().containsKey("pymdownx." + extension)) {
            replace(pattern, replacement);
        }
    }

    private static String block(MatchResult fence, Deque<String> closers) {
        String margin = fence.group(1);
        String kind = fence.group(3);
        if (kind == null) {
            return closers.isEmpty() ? fence.group() : margin + closers.pop();
        }
        if (kind.matches("html|define|.*caption")) {
            closers.push("");
            return "";
        }
        String colons = ":".repeat(fence.group(2).length());
        Matcher type = Pattern.compile("type: *(\\w+)").matcher(fence.group(5));
        closers.push(colons);
        return margin + colons + " " + (!kind.equals("admonition") ? kind : type.find() ? type.group(1) : "note")
                + (fence.group(4) == null ? "" : " " + fence.group(4));
    }

    private static String keys(MatchResult keys) {
        return KEY.matcher(keys.group(1))
                .results()
                .map(key -> key.group(1) == null
                        ? key.group(2)
                        : KEY_NAMES.getOrDefault(
                                key.group(1), MenuEntries.words(key.group(1).toLowerCase(Locale.ROOT))))
                .map(name -> element("kbd", WebText.escapeHtml(name)))
                .collect(Collectors.joining("+"));
    }

    private static String critic(MatchResult mark) {
        if (mark.group(1) != null) {
            return element(
                    mark.group(1).equals("++") ? "ins" : mark.group(1).equals("--") ? "del" : "mark", mark.group(2));
        }
        return mark.group(3) == null ? "" : element("del", mark.group(3)) + element("ins", mark.group(4));
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + text + "</" + name + ">";
    }
}
