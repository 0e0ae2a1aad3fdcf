package velour.app.projects.internal;

import java.util.regex.Pattern;

/** For the tools that publish no comment, so that what an author has put in one reaches no reader. */
public final class HtmlComments {
    private static final Pattern COMMENT = Pattern.compile("<!--(?!\\s*+(?:more|truncate)\\s*+-->)(?s:.*?)-->");

    private HtmlComments() {}

    /** Empties each comment outside code, but for one that ends a summary. The blocks around it stay apart. */
    public static String emptied(String markdown) {
        return Prose.replace(markdown, COMMENT, comment -> "<!-- -->");
    }
}
