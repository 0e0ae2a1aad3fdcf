package velour.content;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Reads;

/** Makes the HTML for a tag such as <code>{{&lt; figure src="a.png" &gt;}}</code>. Called from many threads. */
@FunctionalInterface
public interface Shortcode {
    /**
     * One use of a shortcode. Arguments are the author's text: escape them.
     *
     * @param args the named arguments
     * @param positional the others
     * @param body the HTML between a pair of tags, or null for a single tag
     * @param page null when the Markdown is not a page's
     */
    record Call(
            String name,
            Map<String, String> args,
            List<String> positional,
            @Nullable String body,
            @Nullable Page page) {}

    /** The result is trusted, and its {@code href} and {@code src} values are resolved like those of the page. */
    String render(Call call);

    /**
     * Says that a shortcode keeps nothing between calls, and reads pages only on the calling thread. A page that uses
     * it then stays cached until something that it read changes, and not just until any page does.
     */
    static Shortcode tracked(Shortcode shortcode) {
        return (Shortcode & Reads.Recorded) shortcode::render;
    }
}
