package velour.content.internal.read.markdown;

import org.commonmark.node.CustomNode;

/** {@code [[Page#Heading|label]]} or {@code ![[image.png]]}, until the site replaces it with a link or with text. */
public final class WikiLink extends CustomNode {
    private final String inside;
    private final boolean embed;

    WikiLink(String inside, boolean embed) {
        this.inside = inside;
        this.embed = embed;
    }

    public boolean isEmbed() {
        return embed;
    }

    /** The name with any heading. */
    public String target() {
        int bar = inside.indexOf('|');
        String target = (bar < 0 ? inside : inside.substring(0, bar)).strip();
        // In a table the bar is escaped.
        return target.endsWith("\\") ? target.substring(0, target.length() - 1) : target;
    }

    /** What follows the last sharp sign, or nothing. */
    public String fragment() {
        String target = target();
        return target.contains("#")
                ? target.substring(target.lastIndexOf('#') + 1).strip()
                : "";
    }

    /** What follows the bar, or nothing. */
    public String label() {
        int bar = inside.indexOf('|');
        return bar < 0 ? "" : inside.substring(bar + 1).strip();
    }

    /** What a reader sees of a link. */
    public String text() {
        return !label().isEmpty() ? label() : target().startsWith("#") ? target().substring(1) : target();
    }

    public String asWritten() {
        return (embed ? "![[" : "[[") + inside + "]]";
    }
}
