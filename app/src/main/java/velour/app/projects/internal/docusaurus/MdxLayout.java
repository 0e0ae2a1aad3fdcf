package velour.app.projects.internal.docusaurus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Prose;

/** Lays MDX out so that CommonMark reads it alike. In MDX, Markdown works inside tags. */
final class MdxLayout {
    private static final String BLOCK =
            "</?(?:article|aside|blockquote|caption|center|col|colgroup|d[dlt]|details|div|figcaption|figure|footer|form"
                    + "|h[1-6r]|header|iframe|li|main|nav|[ou]l|p|section|summary|table|t(?:body|[dhr]|foot|head))(?=[\\s/>])[^<>]*+>";
    private static final String SHORTCODE = "\\{\\{< .*? /?>}}";
    private static final Pattern OPENS_HTML = Pattern.compile(BLOCK + ".*|</?[a-z][^<>]*+>");
    private static final Pattern NOT_MARKDOWN = Pattern.compile(BLOCK + "|" + SHORTCODE);
    private static final Pattern ONE_LINE = Pattern.compile(
            "<(summary|p|h[1-6]|figcaption)\\b[^<>]*+>(?:[^\\n<]++|<(?!/\\1>)|\\n(?![ \\t]*+\\n))*+</\\1>");
    private static final Parser INLINE =
            Parser.builder().enabledBlockTypes(Set.of()).build();
    private static final HtmlRenderer HTML =
            HtmlRenderer.builder().omitSingleParagraphP(true).build();

    private MdxLayout() {}

    /** Puts a blank line between HTML and Markdown, and renders the Markdown that shares a line with a block's tag. */
    static String separate(String markdown) {
        String joined = Prose.replace(
                markdown,
                ONE_LINE,
                match -> match.group().contains("```")
                        ? match.group()
                        : match.group().replaceAll("\\s*\\n\\s*", " "));
        List<String> lines = List.of(joined.split("\n", -1));
        Map<Integer, Integer> fences = CodeBlock.extents(lines);
        List<String> out = new ArrayList<>();
        boolean inHtml = false;
        boolean inText = false;
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            String text = line.strip();
            boolean html = (OPENS_HTML.matcher(text).matches() && (!inText || text.matches(BLOCK + ".*")))
                    || (inHtml && text.matches("(?:</?[a-z][^<>]*+>\\s*+)++"));
            boolean alone = text.matches(SHORTCODE) && text.lastIndexOf("{{<") == 0;
            if (!text.isEmpty() && ((inHtml && !html) || (inText && alone))) {
                out.add("");
            }
            out.add(html ? rendered(line) : line);
            for (int last = fences.getOrDefault(at, at); at < last; ) {
                out.add(lines.get(++at));
            }
            if (alone) {
                out.add("");
            }
            inHtml = html;
            inText = !html && !alone && !text.isEmpty() && !text.startsWith("#") && !text.startsWith("```");
        }
        return String.join("\n", out);
    }

    private static String rendered(String line) {
        BitSet code = Prose.code(line.stripLeading());
        int margin = line.length() - line.stripLeading().length();
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (Matcher tag = NOT_MARKDOWN.matcher(line); tag.find(); ) {
            if (!code.get(tag.start() - margin)) {
                out.append(inline(line.substring(done, tag.start()))).append(tag.group());
                done = tag.end();
            }
        }
        return out + inline(line.substring(done));
    }

    private static String inline(String text) {
        return text.matches("[^*_`\\[\\\\]*")
                ? text
                : (text.startsWith(" ") ? " " : "")
                        + HTML.render(INLINE.parse(text)).strip()
                        + (text.endsWith(" ") ? " " : "");
    }
}
