package velour.content.internal.read.markdown;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.ShortcodeTag.Kind;
import velour.support.internal.Text;

/**
 * The shortcodes of one text. Known tags outside code give way to {@link Placeholders} before parsing, and to their
 * output after rendering. So they work in links and raw HTML too, and a pair's body is part of the one document.
 */
public final class Shortcodes {
    private static final int MAX_DEPTH = 32;
    private static final Pattern BLOCK = Pattern.compile(
            "(?i)\\s*+<(?:div|figure|aside|section|details|blockquote|pre|table|[uod]l|p|h[1-6r]|nav|form)[\\s>/]");

    /** A tag with its line, counted from 0. */
    public record Use(ShortcodeTag tag, int line) {}

    /** Gives the HTML for a tag. The body is null unless the tag is paired. */
    public interface Runner {
        String run(Use use, @Nullable String body);
    }

    private record Open(int number, int offset, boolean startsParagraph) {}

    private final List<Use> known = new ArrayList<>();
    private final List<Use> unknown = new ArrayList<>();
    /** From the number of each half of a pair to that of the other. */
    private final Map<Integer, Integer> partners = new HashMap<>();
    /** From a line of the marked text to how many lines the tags above it took away. */
    private final TreeMap<Integer, Integer> lostLines = new TreeMap<>();

    private final String marked;

    /** For a text in which shortcodes are not read. */
    public Shortcodes(String markdown) {
        marked = markdown;
    }

    public Shortcodes(String markdown, Syntax syntax, Predicate<String> isKnown) {
        if (!ShortcodeTag.mayBeIn(markdown)) {
            marked = markdown;
            return;
        }
        BitSet code = Budget.current().borrow(() -> code(markdown, syntax));
        int line = 0;
        int counted = 0;
        for (ShortcodeTag tag : ShortcodeTag.findAll(markdown)) {
            line += Html.lineBreaks(markdown, counted, tag.start());
            counted = tag.start();
            Budget.current().spendNodes(1);
            if (!code.get(tag.start())) {
                (isKnown.test(tag.name()) ? known : unknown).add(new Use(tag, line));
            }
        }
        pair();
        marked = mark(markdown);
    }

    /** The Markdown to parse. */
    public String marked() {
        return marked;
    }

    /** The tags that stay text, less closing ones. */
    public List<Use> unknown() {
        return unknown.stream().filter(use -> use.tag().kind() != Kind.CLOSING).toList();
    }

    /** Whether every tag outside code has a definition. */
    public boolean allKnown() {
        return unknown.isEmpty();
    }

    /** The line of the original for a line of {@link #marked}. */
    public int originalLine(int line) {
        Map.Entry<Integer, Integer> lost = lostLines.lowerEntry(line);
        return line + (lost == null ? 0 : lost.getValue());
    }

    /** Replaces the placeholders, innermost first. Inside a tag, where only text may stand, output is escaped. */
    public String expand(String html, Runner runner) {
        if (known.isEmpty()) {
            return html;
        }
        StringBuilder out = new StringBuilder();
        Deque<Open> open = new ArrayDeque<>();
        Matcher mark = Placeholders.ANY.matcher(html);
        boolean inTag = false;
        int done = 0;
        while (mark.find()) {
            String between = html.substring(done, mark.start());
            int lastOpen = between.lastIndexOf('<');
            int lastClose = between.lastIndexOf('>');
            inTag = lastOpen == lastClose ? inTag : lastOpen > lastClose;
            out.append(between);
            done = mark.end();
            int number = Integer.parseInt(mark.group(1));
            Integer partner = partners.get(number);
            boolean startsParagraph = between.endsWith("<p>");
            boolean endsParagraph = html.startsWith("</p>", done);
            if (number >= known.size() || (inTag && partner != null)) {
                continue;
            }
            if (inTag) {
                out.append(Text.escapeHtml(
                        Html.text(runner.run(known.get(number), null)).strip()));
            } else if (partner == null) {
                done += put(out, runner.run(known.get(number), null), startsParagraph && endsParagraph, false);
            } else if (partner > number) {
                if (open.size() < MAX_DEPTH) {
                    open.push(new Open(number, out.length(), startsParagraph));
                }
            } else if (!open.isEmpty() && open.peek().number() == partner) {
                Open opening = open.pop();
                String body = out.substring(opening.offset()).strip();
                out.setLength(opening.offset());
                boolean alone = opening.startsParagraph() && endsParagraph;
                boolean blocks = alone && body.contains("</p>");
                done += put(out, runner.run(known.get(partner), blocks ? "<p>" + body + "</p>" : body), alone, blocks);
            }
        }
        return out.append(html, done, html.length()).toString();
    }

    /** Appends output, without the paragraph around it if it is a block. Returns how much input that uses up. */
    private static int put(StringBuilder out, String output, boolean aloneInParagraph, boolean holdsBlocks) {
        boolean unwrap = aloneInParagraph
                && (holdsBlocks || output.isBlank() || BLOCK.matcher(output).lookingAt());
        if (unwrap) {
            out.setLength(out.length() - "<p>".length());
        }
        out.append(output.strip());
        return unwrap ? "</p>".length() : 0;
    }

    private void pair() {
        Map<String, Deque<Integer>> byName = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < known.size(); i++) {
            ShortcodeTag tag = known.get(i).tag();
            Deque<Integer> same = byName.computeIfAbsent(tag.name(), name -> new ArrayDeque<>());
            if (tag.kind() == Kind.OPENING) {
                same.push(i);
                open.push(i);
            } else if (tag.kind() == Kind.CLOSING && !same.isEmpty()) {
                int opening = same.getFirst();
                partners.put(opening, i);
                partners.put(i, opening);
                while (!open.isEmpty() && open.getFirst() >= opening) {
                    byName.getOrDefault(known.get(open.pop()).tag().name(), same)
                            .pop();
                }
            }
        }
    }

    private String mark(String markdown) {
        TreeMap<Integer, Integer> numbers = new TreeMap<>();
        unknown.forEach(use -> numbers.put(use.tag().start(), -1));
        for (int i = 0; i < known.size(); i++) {
            boolean stray = known.get(i).tag().kind() == Kind.CLOSING && !partners.containsKey(i);
            numbers.put(known.get(i).tag().start(), stray ? -1 : i);
        }
        StringBuilder out = new StringBuilder();
        int done = 0;
        int lost = 0;
        for (Map.Entry<Integer, Integer> entry : numbers.entrySet()) {
            int start = entry.getKey();
            int number = entry.getValue();
            out.append(markdown, done, start);
            if (number < 0) {
                // Text, even where it would read as an HTML tag.
                out.append(markdown.charAt(start + 2) == '<' ? "{{&lt;" : "{{%");
                done = start + 3;
            } else {
                Use use = known.get(number);
                out.append(Placeholders.of(number, partners.containsKey(number)));
                done = use.tag().end();
                int line = use.line() - lost;
                lost += Html.lineBreaks(markdown, start, done);
                lostLines.put(line, lost);
            }
        }
        return out.append(markdown, done, markdown.length()).toString();
    }

    private static BitSet code(String markdown, Syntax syntax) {
        BitSet code = new BitSet();
        for (Node node : Syntax.flatten(syntax.parse(markdown))) {
            List<SourceSpan> spans = node.getSourceSpans();
            if (node instanceof Code
                    || node instanceof FencedCodeBlock
                    || node instanceof IndentedCodeBlock
                    || (node instanceof HtmlBlock html
                            && isCodeElement(html.getLiteral().stripLeading()))) {
                spans.forEach(span -> code.set(span.getInputIndex(), span.getInputIndex() + span.getLength()));
            } else if (node.getPrevious() instanceof HtmlInline html
                    && isCodeElement(html.getLiteral())
                    && !spans.isEmpty()) {
                code.set(
                        spans.get(0).getInputIndex(),
                        spans.get(0).getInputIndex() + spans.get(0).getLength());
            }
        }
        return code;
    }

    private static boolean isCodeElement(String html) {
        return html.regionMatches(true, 0, "<pre", 0, 4) || html.regionMatches(true, 0, "<code", 0, 5);
    }
}
