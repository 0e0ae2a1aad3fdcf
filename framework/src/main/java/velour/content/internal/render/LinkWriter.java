package velour.content.internal.render;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.read.markdown.Placeholders;
import velour.support.Srcset;

/** Gives the links of a passage their final URLs, in Markdown and in HTML. Lines are those of the passage's file. */
final class LinkWriter {
    private static final Set<String> LINK_ATTRIBUTES = Set.of("href", "src", "poster", "xlink:href");

    private final Findings found;
    private final UnaryOperator<String> runShortcodes;
    private final Budget budget = Budget.current();

    /** @param runShortcodes replaces the placeholders in a URL with text */
    LinkWriter(Findings found, UnaryOperator<String> runShortcodes) {
        this.found = found;
        this.runShortcodes = runShortcodes;
    }

    String url(Passage passage, String target, int line, boolean image) {
        // One long definition may be used any number of times.
        budget.spendOutput(target.length());
        budget.spendNodes(1);
        boolean computed = Placeholders.in(target);
        String url = passage.target(computed ? runShortcodes.apply(target) : target);
        return passage.links == null
                ? url
                : passage.links.link(url, passage.onPage(line), image, computed || passage.linksByName());
    }

    /**
     * Resolves the links in HTML.
     *
     * @param lines from a line of the HTML, counted from 0, to that of the file
     * @param resolved HTML that this may contain, and whose links are done already
     */
    String html(Passage passage, String html, IntUnaryOperator lines, String resolved) {
        Set<String> done = new HashSet<>();
        Html.rewrite(resolved, (element, name, value, line) -> {
            if (isLink(element, name) || name.equals("srcset")) {
                done.add(value);
            }
            return null;
        });
        return Html.rewrite(html, (element, name, value, offset) -> {
            if (name.equals("id")) {
                found.ids.reserve(value);
            }
            String url = value;
            if (isLink(element, name) && !done.contains(value)) {
                url = url(passage, value, lines.applyAsInt(offset), element.equals("img") || name.equals("poster"));
                // Shortcodes run after the cleaning, and may pass an author's URL on.
                url = passage.hooks.sanitizes() && found.audit == null && !Sanitizer.allows(url, element.equals("img"))
                        ? ""
                        : url;
            } else if (name.equals("srcset") && !done.contains(value)) {
                url = Srcset.rewrite(value, choice -> url(passage, choice, lines.applyAsInt(offset), true));
            }
            return url.equals(value) ? null : url;
        });
    }

    private static boolean isLink(String element, String attribute) {
        return LINK_ATTRIBUTES.contains(attribute) || (attribute.equals("data") && element.equals("object"));
    }
}
