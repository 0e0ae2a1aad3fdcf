package velour.content;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.render.RenderedBody;
import velour.support.internal.Lazy;

/**
 * A page's body as HTML, with what was found on the way. Immutable. Lines are those of the source file; what is found in
 * embedded text has the line that embeds it.
 */
public final class Rendered {
    /** A heading, with its plain text. */
    public record Heading(int level, String id, String text) {}

    /**
     * A link, an image, a wiki link, or an {@code href} or {@code src} in HTML.
     *
     * @param target as written
     * @param path the site path of the page, folder or asset that it leads to; null if it is external or unresolved
     * @param url where the output points, encoded, without mount path, query and fragment. For an unresolved link a
     *     route or a public file may answer there. Null if it is external, or a wiki link that stayed text
     * @param fragment decoded, without the {@code #}; null if there is none
     */
    public record Link(
            int line,
            String target,
            @Nullable String path,
            @Nullable String url,
            @Nullable String fragment,
            boolean external,
            boolean image) {}

    /** A shortcode that nothing defines, and that stayed text. */
    public record UnknownShortcode(String name, int line) {}

    private final String html;
    private final @Nullable String titleId;
    private final List<Heading> toc;
    private final List<Link> links;
    private final List<UnknownShortcode> unknownShortcodes;
    private final List<Problem> problems;
    private final List<String> embedded;
    private final Set<String> features;
    private final Lazy<Set<String>> anchors = new Lazy<>(this::findAnchors);

    Rendered(RenderedBody body, String html) {
        this.html = html;
        this.titleId = body.titleId();
        this.toc = body.sections().stream()
                .map(it -> new Heading(it.level(), it.id(), it.text()))
                .toList();
        this.links = body.references().stream()
                .map(it ->
                        new Link(it.line(), it.target(), it.path(), it.url(), it.fragment(), it.external(), it.image()))
                .toList();
        this.unknownShortcodes = body.unknownTags().stream()
                .map(it -> new UnknownShortcode(it.name(), it.line()))
                .toList();
        this.problems = body.faults().stream().map(Problem::of).toList();
        this.embedded = List.copyOf(body.embedded());
        this.features = body.features().isEmpty() ? Set.of() : Collections.unmodifiableSet(body.features());
    }

    /** Without the heading that gave or repeats the page's title. */
    public String html() {
        return html;
    }

    /** The id of that heading, for the layout's own. Null if there was none. */
    public @Nullable String titleId() {
        return titleId;
    }

    /** The headings of {@link #html}, in order. */
    public List<Heading> toc() {
        return toc;
    }

    /** All that a fragment may name, with {@link #titleId}. */
    public Set<String> anchors() {
        return anchors.get();
    }

    public List<Link> links() {
        return links;
    }

    public List<UnknownShortcode> unknownShortcodes() {
        return unknownShortcodes;
    }

    /** What is not shown as it was meant, such as an embed that failed. Each names the file that has the fault. */
    public List<Problem> problems() {
        return problems;
    }

    /** The sorted sources of the pages and other files whose text the body embeds or includes, at any depth. */
    public List<String> embedded() {
        return embedded;
    }

    /**
     * What the HTML has that a theme may load styles or scripts for: {@code code} (with a title, marks or numbers),
     * {@code diagrams}, {@code embeds}, {@code folds}, {@code math} and {@code tabs}. Later releases may add to these.
     */
    public Set<String> features() {
        return features;
    }

    private Set<String> findAnchors() {
        Set<String> ids = new LinkedHashSet<>();
        if (titleId != null) {
            ids.add(titleId);
        }
        ids.addAll(Html.anchors(html));
        return Collections.unmodifiableSet(ids);
    }
}
