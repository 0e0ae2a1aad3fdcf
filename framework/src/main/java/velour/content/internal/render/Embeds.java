package velour.content.internal.render;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.markdown.Attributes;
import velour.content.internal.read.markdown.Box;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.Outline;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.store.SourceNames;

/** Brings the Markdown of other files into the document of a page, within the page's budget and never in a circle. */
final class Embeds {
    private static final int DEEPEST = 10;

    /** Resolves what was brought in, which may embed more. */
    interface Preparer {
        void prepare(Passage passage, Node block, boolean quoted);
    }

    /**
     * What a passage asks for at one of its lines.
     *
     * @param part a heading, a {@code ^block}, or empty for all
     * @param quoted whether the text shows as another page's, and not as the page's own
     */
    record Request(Passage from, int line, String written, Embeddable.Source source, String part, boolean quoted) {}

    private final RenderScope scope;
    private final ShortcodeCalls calls;
    private final Findings found;
    private final Preparer preparer;
    private final Deque<Request> open = new ArrayDeque<>();
    private final Map<String, Excerpts> parsed = new HashMap<>();
    private int parses;

    Embeds(RenderScope scope, ShortcodeCalls calls, Findings found, Preparer preparer) {
        this.scope = scope;
        this.calls = calls;
        this.found = found;
        this.preparer = preparer;
    }

    /** A block of the text, ready to render. Null, with a warning, if there is none. */
    @Nullable
    Node take(Request request) {
        if (open.size() >= DEEPEST) {
            return refuse(request, "it is inside " + DEEPEST + " other embeds. Embed it nearer the top.");
        }
        Excerpts excerpts =
                request.part().isEmpty() ? null : parsed.get(request.source().path());
        Excerpts.Excerpt excerpt = excerpts == null ? null : excerpts.find(request.part());
        if (excerpts == null || (excerpt != null && !excerpts.has(excerpt))) {
            excerpts = parse(request);
            excerpt = excerpts.find(request.part());
        }
        if (excerpt == null) {
            return refuse(
                    request,
                    request.source().path() + " has no such " + (request.part().startsWith("^") ? "block." : "heading.")
                            + " Check its spelling.");
        }
        boolean again = open.stream()
                .anyMatch(outer -> outer.line() == request.line()
                        && outer.from().source().equals(request.from().source()));
        open.push(request);
        try {
            if (again || isOpen(request.source().path(), excerpt)) {
                return refuse(request, "that text embeds this one in turn. Make one of the two a link.");
            }
            Node block = request.quoted() ? new Box("div", "embed") : new Box("", "");
            excerpts.move(excerpt, block);
            if (request.quoted()) {
                dropBlockIds(block);
            }
            preparer.prepare(excerpts.passage, block, open.stream().anyMatch(Request::quoted));
            return block;
        } finally {
            open.pop();
        }
    }

    private boolean isOpen(String source, Excerpts.Excerpt excerpt) {
        return open.stream()
                .anyMatch(outer -> outer.from().source().equals(source)
                        && outer.line() >= excerpt.from()
                        && outer.line() <= excerpt.to());
    }

    private Excerpts parse(Request request) {
        Embeddable.Source source = request.source();
        Passage from = request.from();
        PlacedPage page = source.page();
        LinkResolver links = Objects.requireNonNull(from.links).of(source.path(), page);
        // Text that leaves no output, such as a comment, costs time all the same.
        Budget.current().spendNodes(1 + source.body().text().length() / 256);
        Passage passage = new Passage(
                page == null ? from.hooks.forIncluded() : scope.hooks(page),
                links,
                source.body(),
                from.onPage(request.line()),
                calls,
                found);
        if (page != null && request.quoted() && request.part().isEmpty()) {
            scope.file(page).trim(passage.document);
        } else {
            Outline.cutCode(passage.document, SourceNames.type(source.path()).equals("mdx"));
        }
        Excerpts excerpts = new Excerpts(passage, "embed" + ++parses + "-");
        if (!request.part().isEmpty()) {
            parsed.put(source.path(), excerpts);
        }
        return excerpts;
    }

    // They are anchors of their own page, which may be this one.
    private static void dropBlockIds(Node block) {
        for (Node node : Syntax.flatten(block)) {
            String id = Attributes.id(node);
            if (id != null && id.startsWith("^")) {
                Attributes.removeId(node);
            }
        }
    }

    private static @Nullable Node refuse(Request request, String reason) {
        request.from().warn(request.line(), request.written() + " embeds nothing: " + reason);
        return null;
    }
}
