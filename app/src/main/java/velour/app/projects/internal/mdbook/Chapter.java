package velour.app.projects.internal.mdbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Inclusion;
import velour.app.projects.internal.PlainMarks;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Rewrites one chapter: includes, hidden lines of code, and MathJax's marks. */
final class Chapter {
    private static final Pattern DIRECTIVE = Pattern.compile(
            "\\\\(\\{\\{#.*?}})|\\{\\{\\s*+#(include|rustdoc_include|playground|playpen|title)\\s++([^}]++)}}");
    private static final Pattern ANCHOR = Pattern.compile("ANCHOR(_END)?:\\s*+([\\w-]++)");
    private static final Pattern RANGE = Pattern.compile("(\\d{0,9})(?:(:)(\\d{0,9}))?");
    private static final Pattern ADMONISH =
            Pattern.compile("([ \\t]*+)[`~]{3,}+ *+admonish\\b(?: ++([a-z]++)(?![=.-]))?.*");
    private static final Pattern TITLE = Pattern.compile("(?:title ?= ?| )\"([^\"]*+)\"");
    private static final Pattern HIDING = Pattern.compile("hidelines=([^\\s,]++)");
    private static final Pattern MATH =
            Pattern.compile("\\\\\\\\\\((.{1,2000}?)\\\\\\\\\\)|\\\\\\\\\\[((?s:.{1,5000}?))\\\\\\\\]");

    private final ProjectPage page;
    private final ConfigValue html;
    private final Inclusion inclusion;
    private String title = "";

    Chapter(ProjectPage page, ConfigValue config) {
        this.page = page;
        this.html = config.get("output", "html");
        this.inclusion = new Inclusion(page, "Name its folder under build.extra-watch-dirs in book.toml.");
    }

    void adapt(String label, String url) {
        title = label;
        String body = CodeBlock.rewrite(callouts(expand(page.body(), page.file())), this::hideLines);
        if (html.get("mathjax-support").flag(false)) {
            body = Prose.replace(body, MATH, Chapter::formula);
        }
        page.body(PlainMarks.keep(body));
        page.showBeforeItsDate();
        page.afterParsing(document -> document.accept(new DashAnchors()));
        page.keys().put("url", url);
        page.keys().put("menu_title", label);
        if (!Prose.opensWithTitle(body)) {
            page.keys().putIfAbsent("title", title);
        }
        page.links(ProjectPaths.withoutBase(html.get("site-url").text("")));
    }

    private String expand(String text, String file) {
        return Prose.replaceEverywhere(text, DIRECTIVE, directive -> {
            if (directive.group(1) != null) {
                return directive.group(1);
            }
            if (directive.group(2).equals("title")) {
                title = directive.group(3).strip();
                return "";
            }
            return include(
                    directive.group(),
                    directive.group(2),
                    directive.group(3).strip().split("\\s+", 2)[0],
                    file);
        });
    }

    // What rustdoc_include adds to include is hidden at first, so here the two are the same.
    private String include(String written, String kind, String target, String from) {
        String[] parts = target.split(":", 2);
        String file = ProjectPaths.join(ProjectPaths.folder(from), parts[0]);
        String selector = parts.length > 1 ? parts[1] : "";
        return inclusion.of(file, selector, written, text -> {
            String part = expand(select(text, selector, written), file);
            return kind.startsWith("play") ? CodeBlock.fenced("rust", part) : part;
        });
    }

    private String select(String text, String selector, String written) {
        Matcher range = RANGE.matcher(selector);
        if (range.matches()) {
            int first = range.group(1).isEmpty() ? 1 : Integer.parseInt(range.group(1));
            boolean single = range.group(2) == null && !range.group(1).isEmpty();
            boolean toEnd = range.group(2) == null || range.group(3).isEmpty();
            return Inclusion.lines(
                    text, first, single ? first : toEnd ? Integer.MAX_VALUE : Integer.parseInt(range.group(3)));
        }
        if (text.lines().noneMatch(line -> isAnchor(line, selector, false))) {
            return inclusion.refuse(written, "its file has no line with ANCHOR: " + selector + ". Check the name.");
        }
        return Inclusion.without(
                Inclusion.region(text, line -> isAnchor(line, selector, false), line -> isAnchor(line, selector, true)),
                ANCHOR.asPredicate());
    }

    private static boolean isAnchor(String line, String name, boolean end) {
        Matcher anchor = ANCHOR.matcher(line);
        return anchor.find() && anchor.group(2).equals(name) && (anchor.group(1) != null) == end;
    }

    /** The blocks of the preprocessor {@code admonish}, whose text is Markdown. */
    private static String callouts(String markdown) {
        List<String> lines = new ArrayList<>(List.of(markdown.split("\n", -1)));
        CodeBlock.extents(lines).forEach((first, last) -> {
            Matcher opening = ADMONISH.matcher(lines.get(first));
            if (opening.matches() && lines.get(last).strip().matches("`{3,}|~{3,}")) {
                Matcher title = TITLE.matcher(lines.get(first));
                lines.set(
                        first,
                        opening.group(1) + "::: " + Objects.requireNonNullElse(opening.group(2), "note")
                                + (title.find() ? " " + title.group(1) : ""));
                lines.set(last, opening.group(1) + ":::");
            }
        });
        return String.join("\n", lines);
    }

    private CodeBlock hideLines(CodeBlock block) {
        Matcher own = HIDING.matcher(block.info());
        String prefix = own.find()
                ? own.group(1)
                : html.get("code", "hidelines", block.language()).text("");
        List<String> lines = block.lines();
        if (!prefix.isEmpty()) {
            lines = lines.stream()
                    .filter(line -> !line.stripLeading().startsWith(prefix))
                    .toList();
        } else if (block.language().equals("rust")) {
            lines = lines.stream()
                    .filter(line -> !line.matches("\\s*+#( .*)?"))
                    .map(line -> line.replaceFirst("^(\\s*+)##", "$1#"))
                    .toList();
        }
        return new CodeBlock(block.info(), lines);
    }

    // MathJax gets the text after Markdown has taken its backslashes.
    private static String formula(MatchResult math) {
        boolean inline = math.group(1) != null;
        String tex = math.group(inline ? 1 : 2).replaceAll("\\\\(\\p{Punct})", "$1");
        return inline ? "$" + tex.strip() + "$" : "$$" + tex + "$$";
    }
}
