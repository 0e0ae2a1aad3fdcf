package velour.content.internal.render;

import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.ShortcodeTag;
import velour.content.internal.read.markdown.Syntax;

/** What the site, its theme and its modules add to one rendering. */
public interface RenderHooks {
    Syntax syntax();

    /** Whether a parse gives just what it gives with no module's help. */
    boolean isStandard();

    boolean sanitizes();

    /** Lets listeners change the document. */
    Node parsed(Node document);

    /** For a file that is no page, and that this one includes. */
    RenderHooks forIncluded();

    boolean hasShortcode(String name);

    /** The HTML of a shortcode that there is. The body is null unless the tag is paired. */
    String shortcode(ShortcodeTag tag, @Nullable String body);
}
