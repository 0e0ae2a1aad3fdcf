package velour.app.projects.internal.vitepress;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import velour.app.internal.WebText;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;

/** The ids that VitePress gives headings, which leave out emoji and badges. */
final class Anchors {
    private static final String EMOJI = "(?<![\\w:`]):[a-z\\d_+-]++:(?![\\w:`])";
    private static final Pattern WITH_EMOJI = Pattern.compile("(?m)^#{1,6} (?=.*" + EMOJI + ")(?!.*\\{#)(.*)");
    private static final Pattern BADGE = Pattern.compile("<span class=\"term\" data-text=\"([^\"]*+)\">");

    private Anchors() {}

    static String slug(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("[\\u0300-\\u036F\\x00-\\x1F]", "")
                .replaceAll("[\\p{IsWhite_Space}\\p{Punct}“”‘’]+", "-")
                .replaceAll("^-|-$", "")
                .replaceFirst("^\\d", "_$0")
                .toLowerCase(Locale.ROOT);
    }

    static String withEmojiIds(String markdown) {
        return Prose.replace(markdown, WITH_EMOJI, heading -> {
            String id = slug(heading.group(1).replaceAll(EMOJI + "|<[^<>]*>|(?<=])\\([^()]*\\)", ""));
            return heading.group() + (id.isEmpty() ? "" : " {#" + id + "}");
        });
    }

    /** HTML whose words {@link #finish} puts in, so that they are in no heading's id. */
    static String badge(String text) {
        return "<span class=\"term\" data-text=\"" + WebText.escapeHtml(text) + "\"></span>";
    }

    /** Gives badges their words, and spells the fragments of links as the ids are spelt. */
    static void finish(Node document) {
        document.accept(new AbstractVisitor() {
            @Override
            public void visit(HtmlInline html) {
                Matcher badge = BADGE.matcher(html.getLiteral());
                if (badge.matches()) {
                    html.setLiteral("<span class=\"term\">" + badge.group(1));
                }
            }

            @Override
            public void visit(Link link) {
                String[] parts = link.getDestination().split("#", 2);
                boolean page = !ProjectPaths.isExternal(parts[0])
                        && ProjectPaths.type(parts[0]).matches("|md|html|\\d.*");
                // A fragment that could be an id of the author's own stays.
                if (parts.length == 2 && page && !parts[1].matches("[a-z_][a-z\\d_-]*")) {
                    link.setDestination(parts[0] + "#" + slug(WebText.decodeLink(parts[1])));
                }
                visitChildren(link);
            }
        });
    }
}
