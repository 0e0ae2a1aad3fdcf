package velour.content.internal.render;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.markdown.Comments;
import velour.content.internal.read.markdown.Expansion;
import velour.content.internal.read.markdown.HeadingIds;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.read.markdown.Placeholders;
import velour.content.internal.read.markdown.ShortcodeTag;
import velour.content.internal.read.markdown.Shortcodes;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.read.markdown.WikiLink;
import velour.content.internal.store.SitePaths;

/** The links of one body as they are written, which can be resolved in any view without parsing it again. */
public final class WrittenLinks {
    public static final WrittenLinks NONE = new WrittenLinks();

    private final Set<String> targets = new HashSet<>();
    private final Set<String> references = new HashSet<>();
    private final List<WikiLink> names = new ArrayList<>();

    private WrittenLinks() {}

    /** Runs no shortcode and follows no embed. Call it within a {@link Budget}. */
    public static WrittenLinks in(String body) {
        WrittenLinks found = new WrittenLinks();
        Syntax syntax = Syntax.standard();
        Shortcodes shortcodes =
                new Shortcodes(Comments.strip(body, syntax).text(), syntax, name -> true, new Expansion());
        shortcodes.forEachKnown((use, number) -> found.addReference(use.tag()));
        for (Node node : Syntax.flatten(syntax.parse(shortcodes.marked()))) {
            if (node instanceof Link link) {
                found.add(link.getDestination());
            } else if (node instanceof WikiLink link) {
                // Or it would keep the whole document in memory.
                link.unlink();
                found.names.add(link);
            } else if (node instanceof HtmlBlock html) {
                found.addAll(html.getLiteral());
            } else if (node instanceof HtmlInline html) {
                found.addAll(html.getLiteral());
            }
        }
        return found;
    }

    /** The site paths that they lead to from a page. */
    public Set<String> resolve(PlacedPage page, IndexView view, String mount) {
        List<RenderedBody.Reference> found = new ArrayList<>();
        LinkResolver resolver = new LinkResolver(page, view, mount, found);
        targets.forEach(target -> resolver.link(target, 1, false, false));
        references.forEach(target -> resolver.link(target, 1, false, true));
        names.forEach(name -> resolver.wiki(name, 1, HeadingIds::slug));
        return found.stream()
                .flatMap(link -> Stream.ofNullable(link.path()))
                .filter(path -> !path.equals(page.path()))
                .collect(Collectors.toUnmodifiableSet());
    }

    private void addReference(ShortcodeTag tag) {
        if (tag.name().equals("ref") || tag.name().equals("relref")) {
            Stream.concat(Stream.ofNullable(tag.args().get("path")), tag.positional().stream())
                    .findFirst()
                    .ifPresent(references::add);
        }
    }

    private void addAll(String html) {
        Html.rewrite(html, (element, name, value, line) -> {
            if (name.equals("href")) {
                add(value);
            }
            return null;
        });
    }

    private void add(String target) {
        if (!Placeholders.in(target) && !SitePaths.isExternal(target)) {
            targets.add(target);
        }
    }
}
