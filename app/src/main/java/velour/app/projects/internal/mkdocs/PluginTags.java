package velour.app.projects.internal.mkdocs;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Inclusion;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Rewrites what the common plugins add to pages: includes, plain variables, and the marks for generated API pages. */
final class PluginTags {
    private static final Pattern INCLUDE = Pattern.compile(
            "\\{%-?\\s*+include(?:-markdown)?\\s++[\"']([^\"'\\n]++)[\"']((?:[^%]++|%(?!})){0,100}+)%}");
    private static final Pattern OPTION = Pattern.compile("([\\w-]++)=(?:\"([^\"]*+)\"|'([^']*+)')");
    private static final Pattern JINJA = Pattern.compile(
            "(?s)\\{%-?\\s*+raw\\s*+-?%}(.*?)\\{%-?\\s*+endraw\\s*+-?%}|(?<!\\$)\\{\\{\\s*+([\\w.]++)\\s*+}}");
    private static final Pattern LOGIC = Pattern.compile("\\{%[^{}]{1,500}?%}|(?<!\\$)\\{\\{(?![<%])[^{}]{1,500}+}}");
    private static final Pattern API =
            Pattern.compile("(?m)^(?:#++ )?::: ?+([A-Za-z_][\\w.-]*+) *+$(?:\\n {2,}+\\S.*+)*+");
    private static final Pattern REFERENCE =
            Pattern.compile("(?<![\\w\\]])\\[([^\\[\\]\\n]{1,200}+)]\\[([\\w.-]{0,200}+)]");

    private final ProjectPage page;
    private final MkDocsConfig config;
    private final Inclusion inclusion;

    PluginTags(ProjectPage page, MkDocsConfig config) {
        this.page = page;
        this.config = config;
        this.inclusion = new Inclusion(page, "");
    }

    void rewrite() {
        boolean macros =
                config.plugins().containsKey("macros") || config.plugins().containsKey("markdownextradata");
        if (macros || config.plugins().containsKey("include-markdown")) {
            page.body(includes(page.body(), page.file()));
        }
        if (macros) {
            page.body(Prose.replace(
                    Prose.replaceEverywhere(page.body(), JINJA, this::variable),
                    LOGIC,
                    tag -> leaveOut(
                            tag, "a macro or a tag of Jinja is left out. Write its result out, or use a shortcode.")));
        }
        if (config.plugins().containsKey("mkdocstrings") || config.extensions().containsKey("mkdocs-click")) {
            page.body(
                    Prose.replace(
                            page.body(),
                            API,
                            mark -> "`" + mark.group(1) + "`"
                                    + leaveOut(
                                            mark,
                                            "documentation that is generated from code is left out. Generate it as Markdown first.")));
        }
        if (config.plugins().containsKey("mkdocstrings") || config.plugins().containsKey("autorefs")) {
            String lower = page.body().toLowerCase(Locale.ROOT);
            page.body(Prose.replace(page.body(), REFERENCE, link -> reference(link, lower)));
        }
    }

    private String includes(String text, String from) {
        return Prose.replaceEverywhere(text, INCLUDE, tag -> {
            Map<String, String> options = new HashMap<>();
            for (Matcher option = OPTION.matcher(tag.group(2)); option.find(); ) {
                options.put(
                        option.group(1),
                        option.group(option.group(2) != null ? 2 : 3).replace("\\n", "\n"));
            }
            String name = tag.group(1);
            String file = ProjectPaths.join(name.startsWith(".") ? ProjectPaths.folder(from) : config.docs(), name);
            String before = text.substring(text.lastIndexOf('\n', tag.start()) + 1, tag.start());
            return inclusion.of(file, tag.group(2), tag.group(), whole -> {
                String start = options.getOrDefault("start", "");
                String rest = whole.contains(start) ? whole.substring(whole.indexOf(start) + start.length()) : "";
                int end = options.containsKey("end") ? rest.indexOf(options.get("end")) : -1;
                String part =
                        includes(end < 0 ? rest : rest.substring(0, end), file).stripTrailing();
                return before.isBlank() ? part.replace("\n", "\n" + before) : part;
            });
        });
    }

    // The braces of raw text become entities outside code, so that nothing takes them for a tag.
    private String variable(MatchResult tag) {
        if (tag.group(1) != null) {
            return Prose.replace(
                    tag.group(1), LOGIC, raw -> "&#123;" + raw.group().substring(1));
        }
        String[] path = tag.group(2).replaceFirst("^page\\.meta\\.", "").split("\\.", -1);
        return new ConfigValue(page.keys())
                .get(path)
                .or(config.all().get("extra").get(path))
                .or(config.all().get(tag.group(2).replaceFirst("^config\\.", "").split("\\.", -1)))
                .text(tag.group());
    }

    private String reference(MatchResult link, String body) {
        String label = link.group(link.group(2).isEmpty() ? 1 : 2).toLowerCase(Locale.ROOT);
        return body.contains("[" + label + "]:")
                ? link.group()
                : link.group(1)
                        + leaveOut(link, "a link by an identifier alone is plain text. Link to the page's file.");
    }

    private String leaveOut(MatchResult match, String note) {
        page.note(match.group(), note);
        return "";
    }
}
