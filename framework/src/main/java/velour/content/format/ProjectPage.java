package velour.content.format;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * One page on its way from a tool's terms into Velour's. The file itself is never changed. Velour implements it, and
 * may add methods.
 *
 * <p>Rewrite a site's own shortcodes and components as <code>{{&lt; name a="1" &gt;}}</code>. Where the theme has no
 * such shortcode, the tags are left out, what they enclose stays, and {@code check} lists the name.
 */
public interface ProjectPage {
    /** Its path in the {@link Project}. */
    String file();

    /** The source that {@link Translation#page} gave it. */
    String source();

    /** For what the page includes. The page is adapted again when any of that changes. */
    Project project();

    /**
     * Says which part of a file the page takes in. Call it for each include that may name less than a whole file:
     * otherwise an author who may keep an include, but not add one, could make it show the rest of that file.
     *
     * @param file its path in the {@link Project}
     * @param part such as its lines or a region, in any notation. It is only compared with that of the page's other versions
     */
    void includesPart(String file, String part);

    /** The page's own front matter, to be changed in place. Nested maps and lists can only be replaced. */
    Map<String, @Nullable Object> keys();

    /** The Markdown below the front matter, as last set. */
    String body();

    /** Replaces it. The title, the summary, search and embeds all see this text; messages keep the file's lines. */
    void body(String markdown);

    /** Shows the page even if its date is still to come. A draft or an expired page stays hidden. */
    void showBeforeItsDate();

    /** Makes the id of each heading that has none, from its text and how many ids were refused as taken. */
    void headingIds(BiFunction<String, Integer, String> id);

    /** Changes the target of each link and image, in Markdown and in HTML, before it is resolved. Calls add up. */
    void links(UnaryOperator<String> target);

    /** Lets a link that leads nowhere from the page's folder find a file from the top, or by its name alone. */
    void linksByName();

    /**
     * Changes the parsed document each time that it is rendered. The change must depend on nothing but the document and
     * what was known when the page was adapted. Calls add up.
     */
    void afterParsing(Consumer<Node> change);

    /**
     * Tells {@code check} of something that does not carry over, with the remedy. Equal messages are counted, and shown
     * once for the site.
     *
     * @param written text of the page by which the line is found
     */
    void note(String written, String message);
}
