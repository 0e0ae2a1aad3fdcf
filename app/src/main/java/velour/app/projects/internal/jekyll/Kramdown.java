package velour.app.projects.internal.jekyll;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import velour.app.projects.internal.Abbreviations;
import velour.app.projects.internal.FootnoteAnchors;
import velour.app.projects.internal.OlderMarkdown;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Rewrites the syntax of kramdown that Velour does not read. */
final class Kramdown {
    private static final Pattern COMMENT = Pattern.compile("(?s)\\{::comment}.*?(?:\\{:/(?:comment)?}|\\z)");
    private static final Pattern EXTENSION =
            Pattern.compile("\\{::(?:options|nomarkdown)[^{}]*+}|\\{:/(?:nomarkdown)?}|(?m:^\\{:[\\w-]++: .*}$|^\\^$)");
    private static final Pattern SPAN_ATTRIBUTES =
            Pattern.compile("(?<=[*_`>])(?<!```)(?<!^>)\\{:[^{}\\n]{1,300}+}", Pattern.MULTILINE);
    private static final Pattern LONE_SPAN =
            Pattern.compile("(?m)^<(?:a|b|em|i|small|span|strong|sub|sup)(?: [^<>\\n]*+)?>\\n[ \\t]*+(?=[^\\s<])");
    private static final String CLASSES = "\\{: *+((?:\\.[\\w-]++ *+)++)} *+";
    private static final String LINES = "((?:(?!\\{:|```|~~~)[^\\n]++(?:\\n|\\z)){1,100}+)";
    private static final Pattern CLASSED_BLOCK = Pattern.compile(
            "(?<=\\A|\\A\\n|\\n\\n)(?:" + CLASSES + "\\n)?(?=[^\\s#<|])" + LINES + "(?:" + CLASSES + "(?:\\n|\\z))?");
    private static final Pattern CALLOUT = Pattern.compile(
            "\\.(?:notice--|prompt-|alert-|box-)?(note|notice|tip|info|success|important|warning|caution|danger)(?![\\w-])");
    private static final Pattern HTML_BLOCK = Pattern.compile(
            "(?m)^ {0,3}<(div|table|ul|ol|dl|section|figure|form|p|nav|svg|center|iframe|video|audio|aside|header|footer|h[1-6])[\\s>]");
    private static final Pattern BLANK_LINES = Pattern.compile("(?is)<(pre|textarea)[\\s>].*?</\\1>|\\n\\s*\\n");
    private static final Pattern RULE_OF_A_TABLE = Pattern.compile("(?m)^\\|[-=:+| ]*[-=]{2}[-=:+| ]*+(?:\\n|\\z)");
    private static final Pattern HEADLESS_TABLE =
            Pattern.compile("(?<=\\A|\\A\\n|\\n\\n)\\|(.++)(?=\\n\\|)(?!\\n[-:+| \\t]++(?:\\n|\\z))");
    private static final Pattern LINE_BREAK =
            Pattern.compile("(?s)\\$\\$.*?\\$\\$|\\\\begin\\{.*?\\\\end\\{|(?<!\\\\)(\\\\)\\\\(?=\\n[^\\n])");
    private static final Pattern MATH = Pattern.compile("(?s)(?<!\\\\)\\$\\$(.{1,5000}?)\\$\\$");
    private static final Pattern FOLDED_CONTENTS = Pattern.compile(
            "<details\\b[^<>]*+>\\s*+<summary\\b[^<>]*+>[^<>]*+</summary>(?:\\s*+\\{:[^{}]*+})?\\s*+(?:[-*]|1\\.) .*+\\s*+\\{: ?toc ?}\\s*+</details>");
    private static final Pattern ITEM_ATTRIBUTES = Pattern.compile("(?<=[-*.] )\\{: ?[.#][^{}\\n]*+} ?");
    private static final Pattern ROW = Pattern.compile("(?m)^\\|.*+");
    private static final Pattern CODE_SPAN = Pattern.compile("(`++).+?\\1");

    private Kramdown() {}

    static void rewrite(ProjectPage page, JekyllConfig config) {
        String text = Prose.replace(page.body(), COMMENT, any -> "");
        boolean parsesHtml = text.contains("parse_block_html")
                || config.all().get("kramdown", "parse_block_html").flag(false);
        text = Prose.replace(text, EXTENSION, any -> "");
        text = Prose.replace(text, FOLDED_CONTENTS, any -> "");
        text = Prose.replace(text, SPAN_ATTRIBUTES, any -> "");
        text = Prose.replace(text, ITEM_ATTRIBUTES, any -> "");
        text = Prose.replace(text, ROW, Kramdown::withBarsInCode);
        text = Prose.replace(text, CLASSED_BLOCK, Kramdown::callout);
        text = Prose.replace(text, LONE_SPAN, span -> span.group().strip());
        text = Prose.replace(text, LINE_BREAK, mark -> mark.group(1) != null ? mark.group(1) : mark.group());
        text = inlineMath(tables(text));
        text = OlderMarkdown.markdownInHtml(parsesHtml ? text : wholeBlocks(text));
        page.body(OlderMarkdown.spacesInTargets(text));
        Abbreviations.apply(page);
        page.afterParsing(FootnoteAnchors::byLabel);
        boolean wraps = config.all().get("kramdown", "hard_wrap").flag(false);
        page.afterParsing(document -> document.accept(new Typography()));
        if (wraps) {
            page.afterParsing(OlderMarkdown::keepLineBreaks);
        }
    }

    /** The body of a page in HTML, as one block in which no Markdown is read. */
    static String asOneBlock(String html) {
        String body = html.replaceFirst("(?is)\\A.*?<body[^<>]*+>(.*)</body>.*", "$1");
        boolean empty = body.replaceAll("(?i)</?(?:div|ul|ol|section|nav|main)\\b[^<>]*+>", "")
                .isBlank();
        return empty ? "" : withoutBlankLines("<div>\n" + body + "\n</div>");
    }

    // Two dollar signs mark all math, and it is set apart only where it has its lines to itself.
    private static String inlineMath(String text) {
        return Prose.replace(text, MATH, math -> {
            String before = text.substring(text.lastIndexOf('\n', math.start()) + 1, math.start());
            int end = text.indexOf('\n', math.end());
            boolean alone = before.matches("[\\s>]*+")
                    && text.substring(math.end(), end < 0 ? text.length() : end).isBlank();
            boolean likeAPrice = math.end() < text.length() && Character.isDigit(text.charAt(math.end()));
            return alone
                            || likeAPrice
                            || math.group(1).contains("\n")
                            || math.group(1).isBlank()
                    ? math.group()
                    : "$" + math.group(1).strip() + "$";
        });
    }

    // In kramdown a block of HTML lasts until it closes, and in CommonMark only until a blank line.
    private static String wholeBlocks(String text) {
        BitSet code = Prose.code(text);
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (Matcher opening = HTML_BLOCK.matcher(text); opening.find(); ) {
            int end = opening.start() < done || code.get(opening.start(1)) ? -1 : closing(text, opening);
            if (end > 0) {
                String block = text.substring(opening.start(), end);
                boolean holdsMarkdown = block.contains("markdown=") || block.contains("```");
                out.append(text, done, opening.start()).append(holdsMarkdown ? block : withoutBlankLines(block));
                done = end;
                // Markdown may follow on the very next line.
                out.append(text.startsWith("\n", end) && !text.startsWith("\n{:", end) ? "\n" : "");
            }
        }
        return out.append(text, done, text.length()).toString();
    }

    private static int closing(String text, MatchResult opening) {
        int open = 0;
        Matcher tag = Pattern.compile("<(/?)" + opening.group(1) + "(?:\\s[^<>]*+)?>")
                .matcher(text)
                .region(opening.start(), Math.min(text.length(), opening.start() + 100_000));
        while (tag.find()) {
            open += tag.group(1).isEmpty() ? 1 : -1;
            if (open == 0) {
                return tag.end();
            }
        }
        return -1;
    }

    private static String withoutBlankLines(String html) {
        return Prose.replaceEverywhere(
                html,
                BLANK_LINES,
                match -> match.group(1) == null ? "\n" : match.group().replaceAll("\\n(?=[ \\t]*+\\n)", "&#10;"));
    }

    // Themes style a paragraph or a quote with such a class as a box.
    private static String callout(MatchResult block) {
        String classes = Objects.toString(block.group(1), "") + " " + Objects.toString(block.group(3), "");
        return CALLOUT.matcher(classes)
                .results()
                .map(kind -> kind.group(1).replace("notice", "note"))
                .reduce((first, last) -> last)
                .map(kind -> block.group(2)
                        .lines()
                        .map(line -> "> " + line.replaceFirst("^> ?", "") + "\n")
                        .collect(Collectors.joining("", "> [!" + kind + "]\n", "")))
                .orElse(block.group());
    }

    // To kramdown, a bar in code ends no cell.
    private static String withBarsInCode(MatchResult row) {
        return Prose.replaceEverywhere(
                row.group(), CODE_SPAN, code -> code.group().replaceAll("(?<!\\\\)\\|", "\\\\|"));
    }

    // A table may have no header, and rules above, within and below it.
    private static String tables(String text) {
        String ruled = Prose.replace(text, RULE_OF_A_TABLE, rule -> {
            String above = text.substring(Math.max(0, text.lastIndexOf("\n\n", rule.start())), rule.start());
            List<String> rows = above.lines()
                    .filter(line -> line.contains("|"))
                    .dropWhile(RULE_OF_A_TABLE.asMatchPredicate())
                    .toList();
            boolean second = rows.size() == 1;
            return second ? rule.group().replace('+', '|') : "";
        });
        return Prose.replace(ruled, HEADLESS_TABLE, row -> {
            int cells = row.group(1).strip().split("(?<!\\\\)\\|(?!$)", -1).length;
            return "| ".repeat(cells) + "|\n" + "|-".repeat(cells) + "|\n" + row.group();
        });
    }

    /** kramdown sets dashes before it makes a heading's id, and counts each of several spaces, which a joiner keeps apart. */
    private static final class Typography extends AbstractVisitor {
        @Override
        public void visit(Heading heading) {
            for (Node part = heading.getFirstChild(); part != null; part = part.getNext()) {
                if (part instanceof Text text) {
                    text.setLiteral(text.getLiteral()
                            .replace("---", "—")
                            .replace("--", "–")
                            .replaceAll("(?<= ) ", "\u2060 "));
                }
            }
        }
    }
}
