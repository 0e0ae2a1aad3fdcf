package velour.content.internal.read.markdown;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Finds the title, the summary and the plain text of a body. */
public final class Outline {
    private static final int SUMMARY_LENGTH = 300;
    private static final Pattern MAY_HAVE_TITLE = Pattern.compile("(?m)^ {0,3}(?:#[ \\t]|=++[ \\t]*+$|<[hH]1)");
    private static final Pattern RAW_TITLE = Pattern.compile("(?i)\\s*+<h1(?:\\s[^<>]*+)?>([^<]*+)</h1>");
    static final Pattern MORE = Pattern.compile("(?i)<!--\\s*+(?:more|truncate)\\s*+-->");
    private static final Pattern NOT_PROSE =
            Pattern.compile("(?i)(?:\\{[%:][^{}]*+}\\s*+|\\[TOC]|\\[\\[_?TOC_?]])++|TOC \\{:toc}");
    private static final Pattern MDX = Pattern.compile("import [^'\"]*+['\"][^'\"]++['\"]"
            + "|export (?:const|let|var|function|default) |\\{/\\*[^{}]*+(?<=\\*/)}$");
    private static final Pattern IMPORTS =
            Pattern.compile("(?:import (?:[^'\".]{1,500}? from )?['\"][^'\" ]++['\"];?+(?: |$)){1,200}+");
    private static final Pattern DOCUSAURUS_IMPORT = Pattern.compile("import [^'\"]*+['\"]@(?:theme|site|docusaurus)/");

    private Outline() {}

    /** The text of the level-1 heading that opens the body, or nothing. Most pages are answered without the parser. */
    public static String title(String body) {
        int start = 0;
        while (body.startsWith("\n", start)) {
            start++;
        }
        if (body.startsWith("# ", start)) {
            int end = body.indexOf('\n', start);
            String line = body.substring(start + 2, end < 0 ? body.length() : end);
            if (isPlain(line)) {
                return PlainText.squeeze(line);
            }
            if (!line.contains("]") && !line.contains("%%")) {
                return Opening.read("# " + line, document -> titleText(titleNode(document)));
            }
        }
        return MAY_HAVE_TITLE.matcher(body).find() || body.contains("%% # ")
                ? Opening.read(body, document -> titleText(titleNode(document)))
                : "";
    }

    /** Removes the opening level-1 heading if it gave the title or repeats it, and returns it. */
    public static @Nullable Node cutTitle(Node document, String title, boolean cameFromHeading) {
        // A shortcode that nothing defines is text here, and was not when the title was read.
        Node node = cameFromHeading ? firstHeading(document) : titleNode(document);
        String text = titleText(node);
        if (node == null
                || !(cameFromHeading
                        || text.equalsIgnoreCase(title)
                        || text.equalsIgnoreCase(title.replace("`", "")))) {
            return null;
        }
        if (node instanceof HtmlBlock html) {
            html.setLiteral(RAW_TITLE.matcher(html.getLiteral()).replaceFirst(""));
        } else {
            node.unlink();
        }
        return node;
    }

    /** Removes the imports, exports and comments of MDX. Docusaurus also has imports in pages that end in .md. */
    public static void cutCode(Node document, boolean mdx) {
        for (Node node = document.getFirstChild(), next; node != null; node = next) {
            next = node.getNext();
            if (node instanceof Paragraph
                    && (mdx
                            || (node.getFirstChild() instanceof Text first
                                    && first.getLiteral().startsWith("import ")))
                    && (mdx ? MDX : DOCUSAURUS_IMPORT)
                            .matcher(PlainText.of(node))
                            .lookingAt()) {
                node.unlink();
            }
        }
    }

    /** Parses for reading and not for showing: comments, and shortcode tags outside code, are left out. */
    public static Node parse(String body) {
        return parse(body, false);
    }

    /** The same, for the start of a body whose rest may close a comment. */
    static Node parse(String body, boolean commentMayClose) {
        Syntax syntax = Syntax.standard();
        String text = Comments.strip(body, syntax, commentMayClose).text();
        return syntax.parse(new Shortcodes(text, syntax, name -> true, new Expansion()).marked());
    }

    /** Whether this is a paragraph of just {@code [[toc]]} or {@code [TOC]}. */
    public static boolean asksForContents(Node node) {
        if (!(node instanceof Paragraph)) {
            return false;
        }
        int markers = 0;
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            String written = child instanceof Text text
                    ? text.getLiteral()
                    : child instanceof WikiLink link ? link.asWritten() : "?";
            if (written.equalsIgnoreCase("[toc]")
                    || written.equalsIgnoreCase("[[toc]]")
                    || written.equals("[[_TOC_]]")) {
                markers++;
            } else if (!written.isEmpty()) {
                return false;
            }
        }
        return markers == 1;
    }

    /** The text before {@code <!--more-->}, else the first paragraph that has words. */
    public static String summary(Node document) {
        List<Node> nodes = Syntax.flatten(document);
        for (Node node : nodes) {
            String html = node instanceof HtmlBlock block
                    ? block.getLiteral()
                    : node instanceof HtmlInline inline ? inline.getLiteral() : "";
            if (!html.isEmpty() && MORE.matcher(html).find()) {
                return shorten(withoutImports(PlainText.before(node, document), document));
            }
        }
        String aside = "";
        for (Node node : nodes) {
            String text = node instanceof Paragraph ? PlainText.of(node) : "";
            text = text.substring(imports(text).length());
            if (hasWords(text) && !NOT_PROSE.matcher(text).matches()) {
                if (!(node.getParent() instanceof Callouts.Callout || node.getParent() instanceof FootnoteDefinition)) {
                    return shorten(text);
                }
                aside = aside.isEmpty() ? text : aside;
            }
        }
        return shorten(aside);
    }

    private static String withoutImports(String text, Node document) {
        String rest = text;
        for (Node node = document.getFirstChild(); node != null && rest.contains("import "); node = node.getNext()) {
            Budget.current().step();
            rest = node instanceof Paragraph ? rest.replace(imports(PlainText.of(node)), "") : rest;
        }
        return PlainText.squeeze(rest);
    }

    /** Cuts at a word where there is one near, and never inside a character. */
    public static String shorten(String text) {
        if (text.length() <= SUMMARY_LENGTH) {
            return text;
        }
        int space = text.lastIndexOf(' ', SUMMARY_LENGTH - 1);
        int end = space > SUMMARY_LENGTH / 2 ? space : SUMMARY_LENGTH - 1;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "…";
    }

    /** The first level-1 heading, if nothing that is read as text stands above it. */
    private static @Nullable Node titleNode(Node document) {
        Node heading = firstHeading(document);
        for (Node node = document.getFirstChild(); heading != null && !node.equals(heading); node = node.getNext()) {
            String text = node instanceof FootnoteDefinition ? "" : PlainText.of(node);
            if (hasWords(text)
                    && !(node instanceof Paragraph
                            && (NOT_PROSE.matcher(text).matches()
                                    || MDX.matcher(text).lookingAt()))) {
                return null;
            }
        }
        return heading;
    }

    private static @Nullable Node firstHeading(Node document) {
        for (Node node = document.getFirstChild(); node != null; node = node.getNext()) {
            if ((node instanceof Heading heading && heading.getLevel() == 1)
                    || (node instanceof HtmlBlock html
                            && RAW_TITLE.matcher(html.getLiteral()).lookingAt())) {
                return node;
            }
        }
        return null;
    }

    private static boolean hasWords(String text) {
        return text.codePoints().anyMatch(Character::isLetterOrDigit);
    }

    /** The statements of JavaScript that a paragraph's text starts with, or nothing. */
    private static String imports(String text) {
        Matcher imports = IMPORTS.matcher(text);
        return imports.lookingAt() ? imports.group() : "";
    }

    private static String titleText(@Nullable Node node) {
        if (node instanceof HtmlBlock html) {
            Matcher title = RAW_TITLE.matcher(html.getLiteral());
            return title.lookingAt() ? PlainText.squeeze(Placeholders.remove(Html.text(title.group(1)))) : "";
        }
        return node == null ? "" : PlainText.of(node);
    }

    private static boolean isPlain(String line) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            boolean inWord = c == '_'
                    && i > 0
                    && i + 1 < line.length()
                    && Character.isLetterOrDigit(line.charAt(i - 1))
                    && Character.isLetterOrDigit(line.charAt(i + 1));
            boolean twice = "$:=%".indexOf(c) >= 0 && line.indexOf(c, i + 1) > 0;
            if (twice || (!inWord && "\\`*_[<&#{~\0".indexOf(c) >= 0)) {
                return false;
            }
        }
        return true;
    }
}
