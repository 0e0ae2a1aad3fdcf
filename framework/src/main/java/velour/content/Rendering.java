package velour.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import velour.content.internal.syntax.Attributes;
import velour.content.internal.syntax.DefinitionLists;
import velour.content.internal.syntax.HeadingIds;
import velour.content.internal.syntax.Html;
import velour.content.internal.syntax.Placeholders;
import velour.content.internal.syntax.PlainText;
import velour.content.internal.syntax.Sanitizer;
import velour.content.internal.syntax.Shortcodes;
import velour.content.internal.syntax.Syntax;
import velour.content.internal.syntax.WikiLink;
import velour.support.VelourException;

/** One run from Markdown to HTML: mark shortcodes, parse, name headings, resolve links, render, clean, expand. */
final class Rendering {
    private static final Pattern LANGUAGE = Pattern.compile("[{.\\s]*+([^\\s,{}:]*+)");
    private static final Pattern IMAGE_SIZE = Pattern.compile("(\\d{1,5})(?:x(\\d{1,5}))?");
    private static final Pattern SAFE_SCHEME = Pattern.compile("(?i)(?:https?|ftp|mailto|tel):|//");
    private static final Set<String> LINK_ATTRIBUTES = Set.of("href", "src", "poster");
    private static final Set<String> IMAGE_TYPES =
            Set.of("apng", "avif", "bmp", "gif", "ico", "jfif", "jpeg", "jpg", "jxl", "png", "svg", "webp");

    private final Markdown markdown;
    private final @Nullable Page page;
    private final @Nullable Linker linker;
    private final int firstLine;
    private final Shortcodes shortcodes;
    private final Map<String, Optional<Shortcode>> found = new HashMap<>();
    private final HeadingIds ids = new HeadingIds();

    Rendering(Markdown markdown, @Nullable Page page, @Nullable Linker linker, PageFile.Body body) {
        this.markdown = markdown;
        this.page = page;
        this.linker = linker;
        this.firstLine = body.firstLine();
        this.shortcodes = markdown.isExtended()
                ? new Shortcodes(
                        body.text(),
                        markdown.syntax(),
                        name -> found.computeIfAbsent(name, markdown::find).isPresent())
                : new Shortcodes(body.text());
    }

    Rendered run() {
        Node document = markdown.parse(shortcodes.marked(), page);
        List<Node> nodes = Syntax.flatten(document);
        Node title = page == null ? null : page.file().trim(document);
        // A summary must not depend on whether the page was rendered first.
        if (page != null && markdown.isStandard() && shortcodes.allKnown()) {
            page.file().summarize(() -> document);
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
        if (markdown.isExtended()) {
            ids.assign(headings);
            ids.assign(terms);
        }
        List<Rendered.Heading> toc = new ArrayList<>();
        for (Heading heading : headings) {
            String id = Attributes.id(heading);
            if (id != null && !heading.equals(title)) {
                toc.add(new Rendered.Heading(heading.getLevel(), id, PlainText.of(heading)));
            }
        }
        String html = markdown.syntax().render(document);
        html = shortcodes.expand(markdown.sanitizes() ? Sanitizer.clean(html) : html, this::output);
        return new Rendered(
                html,
                title == null ? null : Attributes.id(title),
                toc,
                linker == null ? List.of() : linker.links(),
                shortcodes.unknown().stream()
                        .map(use -> new Rendered.UnknownShortcode(use.tag().name(), firstLine + use.line()))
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
        } else if (node instanceof FencedCodeBlock code && markdown.isExtended()) {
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
            if (LINK_ATTRIBUTES.contains(name) && !done.contains(value)) {
                url = resolve(value, lines.applyAsInt(offset), element.equals("img") || name.equals("poster"));
                // Shortcodes run after the cleaning, and may pass an author's URL on.
                url = markdown.sanitizes() && isUnsafe(url) ? "" : url;
            } else if (name.equals("srcset") && !done.contains(value)) {
                url = Html.rewriteSrcset(value, choice -> resolve(choice, lines.applyAsInt(offset), true));
            }
            return url.equals(value) ? null : url;
        });
    }

    private String output(Shortcodes.Use use, @Nullable String body) {
        Set<String> done = new HashSet<>();
        Html.rewrite(body == null ? "" : body, (element, name, value, line) -> {
            if (LINK_ATTRIBUTES.contains(name) || name.equals("srcset")) {
                done.add(value);
            }
            return null;
        });
        return resolveIn(call(use, body), offset -> firstLine + use.line(), done);
    }

    private String call(Shortcodes.Use use, @Nullable String body) {
        String name = use.tag().name();
        Shortcode.Call call = new Shortcode.Call(
                name,
                Collections.unmodifiableMap(use.tag().args()),
                List.copyOf(use.tag().positional()),
                body,
                page);
        try {
            return found.getOrDefault(name, Optional.empty()).orElseThrow().render(call);
        } catch (RuntimeException e) {
            String where = (page == null ? "line " : page.source() + ":") + (firstLine + use.line());
            throw new VelourException(
                    where + ": the shortcode " + name + " failed: "
                            + Objects.requireNonNullElse(e.getMessage(), e.toString()),
                    e);
        }
    }

    private int line(Node node, int offset) {
        return firstLine + shortcodes.originalLine(Syntax.line(node) + offset);
    }

    // Browsers skip white space and control characters in a scheme.
    private static boolean isUnsafe(String url) {
        String tight = PlainText.squeeze(url).replace(" ", "");
        return SitePaths.isExternal(tight) && !SAFE_SCHEME.matcher(tight).lookingAt();
    }
}
