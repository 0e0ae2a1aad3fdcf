package velour.app.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** Finds markup that a reader would see as it was typed. It reads the finished HTML, outside code and formulas. */
final class RawSyntax {
    private static final Set<String> VERBATIM = Set.of("pre", "code", "kbd", "samp", "script", "style", "textarea");
    private static final String NOT_RUN =
            "A page is never run as a template. Write the result out, or use a shortcode.";

    /** Unknown shortcodes and wiki links to nothing are not here, as they have messages of their own. */
    enum Kind {
        TEMPLATE_TAG("a template tag", "(?<!\\{)\\{%-?\\s*+\\w[^{}]{0,500}?%}", NOT_RUN),
        INCLUDE(
                "another tool's include",
                "\\{\\{\\s*+#\\w++[^{}\\n]{0,200}+}}|^-{1,2}8<-{1,2}.{0,80}|^<<< \\S++",
                "Write it as {{< include \"file\" >}}."),
        VARIABLE("a template variable", "\\{\\{-?\\s*+[\\p{L}$.\"'][^{}]{0,500}+}}", NOT_RUN),
        CONTAINER(
                "a callout or tab",
                "^(?::{3,}+|!!!|\\?\\?\\?\\+?+ |/// |===[!+]?+ |@tab |\\[![A-Za-z]++]).{0,40}",
                "Write a callout as :::note up to :::, and a tab as === \"Label\"."),
        NOTICE("a notice", "^!{1,4}+ \\S.{0,30}", "Write it as > [!NOTE]."),
        ATTRIBUTES(
                "an attribute list",
                "(?<!\\{)\\{(?:: ?+|\\s?+)[#.][A-Za-z][^{}\\n]{0,200}+}|\\{:[^{}\\n]{1,200}+}",
                "Put it right after a link, an image, a heading or [words], or as {: .name} on a line of its own."),
        MATH(
                "a formula",
                "(?<!\\$)\\$\\$(?!\\$)\\s*+[\\\\\\w].{0,30}|\\\\[(\\[].{1,200}?\\\\[)\\]]|\\\\begin\\{\\w++\\*?+}",
                "Put it between $ and $, or $$ and $$."),
        COMMENT(
                "a comment mark",
                "(?<=^|\\s)%%.{0,30}|\\{/\\*.{0,200}?\\*/}",
                "Open a comment with %% after a space, and close it with %%."),
        ICON(
                "an icon or emoji name",
                "(?<![\\w:]):(?=[a-z\\d]{2,40}+[_-])[a-z][a-z\\d_-]{2,60}+:(?![\\w:])",
                "Only GitHub's older emoji have names here. Paste the character itself."),
        KEYS(
                "a key combination",
                "(?<![\\w+])\\+\\+[a-z][\\w-]*+(?:\\+[\\w-]++){0,5}+\\+\\+",
                "Write each key as <kbd>Ctrl</kbd>."),
        ABBREVIATION("an abbreviation", "^\\*\\[[^]\\n]{1,80}+]:", "Write it as <abbr title=\"...\">."),
        FOOTNOTE(
                "a footnote with no text",
                "\\[\\^[\\p{L}\\d]{1,40}+]",
                "Define it on a line that starts with the same mark and a colon."),
        LINK(
                "a link",
                "(?<![\\w\\]\\[])\\[[^\\[\\]\\n]{2,200}+](?:\\[[^\\[\\]\\n\\d][^\\[\\]\\n]{0,100}+]|\\([^()\\n]{1,300}+\\))",
                "Define its label, or put an address that has spaces between < and >."),
        BOLD(
                "bold text",
                "(?<![\\w*/])\\*\\*[^\\s*/][^*\\n]{0,200}+\\*\\*",
                "Leave no space inside the marks, and a blank line between HTML and Markdown."),
        TABLE(
                "a table",
                "^\\|?+ ?+:?+-{3,}+:?+ ?+\\|.{0,30}",
                "Give its header as many cells as this line, and leave a blank line between HTML and Markdown."),
        IMPORT(
                "an import",
                "^import [^'\"\\n]{1,200}? from ['\"][^'\"\\s]++['\"]",
                "Scripts are not run. Remove it, or end the file's name in .mdx.");

        final String label;
        final String remedy;
        private final Pattern pattern;

        Kind(String label, String regex, String remedy) {
            this.label = label;
            this.pattern = Pattern.compile(regex, Pattern.MULTILINE);
            this.remedy = remedy;
        }
    }

    /** The first of a kind on a page, and how many there are. */
    record Found(Kind kind, String sample, int count) {}

    private RawSyntax() {}

    static List<Found> in(String html) {
        StringBuilder text = new StringBuilder();
        Jsoup.parseBodyFragment(html).body().filter(new NodeFilter() {
            @Override
            public FilterResult head(Node node, int depth) {
                if (node instanceof TextNode words) {
                    text.append(words.getWholeText());
                } else if (node instanceof Element element
                        && (VERBATIM.contains(element.normalName()) || element.hasClass("math"))) {
                    text.append('…');
                    return FilterResult.SKIP_ENTIRELY;
                } else if (node instanceof Element element && element.isBlock()) {
                    text.append('\n');
                }
                return FilterResult.CONTINUE;
            }
        });
        String prose = text.toString();
        List<Found> found = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            Matcher match = kind.pattern.matcher(prose);
            if (match.find()) {
                String sample = match.group();
                int count = 1;
                while (match.find()) {
                    count++;
                }
                found.add(new Found(kind, sample, count));
            }
        }
        return found;
    }
}
