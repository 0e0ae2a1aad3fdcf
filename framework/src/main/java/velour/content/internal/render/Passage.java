package velour.content.internal.render;

import java.util.function.BiFunction;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.BodyManner;
import velour.content.internal.read.Fault;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.markdown.Comments;
import velour.content.internal.read.markdown.HeadingIds;
import velour.content.internal.read.markdown.ShortcodeTag;
import velour.content.internal.read.markdown.Shortcodes;
import velour.content.internal.read.markdown.Syntax;

/** The parsed Markdown of one file: of the page, or of one that it embeds. */
final class Passage {
    /** For the page itself, which is not embedded at any line. */
    static final int TOP = 0;

    final RenderHooks hooks;

    /** Null for text that is no part of a site. */
    final @Nullable LinkResolver links;

    final Node document;
    final Shortcodes shortcodes;

    private final Comments comments;
    private final PageBody body;
    private final @Nullable BodyManner manner;
    private final int embeddedAt;
    private final Findings found;

    /** @param embeddedAt the line of the page that brings this text in, or {@link #TOP} */
    Passage(
            RenderHooks hooks,
            @Nullable LinkResolver links,
            PageBody body,
            int embeddedAt,
            ShortcodeCalls calls,
            Findings found) {
        this.hooks = hooks;
        this.links = links;
        this.body = body;
        this.manner = body.manner();
        this.embeddedAt = embeddedAt;
        this.found = found;
        this.comments = Comments.strip(body.text(), hooks.syntax());
        this.shortcodes = new Shortcodes(
                comments.text(),
                hooks.syntax(),
                name -> hooks.hasShortcode(name) || isInclude(name) || leavesOut(name),
                calls.expansion());
        this.document = hooks.parsed(hooks.syntax().parse(shortcodes.marked()));
        if (manner != null) {
            manner.afterParsing().accept(document);
        }
        calls.add(this);
        shortcodes.forEachKnown((use, number) -> {
            if (use.tag().kind() != ShortcodeTag.Kind.CLOSING
                    && leavesOut(use.tag().name())) {
                found.unknownTags.add(new RenderedBody.Tag(use.tag().name(), onPage(line(use))));
            }
        });
        shortcodes
                .unknown()
                .forEach(use ->
                        found.unknownTags.add(new RenderedBody.Tag(use.tag().name(), onPage(line(use)))));
        if (comments.unclosedLine() >= 0) {
            warn(
                    body.fileLine(comments.unclosedLine()),
                    "this comment never closes, so all below it is hidden. End it with %%.");
        }
    }

    /** Whether a tag of this name is the built-in include, which yields to a site's own shortcode. */
    boolean isInclude(String name) {
        return name.equals("include") && links != null && !hooks.hasShortcode(name);
    }

    /** Whether this is a shortcode of another tool's project that cannot run here, so that only its body shows. */
    boolean leavesOut(String name) {
        return manner != null && !hooks.hasShortcode(name) && !isInclude(name);
    }

    /** What stands in for such a shortcode. */
    String gap(String name, @Nullable String enclosed) {
        String mark = manner != null && manner.marksGaps()
                ? "<mark class=\"left-out\" title=\"The theme has no such shortcode.\">" + name + "</mark> "
                : "";
        return enclosed == null ? mark : mark + enclosed;
    }

    /** A link's target as Velour would write it. */
    String target(String written) {
        return manner == null ? written : manner.links().apply(written);
    }

    boolean linksByName() {
        return manner != null && manner.linksByName();
    }

    /** Null for Velour's own ids. */
    @Nullable
    BiFunction<String, Integer, String> headingIds() {
        return manner == null ? null : manner.headingIds();
    }

    /** The id of the first heading with this text. */
    String headingId(String text) {
        BiFunction<String, Integer, String> ids = headingIds();
        return ids == null ? HeadingIds.slug(text) : ids.apply(text, 0);
    }

    /** Empty for text that is no part of a site. */
    String source() {
        return links == null ? "" : links.source();
    }

    /** The line of the file for a line of the document, which is counted from 0. */
    int line(int parsed) {
        return body.fileLine(comments.originalLine(shortcodes.originalLine(parsed)));
    }

    int line(Node node) {
        return line(Syntax.line(node));
    }

    int line(Shortcodes.Use use) {
        return body.fileLine(comments.originalLine(use.line()));
    }

    /** The line of the page that shows this line of the file. */
    int onPage(int line) {
        return embeddedAt == TOP ? line : embeddedAt;
    }

    void warn(int line, String message) {
        found.faults.add(Fault.warning(source(), line, message));
    }
}
