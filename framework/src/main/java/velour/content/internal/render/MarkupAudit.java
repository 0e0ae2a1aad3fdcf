package velour.content.internal.render;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.read.markdown.Attributes;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;

/**
 * Gathers what the sanitizer would remove from one rendering. Each node is looked at by itself, which gives its line,
 * and holds whichever part of the file another page embeds. The finished HTML is looked at too, for what only the
 * pieces together make.
 */
public final class MarkupAudit {
    /** One piece of unsafe markup, which its text tells from any other. */
    public record Finding(int line, String description, String markup, boolean revealsFile) {
        Finding(int line, String description, String markup) {
            this(line, description, markup, false);
        }
    }

    private static final Pattern MAY_BE_MARKUP = Pattern.compile("<|][(:]|\\{[:#.]");

    private final Map<String, Finding> found = new LinkedHashMap<>();
    private final Set<String> trusted = new HashSet<>();
    private int lastHtmlLine;

    public List<Finding> found() {
        return found.values().stream()
                .sorted(Comparator.comparingInt(Finding::line))
                .toList();
    }

    /** A theme may print any value as a link, as HTML or as Markdown. Only the title is known to be text. */
    public void frontMatter(velour.support.internal.Node.Mapping keys) {
        keys.entries().forEach((key, value) -> {
            if (!key.equalsIgnoreCase("title") || !(value instanceof velour.support.internal.Node.Scalar)) {
                text(key, value.line());
                value(value);
            }
        });
    }

    /**
     * For a file of another tool's project. Such tools include text before it is parsed, so what is harmless in one file
     * may be a script in the other. Each include counts, and so does all the text of a file that is included.
     * Some tools also publish whatever file a page names.
     *
     * @param text null unless the file is a page
     * @param digest of the file's bytes
     */
    public void inProject(ProjectDialect dialect, String source, @Nullable String text, String digest) {
        for (String page : dialect.includers(source)) {
            add(1, new Finding(0, "this file, whose text " + page + " includes", source + " " + digest));
        }
        if (text != null) {
            ProjectDialect.Trial trial = dialect.trial(source, text);
            trial.included()
                    .forEach((file, parts) -> parts.forEach(part -> add(
                            lineOf(file, text),
                            new Finding(0, "an include of " + file, "include " + file + "\n" + part, true))));
            for (String file : trial.served()) {
                add(
                        lineOf(file, text),
                        new Finding(0, "text that publishes the file " + file, "publish " + file, true));
            }
            // The rendering of a page that is not stored yet knows nothing of the tool's syntax.
            Syntax syntax = Syntax.standard();
            trial.bodies().forEach(body -> finished(syntax.render(syntax.parse(body.text())), body.firstLine()));
        }
    }

    /** For a node whose links are resolved. */
    void node(Passage passage, Node node) {
        int line = passage.line(node);
        String html = node instanceof HtmlBlock block
                ? block.getLiteral()
                : node instanceof HtmlInline inline ? inline.getLiteral() : null;
        if (html != null) {
            lastHtmlLine = passage.onPage(line);
            UnsafeHtml.inSource(html).forEach(it -> add(passage.onPage(line + it.line()), it));
            return;
        }
        String tag = node instanceof Link ? "a" : node instanceof Image ? "img" : "div";
        Map<String, String> attributes = Attributes.all(node);
        List<Finding> unsafe = new ArrayList<>();
        attributes.forEach(
                (name, value) -> UnsafeHtml.attribute(tag, name, value, 0).ifPresent(unsafe::add));
        if (node instanceof Link link) {
            UnsafeHtml.attribute(tag, "href", link.getDestination(), 0).ifPresent(unsafe::add);
        } else if (node instanceof Image image) {
            UnsafeHtml.attribute(tag, "src", image.getDestination(), 0).ifPresent(unsafe::add);
        }
        unsafe.forEach(it -> add(passage.onPage(line), it));
    }

    /** Trusts what a shortcode's template wrote, but not what came of its arguments or its body. */
    void shortcode(int line, Collection<String> arguments, String body, String output) {
        String own = body.isEmpty() ? output : output.replace(body, "");
        for (String argument : arguments) {
            UnsafeHtml.scriptUrl(argument).ifPresent(it -> add(line, it));
            own = argument.matches("(?s).*[<\"'].*") ? own.replace(argument, "x") : own;
        }
        trust(own);
        UnsafeHtml.in(body).forEach(it -> add(line, it));
        UnsafeHtml.in(output).stream()
                .filter(it -> !trusted.contains(it.markup()))
                .forEach(it -> add(line, it));
    }

    /** For HTML that the site wrote, with an author's URLs in it. */
    void trust(String html) {
        UnsafeHtml.in(html).stream().filter(it -> !UnsafeHtml.isUrl(it)).forEach(it -> trusted.add(it.markup()));
    }

    void finished(String html, int firstLine) {
        UnsafeHtml.in(html).stream()
                .filter(it -> !trusted.contains(it.markup()))
                .forEach(it -> add(Math.max(firstLine, lastHtmlLine), it));
    }

    private void value(velour.support.internal.Node node) {
        if (node instanceof velour.support.internal.Node.Mapping mapping) {
            mapping.entries().forEach((key, value) -> {
                text(key, value.line());
                value(value);
            });
        } else if (node instanceof velour.support.internal.Node.Sequence list) {
            list.items().forEach(this::value);
        } else {
            text(((velour.support.internal.Node.Scalar) node).text(), node.line());
        }
    }

    private void text(String text, int line) {
        UnsafeHtml.scriptUrl(text).ifPresent(it -> add(line, it));
        if (MAY_BE_MARKUP.matcher(text).find()) {
            Syntax syntax = Syntax.standard();
            for (String html : List.of(text, syntax.render(syntax.parse(text)))) {
                UnsafeHtml.in(html).stream()
                        .filter(it -> !UnsafeHtml.isProse(it))
                        .forEach(it -> add(line, it));
            }
        }
    }

    private static int lineOf(String file, String text) {
        return FrontMatter.lineAt(text, Math.max(0, text.indexOf(SourceNames.name(file))));
    }

    private void add(int line, Finding finding) {
        found.putIfAbsent(
                finding.markup(), new Finding(line, finding.description(), finding.markup(), finding.revealsFile()));
    }
}
