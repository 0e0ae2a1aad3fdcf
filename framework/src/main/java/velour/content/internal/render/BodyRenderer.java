package velour.content.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.markdown.Attributes;
import velour.content.internal.read.markdown.Box;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.Callouts;
import velour.content.internal.read.markdown.CodeBlocks;
import velour.content.internal.read.markdown.DefinitionLists;
import velour.content.internal.read.markdown.Fence;
import velour.content.internal.read.markdown.Formulas;
import velour.content.internal.read.markdown.Outline;
import velour.content.internal.read.markdown.Placeholders;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.read.markdown.Remark;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.read.markdown.Tabs;
import velour.content.internal.read.markdown.WikiLink;

/**
 * One run from Markdown to HTML: parse, resolve links and bring in embeds, name headings, render, clean, and run
 * shortcodes. What a page embeds becomes part of its one document.
 */
public final class BodyRenderer {
    /** What only the text of a site has. */
    private record Sources(Embeddable files, Embeds embeds, Includes includes) {}

    private final RenderHooks hooks;
    private final Findings found = new Findings();
    private final ShortcodeCalls calls = new ShortcodeCalls();
    private final LinkWriter links = new LinkWriter(found, calls::expandAsText);
    private final Media media = new Media(calls, found);
    private final List<Heading> headings = new ArrayList<>();
    private final List<Node> terms = new ArrayList<>();

    /** The headings and terms of other pages, which come last for ids and are in no table of contents. */
    private final List<Node> quotedNames = new ArrayList<>();

    private final List<Node> contents = new ArrayList<>(0);
    private @Nullable Sources sources;

    private BodyRenderer(RenderHooks hooks) {
        this.hooks = hooks;
    }

    /** Renders a page, within the running {@link Budget}. It need not be in the scope's view. */
    public static RenderedBody page(RenderHooks hooks, PageFile file, PlacedPage page, RenderScope scope) {
        return page(hooks, file, page, scope, null);
    }

    /** With an audit, that is told what the sanitizer would remove, and the HTML is not cleaned. */
    public static RenderedBody page(
            RenderHooks hooks, PageFile file, PlacedPage page, RenderScope scope, @Nullable MarkupAudit audit) {
        BodyRenderer run = new BodyRenderer(hooks);
        Embeddable files = new Embeddable(scope, page, run.found);
        run.found.audit = audit;
        Embeds embeds = new Embeds(
                scope,
                run.calls,
                run.found,
                (passage, block, quoted) -> run.prepare(passage, Syntax.flatten(block), quoted));
        run.sources = new Sources(files, embeds, new Includes(files, embeds, run.calls));
        return run.render(file.body(), file, new LinkResolver(page, scope.view(), scope.mount(), run.found.references));
    }

    /** Renders text that is not a page: its links stay as written, and its title stays in. */
    public static String text(RenderHooks hooks, String markdown) {
        return new BodyRenderer(hooks)
                .render(new PageBody(markdown, 1), null, null)
                .html();
    }

    /** The same, with its links resolved. */
    public static String text(RenderHooks hooks, String markdown, LinkResolver resolver) {
        return new BodyRenderer(hooks)
                .render(new PageBody(markdown, 1), null, resolver)
                .html();
    }

    private RenderedBody render(PageBody body, @Nullable PageFile file, @Nullable LinkResolver resolver) {
        Passage passage = new Passage(hooks, resolver, body, Passage.TOP, calls, found);
        found.ids.follow(passage.headingIds());
        List<Node> nodes = Syntax.flatten(passage.document);
        Node title = file == null ? null : file.trim(passage.document);
        // Summary and text must not depend on whether the page was rendered first.
        if (file != null && hooks.isStandard() && body.manner() == null && passage.shortcodes.allKnown()) {
            file.offer(body, passage.document);
        }
        prepare(passage, nodes, false);
        List<RenderedBody.Section> toc = nameHeadings(title);
        contents.forEach(block -> Contents.fill(block, toc));
        String html = hooks.syntax().render(passage.document);
        MarkupAudit audit = found.audit;
        html = calls.expand(hooks.sanitizes() && audit == null ? Sanitizer.clean(html) : html, links, audit);
        if (audit != null) {
            audit.finished(html, body.firstLine());
        }
        return new RenderedBody(
                html,
                title == null ? null : Attributes.id(title),
                toc,
                found.references,
                found.unknownTags,
                List.copyOf(found.faults),
                found.embedded,
                found.features);
    }

    private List<RenderedBody.Section> nameHeadings(@Nullable Node title) {
        if (hooks.syntax().isExtended()) {
            found.ids.assign(headings);
            found.ids.assign(terms);
            found.ids.assign(quotedNames);
        }
        List<RenderedBody.Section> toc = new ArrayList<>();
        for (Heading heading : headings) {
            String id = Attributes.id(heading);
            if (id != null && !heading.equals(title)) {
                toc.add(new RenderedBody.Section(heading.getLevel(), id, PlainText.of(heading)));
            }
        }
        return toc;
    }

    private void prepare(Passage passage, List<Node> nodes, boolean quoted) {
        for (Node node : nodes) {
            if (node instanceof Text text) {
                include(passage, text, text.getLiteral());
            } else if (quoted && (node instanceof Heading || node instanceof DefinitionLists.Term)) {
                quotedNames.add(node);
            } else if (node instanceof Heading heading) {
                headings.add(heading);
            } else if (node instanceof DefinitionLists.Term) {
                terms.add(node);
            } else {
                prepare(passage, node);
            }
            if (found.audit != null) {
                found.audit.node(passage, node);
            }
        }
    }

    private void prepare(Passage passage, Node node) {
        String id = Attributes.id(node);
        if (id != null) {
            found.ids.reserve(id);
        }
        boolean extended = hooks.syntax().isExtended();
        if (node instanceof Link link) {
            link.setDestination(links.url(passage, link.getDestination(), passage.line(node), false));
        } else if (node instanceof Image image) {
            image.setDestination(links.url(passage, image.getDestination(), passage.line(node), true));
            media.show(image, extended);
        } else if (node instanceof HtmlBlock html) {
            html.setLiteral(resolve(passage, node, html.getLiteral()));
            include(passage, html, html.getLiteral());
        } else if (node instanceof HtmlInline html) {
            html.setLiteral(resolve(passage, node, html.getLiteral()));
        } else if (node instanceof WikiLink link && link.getParent() != null) {
            wiki(passage, link);
        } else if (node instanceof FootnoteDefinition footnote) {
            found.ids.reserve("fn-" + footnote.getLabel());
            found.ids.reserve("fnref-" + footnote.getLabel());
        } else if (node instanceof FencedCodeBlock code && extended) {
            code(passage, code);
        } else if (node instanceof Remark remark) {
            passage.warn(passage.line(remark.line()), remark.message());
        } else if (node instanceof Formulas.Formula) {
            found.features.add("math");
        } else if (Box.is(node, Tabs.GROUP)) {
            found.features.add("tabs");
        } else if (Callouts.folds(node)) {
            found.features.add("folds");
        } else if (extended && Outline.asksForContents(node) && !namesAPage(passage, node)) {
            while (node.getFirstChild() != null) {
                node.getFirstChild().unlink();
            }
            Node block = new Box("div", "contents");
            Syntax.replace(node, block);
            contents.add(block);
        }
    }

    private String resolve(Passage passage, Node node, String html) {
        return links.html(passage, html, offset -> passage.line(Syntax.line(node) + offset), "");
    }

    private void include(Passage passage, Node node, String literal) {
        if (sources != null && calls.hasIncludes() && Placeholders.in(literal)) {
            sources.includes().inText(passage, node);
        }
    }

    private void code(Passage passage, FencedCodeBlock code) {
        if (sources != null) {
            sources.includes().inCode(passage, code);
        }
        Fence fence = CodeBlocks.dress(code);
        if (fence.hasLines() || !fence.title().isEmpty()) {
            found.features.add("code");
        }
        switch (fence.language()) {
            case "math" -> found.features.add("math");
            case "mermaid" -> found.features.add("diagrams");
            default -> {}
        }
    }

    private void wiki(Passage passage, WikiLink wiki) {
        int line = passage.line(wiki);
        LinkResolver.Found target =
                passage.links == null ? null : passage.links.wiki(wiki, passage.onPage(line), passage::headingId);
        if (target == null) {
            Syntax.replace(wiki, new Text(wiki.asWritten()));
        } else if (wiki.isEmbed() && target.source() == null && Media.canShow(target.path())) {
            media.embed(wiki, target.url());
        } else {
            Node link = new Link(target.url(), null);
            link.appendChild(new Text(wiki.text()));
            Node block = wiki.isEmbed() ? embed(passage, wiki, target) : null;
            if (block == null) {
                Syntax.replace(wiki, link);
            } else {
                Node origin = new Box("p", "embed-source");
                origin.appendChild(link);
                block.appendChild(origin);
                Splice.block(wiki, block);
                found.features.add("embeds");
            }
        }
    }

    /** Null where blocks cannot stand, as in a heading. */
    private @Nullable Node embed(Passage passage, WikiLink wiki, LinkResolver.Found target) {
        Sources site = sources;
        if (site == null
                || target.source() == null
                || !(wiki.getParent() instanceof Paragraph || wiki.getParent() instanceof TableCell)) {
            return null;
        }
        return site.files()
                .find(target.source())
                .map(source -> site.embeds()
                        .take(new Embeds.Request(
                                passage, passage.line(wiki), wiki.asWritten(), source, target.part(), true)))
                .orElse(null);
    }

    private static boolean namesAPage(Passage passage, Node paragraph) {
        return passage.links != null
                && Syntax.flatten(paragraph).stream()
                        .anyMatch(node -> node instanceof WikiLink link && passage.links.named(link.target()) != null);
    }
}
