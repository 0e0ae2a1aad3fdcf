package velour.app.projects.internal.docusaurus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.Components.Tag;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.HtmlComments;
import velour.app.projects.internal.Inclusion;
import velour.app.projects.internal.Indentation;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.Script;
import velour.content.format.ProjectPage;

/** Makes Markdown of one page of MDX, and of the files that it imports. */
final class Mdx {
    private static final Pattern WRAPPED =
            Pattern.compile("(?ms)^[ \\t]*+(`{3,}+)mdx-code-block[ \\t]*+\\n(.*?)\\n[ \\t]*+\\1(?!`)");
    private static final Pattern IMPORT = Pattern.compile(
            "(?m)^import\\s++(?:([\\w$]++)?[\\s,]*+(?:\\{([^{}]*+)}|\\* as \\w++)?\\s*+from\\s*+)?['\"]([^'\"\\n]++)['\"];?+[ \\t]*+(?://.*+)?");
    private static final Pattern EXPORT = Pattern.compile(
            "(?m)^export\\s++(?:(?:const|let|var)\\s++([\\w$]++)\\s*+=|default\\b|function\\b|async\\b|class\\b|\\{)");
    private static final Pattern COMMENT = Pattern.compile("(?s)(?<!\\\\)\\{\\s*+/\\*(.*?)\\*/\\s*+}");
    private static final Pattern NOT_SHOWN =
            Pattern.compile("(?s)<([Hh]ead|style|script)\\b[^<>]*+(?<!/)>.*?</\\1>|</?>");
    private static final Pattern CODE =
            Pattern.compile("(?s)(?:\\A|[^`])(<(CodeBlock|code|pre)\\b(?:[^<>{}]++|\\{[^{}]*+})*+>)\\s*+(?=\\{)");
    private static final Pattern BRACE = Pattern.compile("(?<!\\\\)=?\\{");
    private static final Pattern HEADING_ID = Pattern.compile("(?m)(?<= )\\\\(\\{#[^\\s{}\\\\]++)\\\\?}[ \\t]*+$");

    /** Those of the files that it has included. */
    final List<String> folders = new ArrayList<>();

    private final ProjectPage page;
    private final LinkedFiles linked;
    private final Inclusion inclusion;
    private final Supplier<String> cards;

    Mdx(ProjectPage page, LinkedFiles linked, Supplier<String> cards) {
        this.page = page;
        this.linked = linked;
        this.inclusion = new Inclusion(page, "");
        this.cards = cards;
    }

    String rewrite() {
        return MdxLayout.separate(new Unit(page.file(), Map.of()).rewrite(page.body()));
    }

    /** One file, with the names that it knows. */
    private final class Unit {
        private final String folder;
        private final Map<String, @Nullable Object> values = new HashMap<>();

        /** From each imported name to where it comes from. */
        private final Map<String, String> imports = new HashMap<>();

        Unit(String file, Map<String, ?> props) {
            this.folder = ProjectPaths.folder(file);
            values.put("props", props);
            values.put("frontMatter", page.keys());
        }

        String rewrite(String written) {
            String text = HtmlComments.emptied(
                    Prose.replaceEverywhere(written, WRAPPED, match -> "\n" + match.group(2) + "\n"));
            text = Prose.replace(text, IMPORT, this::imported);
            text = Prose.replaceFrom(text, EXPORT, this::exported);
            text = Prose.replace(
                    text, COMMENT, match -> switch (match.group(1).strip().replaceFirst("^#\\S+$", "#")) {
                        case "truncate" -> "<!--more-->";
                        case "#" -> "{" + match.group(1).strip() + "}";
                        default -> "";
                    });
            text = Prose.replace(text, NOT_SHOWN, any -> "");
            text = Indentation.dropSurplus(Prose.replaceFrom(text, CODE, this::code));
            text = Prose.replaceFrom(text, BRACE, this::expression);
            text = Prose.replace(text, HEADING_ID, match -> match.group(1) + "}");
            ThemeComponents theme = new ThemeComponents(this::value, cards);
            return Components.rewrite(
                    Components.rewriteElements(text, theme::element),
                    tag -> partial(tag).or(() -> theme.component(tag, imports.get(tag.name()))));
        }

        private String imported(MatchResult match) {
            String name = match.group(1);
            String from = match.group(3);
            String file = from.replaceFirst(".*!", "");
            for (String each : ((name == null ? "" : name) + ","
                            + Optional.ofNullable(match.group(2)).orElse(""))
                    .split(",", -1)) {
                imports.put(each.strip().replaceFirst(".*\\s", ""), from);
            }
            if (name != null && from.contains("raw-loader!")) {
                values.put(name, inclusion.of(linked.file(folder, file), "", from, String::stripTrailing));
            } else if (name != null && LinkedFiles.isMedia(file)) {
                values.put(name, file);
            }
            return "";
        }

        // It ends at the first blank line or next export outside its brackets.
        private Prose.Replacement exported(MatchResult match, String text) {
            int end = match.end() - 1;
            for (int depth = 0; end < text.length(); end++) {
                if (depth <= 0 && (text.startsWith("\n\n", end) || text.startsWith("\nexport ", end))) {
                    break;
                }
                char c = text.charAt(end);
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
                if (end == text.length() - 1 && depth > 0 && text.indexOf("\n\n", match.end()) > 0) {
                    end = text.indexOf("\n\n", match.end());
                    break;
                }
            }
            if (match.group(1) != null) {
                imports.put(match.group(1), "");
                Object value = value("{" + text.substring(match.end(), end).replaceFirst(";\\s*$", "") + "}")
                        .raw();
                values.put(match.group(1), value);
            }
            return new Prose.Replacement(end, "");
        }

        /** Code that is written as a string, or imported. */
        private Prose.Replacement code(MatchResult match, String text) {
            int end = Script.endOfBraces(text, match.end());
            Matcher closing = Pattern.compile("\\s*+</" + match.group(2) + ">").matcher(text);
            Optional<String> code =
                    end > 0 && closing.region(end, text.length()).lookingAt()
                            ? value(text.substring(match.end(), end)).text()
                            : Optional.empty();
            if (code.isEmpty()) {
                return new Prose.Replacement(match.end(), match.group());
            }
            String before = text.substring(match.start(), match.start(1));
            if (!match.group(2).equals("CodeBlock")) {
                String html = Prose.literal(code.get()).replace("\n", "&#10;");
                return new Prose.Replacement(closing.end(), "%s<%s>%s</%2$s>".formatted(before, match.group(2), html));
            }
            String block = CodeBlock.fenced(
                    ThemeComponents.info(Components.tag(match.group(1))),
                    code.get().replaceFirst("^\\n", ""));
            return new Prose.Replacement(
                    closing.end(), before + Components.inMargin(text, match.start(1), "\n" + block + "\n"));
        }

        // Braces that name nothing of the script are text: a formula, an id, or a page for an older Docusaurus.
        private Prose.Replacement expression(MatchResult match, String text) {
            int end = Script.endOfBraces(text, match.end() - 1);
            String written = end < 0 ? match.group() : text.substring(match.start(), end);
            String first = written.replaceFirst("(?s)^\\{\\s*+([\\w$]++|['\"`]).*", "$1");
            boolean script = values.containsKey(first) || imports.containsKey(first) || written.contains("=>");
            if (written.startsWith("=") || end < 0 || !(script || first.matches("['\"`]"))) {
                return new Prose.Replacement(
                        written.startsWith("=") ? Math.max(end, match.end()) : match.end(),
                        written.startsWith("=") ? written : match.group());
            }
            Optional<String> value = value(written).text();
            if (value.isEmpty() && script && !written.matches("\\{\\s*props\\.\\w+\\s*}")) {
                page.note(written, "an expression is left out, as scripts are not run. Write out its result.");
            }
            return new Prose.Replacement(end, value.map(Prose::literal).orElse(script ? "" : written));
        }

        private Optional<String> partial(Tag tag) {
            String from = imports.getOrDefault(tag.name(), "");
            if (!ProjectPaths.isPage(from) || from.contains("!")) {
                return Optional.empty();
            }
            String file = linked.file(folder, from);
            Map<String, @Nullable Object> props = new HashMap<>();
            tag.arguments()
                    .forEach((key, written) -> props.put(key, value(written).raw()));
            folders.add(ProjectPaths.folder(file));
            return Optional.of(
                    tag.closes()
                            ? ""
                            : inclusion.of(file, "", "<" + tag.name(), any -> {
                                String text = new Unit(file, props)
                                        .rewrite(page.project().body(file).orElse(""));
                                return text.strip().matches("[\\p{L}`\\[].*")
                                        ? text.strip()
                                        : "\n\n" + text.strip() + "\n\n";
                            }));
        }

        /** Of an attribute, or of braces in the text. A file stands for the link to it. */
        private ConfigValue value(String written) {
            return written.startsWith("{") && written.endsWith("}")
                    ? Script.expression(
                            written.substring(1, written.length() - 1).replaceAll("\\brequire\\(", "useBaseUrl("),
                            values)
                    : new ConfigValue(written);
        }
    }
}
