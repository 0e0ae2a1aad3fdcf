package velour.app.projects.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;

/** Rewrites what the dialects from before CommonMark allow, and it does not. */
public final class OlderMarkdown {
    private static final Pattern TIGHT_HEADING = Pattern.compile("(?m)(?<=\\A|\\n\\n)(#{1,6}+)(?=[\\p{L}`*\\[])");
    private static final Pattern ELEMENT = Pattern.compile(
            "(?m)(^[ \\t]*+)?<(/?)(div|figure|figcaption|section|article|aside|details|blockquote|center|p)\\b([^<>]*+)>");
    private static final Pattern MARKDOWN = Pattern.compile("\\smarkdown(?:=[\"']?(?:1|block|span)[\"']?)?(?=\\s|$)");
    private static final Pattern SPACED_TARGET = Pattern.compile("]\\(([^\\s()<>\"']++ [^\\n()<>\"']{1,300}+)\\)");

    private OlderMarkdown() {}

    /** {@code #Title}, with no space. */
    public static String tightHeadings(String markdown) {
        return Prose.replace(markdown, TIGHT_HEADING, heading -> heading.group(1) + " ");
    }

    /** {@code <div markdown="1">}. CommonMark reads Markdown inside HTML where blank lines set it apart. */
    public static String markdownInHtml(String markdown) {
        Deque<Boolean> open = new ArrayDeque<>();
        return Prose.replace(markdown, ELEMENT, tag -> setApart(tag, open));
    }

    /** {@code [a](my file.pdf)}. */
    public static String spacesInTargets(String markdown) {
        return Prose.replace(
                markdown, SPACED_TARGET, link -> "](<" + link.group(1).strip() + ">)");
    }

    /** Makes each line break within a paragraph show. */
    public static void keepLineBreaks(Node document) {
        document.accept(new AbstractVisitor() {
            @Override
            public void visit(SoftLineBreak soft) {
                soft.insertBefore(new HardLineBreak());
                soft.unlink();
            }
        });
    }

    private static String setApart(MatchResult tag, Deque<Boolean> open) {
        String margin = tag.group(1) == null ? "" : tag.group(1);
        if (!tag.group(2).isEmpty()) {
            return Boolean.TRUE.equals(open.poll()) && tag.group(1) != null ? "\n" + tag.group() + "\n" : tag.group();
        }
        Matcher attribute = MARKDOWN.matcher(tag.group(4));
        boolean marked = attribute.find() && tag.group(1) != null;
        open.push(marked);
        return marked ? margin + "<" + tag.group(3) + attribute.replaceFirst("") + ">\n\n" + margin : tag.group();
    }
}
