package velour.app.projects.internal;

import java.util.regex.Pattern;

/** Keeps as text what is a mark in Velour, and only text to another tool. */
public final class PlainMarks {
    /** A shortcode and a formula are matched whole, as what they hold is no Markdown. */
    private static final Pattern COMMENT = Pattern.compile("\\{\\{<.*?>}}|(?s:\\$\\$.{1,5000}?\\$\\$)|(?<![^\\s>])%%");

    private PlainMarks() {}

    /** Velour would leave out what stands between two pairs of percent signs. */
    public static String keep(String markdown) {
        return Prose.replace(markdown, COMMENT, mark -> mark.group().equals("%%") ? "&#37;%" : mark.group());
    }
}
