package velour.content.internal.render;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.markdown.Attributes;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.DefinitionLists;
import velour.content.internal.read.markdown.HeadingIds;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.read.markdown.Placeholders;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.read.markdown.Shortcodes;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.read.markdown.WikiLink;
import velour.content.internal.store.SourceNames;
import velour.support.VelourException;

/** One run from Markdown to HTML: mark shortcodes, parse, name headings, resolve links, render, clean, expand. */
public final class BodyRenderer {
    private static final Pattern LANGUAGE = Pattern.compile("[{.\\s]*+([^\\s,{}:]*+)");
    private static final Pattern IMAGE_SIZE = Pattern.compile("(\\d{1,5})(?:x(\\d{1,5}))?");

    private static final Set<String> LINK_ATTRIBUTES = Set.of("href", "src", "poster", "xlink:href");
    private static final Set<String> IMAGE_TYPES =
            Set.of("apng", "avif", "bmp", "gif", "ico", "jfif", "jpeg", "jpg", "jxl", "png", "svg", "webp");

    private final RenderHooks hooks;
    private final Syntax syntax;
    private final @Nullable PageFile file;
    private final @Nullable LinkResolver linker;
    private final PageBody source;
    private final int firstLine;
    private final Shortcodes shortcodes;
    private final HeadingIds ids = new HeadingIds();
    private final Budget budget = Budget.current();

    private BodyRenderer(RenderHooks hooks, @Nullable PageFile file, @Nullable LinkResolver linker, PageBody source) {
        this.hooks = hooks;
        this.syntax = hooks.syntax();
        this.file = file;
        this.linker = linker;
        this.source = source;
        this.firstLine = source.firstLine();
        this.shortcodes = syntax.isExtended()
                ? new Shortcodes(source.text(), syntax, hooks::hasShortcode)
                : new Shortcodes(source.text());
    }

    /** Renders a page, within the running {@link Budget}. */
    public static RenderedBody page(RenderHooks hooks, PageFile file, LinkResolver linker) {
        return new BodyRenderer(hooks, file, linker, file.body()).run();
    }

    /** Renders text that is not a page: its links stay as written, and its title stays in. */
    public static String text(RenderHooks hooks, String markdown) {
        return new BodyRenderer(hooks, null, null, new PageBody(markdown, 1))
                .run()
                .html();
    }

    private RenderedBody run() {
        Node document = hooks.parsed(syntax.parse(shortcodes.marked()));
        List<Node> nodes = Syntax.flatten(document);
        Node title = file == null ? null : file.trim(document);
        // A summary must not depend on whether the page was rendered first.
        if (file != null && hooks.isStandard() && shortcodes.allKnown()) {
            file.offerSummary(source, document);
        }
        List<Heading> headings = new ArrayList<>();
        List<Node> terms = new ArrayList<>();
        for (Node node : nodes) {
            if (node instanceof Heading heading) {
                headings.add(heading);
            } else if (node instanceof DefinitionLists.Term) {
                terms.add(node);
            } else {
                prepare(node);
            }
        }
        if (syntax.isExtended()) {
            ids.assign(headings);
            ids.assign(terms);
        }
        List<RenderedBody.Section> toc = new ArrayList<>();
        for (Heading heading : headings) {
            String id = Attributes.id(heading);
            if (id != null && !heading.equals(title)) {
                toc.add(new RenderedBody.Section(heading.getLevel(), id, PlainText.of(heading)));
            }
        }
        String html = syntax.render(document);
        return new RenderedBody(
                shortcodes.expand(hooks.sanitizes() ? Sanitizer.clean(html) : html, this::output),
                title == null ? null : Attributes.id(title),
                toc,
                linker == null ? List.of() : linker.references(),
                shortcodes.unknown().stream()
                        .map(use -> new RenderedBody.Tag(use.tag().name(), firstLine + use.line()))
                        .toList());
    }

    private void prepare(Node node) {
        String id = Attributes.id(node);
        if (id != null) {
            ids.reserve(id);
        }
        if (node instanceof Link link) {
            link.setDestination(resolve(link.getDestination(), line(node, 0), false));
        } else if (node instanceof Image image) {
            image.setDestination(resolve(image.getDestination(), line(node, 0), true));
        } else if (node instanceof HtmlBlock html) {
            html.setLiteral(resolveIn(html.getLiteral(), offset -> line(node, offset), Set.of()));
        } else if (node instanceof HtmlInline html) {
            html.setLiteral(resolveIn(html.getLiteral(), offset -> line(node, offset), Set.of()));
        } else if (node instanceof WikiLink link) {
            link.insertAfter(wiki(link));
            link.unlink();
        } else if (node instanceof FootnoteDefinition footnote) {
            ids.reserve("fn-" + footnote.getLabel());
            ids.reserve("fnref-" + footnote.getLabel());
        } else if (node instanceof FencedCodeBlock code && syntax.isExtended()) {
            Matcher language = LANGUAGE.matcher(Objects.requireNonNullElse(code.getInfo(), ""));
            code.setInfo(language.lookingAt() && !language.group(1).contains("=") ? language.group(1) : "");
        }
    }

    private Node wiki(WikiLink wiki) {
        String url = linker == null ? null : linker.wiki(wiki, line(wiki, 0));
        if (url == null) {
            return new Text(wiki.asWritten());
        }
        boolean image = wiki.isEmbed() && IMAGE_TYPES.contains(SourceNames.type(url));
        Matcher size = IMAGE_SIZE.matcher(wiki.label());
        if (image && size.matches()) {
            HtmlInline sized = new HtmlInline();
            sized.setLiteral(Html.image(url, wiki.target(), size.group(1), size.group(2)));
            return sized;
        }
        Node node = image ? new Image(url, null) : new Link(url, null);
        node.appendChild(new Text(wiki.text()));
        return node;
    }

    private String resolve(String target, int line, boolean image) {
        // One long definition may be used any number of times.
        budget.spendOutput(target.length());
        budget.spendNodes(1);
        String url =
                Placeholders.in(target) ? shortcodes.expand(target, (use, body) -> Html.text(call(use, body))) : target;
        return linker == null ? url : linker.link(url, line, image, Placeholders.in(target));
    }

    /** Resolves the links in HTML, but for those that are done already. */
    private String resolveIn(String html, IntUnaryOperator lines, Set<String> done) {
        return Html.rewrite(html, (element, name, value, offset) -> {
            if (name.equals("id")) {
                ids.reserve(value);
            }
            String url = value;
            if (isLink(element, name) && !done.contains(value)) {
                url = resolve(value, lines.applyAsInt(offset), element.equals("img") || name.equals("poster"));
                // Shortcodes run after the cleaning, and may pass an author's URL on.
                url = hooks.sanitizes() && !Sanitizer.allows(url, element.equals("img")) ? "" : url;
            } else if (name.equals("srcset") && !done.contains(value)) {
                url = Html.rewriteSrcset(value, choice -> resolve(choice, lines.applyAsInt(offset), true));
            }
            return url.equals(value) ? null : url;
        });
    }

    private String output(Shortcodes.Use use, @Nullable String body) {
        Set<String> done = new HashSet<>();
        Html.rewrite(body == null ? "" : body, (element, name, value, line) -> {
            if (isLink(element, name) || name.equals("srcset")) {
                done.add(value);
            }
            return null;
        });
        return resolveIn(call(use, body), offset -> firstLine + use.line(), done);
    }

    private String call(Shortcodes.Use use, @Nullable String body) {
        String name = use.tag().name();
        try {
            String output = hooks.shortcode(use.tag(), body);
            budget.spendOutput(Math.max(0, output.length() - (body == null ? 0 : body.length())));
            budget.step();
            return output;
        } catch (Budget.Exceeded e) {
            throw e;
        } catch (RuntimeException e) {
            String where = (file == null ? "line " : file.facts().source() + ":") + (firstLine + use.line());
            throw new VelourException(
                    where + ": the shortcode " + name + " failed: "
                            + Objects.requireNonNullElse(e.getMessage(), e.toString()),
                    e);
        }
    }

    private int line(Node node, int offset) {
        return firstLine + shortcodes.originalLine(Syntax.line(node) + offset);
    }

    private static boolean isLink(String element, String attribute) {
        return LINK_ATTRIBUTES.contains(attribute) || (attribute.equals("data") && element.equals("object"));
    }
}
