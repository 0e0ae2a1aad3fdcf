package velour.app.projects.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.internal.WebText;

/** Rewrites Markdown, and leaves its code alone: fences, code spans, indented code, and {@code pre} and {@code code}. */
public final class Prose {
    private static final Pattern HOLDS_BLOCKS =
            Pattern.compile("\\s*+(?:[-+*:>]\\s|\\d++[.)]\\s|!!!|\\?\\?\\?|===|:::|///|\\[\\^|<|\\{)");
    private static final Pattern INLINE = Pattern.compile("\\\\.|`++|(?i:<(pre|code)[\\s>])");
    private static final Pattern SPAN_END = Pattern.compile("`++|\\n[ \\t>]*+\\n");
    private static final Pattern MARK = Pattern.compile("[\\\\`*_\\[\\]{}|~$%]");
    private static final int LONGEST_SPAN = 10_000;

    /** What takes the place of the text from a match's start up to an end, which is not before the match's own. */
    public record Replacement(int end, String text) {}

    private Prose() {}

    /** Replaces each match that starts outside code with the text that the function gives, which is taken as it is. */
    public static String replace(String markdown, Pattern pattern, Function<MatchResult, String> replacement) {
        return replaceFrom(markdown, pattern, (match, text) -> new Replacement(match.end(), replacement.apply(match)));
    }

    /** The same for what only the function can tell the end of, such as nested brackets. It is given the Markdown too. */
    public static String replaceFrom(
            String markdown, Pattern pattern, BiFunction<MatchResult, String, Replacement> replacement) {
        Matcher match = pattern.matcher(markdown);
        if (!match.find()) {
            return markdown;
        }
        BitSet code = code(markdown);
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (boolean found = true; found; ) {
            int start = match.start();
            if (code.get(start)) {
                found = match.find(code.nextClearBit(start));
            } else {
                Replacement made = replacement.apply(match, markdown);
                out.append(markdown, done, start).append(made.text());
                done = made.end();
                found = done > match.end() ? match.find(done) : match.find();
            }
        }
        return out.append(markdown, done, markdown.length()).toString();
    }

    /** The same in code too, as a template language would. */
    public static String replaceEverywhere(String text, Pattern pattern, Function<MatchResult, String> replacement) {
        return pattern.matcher(text).replaceAll(match -> Matcher.quoteReplacement(replacement.apply(match)));
    }

    /** Which characters are code. */
    public static BitSet code(String markdown) {
        List<String> lines = List.of(markdown.split("\n", -1));
        BitSet blocks = new BitSet();
        CodeBlock.spans(lines).forEach(span -> blocks.set(span.first(), span.last() + 1));
        markIndented(lines, blocks);
        BitSet code = new BitSet();
        for (int i = 0, at = 0; i < lines.size(); at += lines.get(i++).length() + 1) {
            code.set(at, at + lines.get(i).length(), blocks.get(i));
        }
        markInline(markdown, code);
        return code;
    }

    /** Whether a level-1 heading opens the text, so that Velour will take it for the title. */
    public static boolean opensWithTitle(String markdown) {
        String text = markdown.replaceFirst(
                "\\A(?:\\s++|<!--(?s:.*?)-->|<style(?s:.*?)</style>|\\[?!\\[.*+|<(?!h1).*+)*+", "");
        return Pattern.compile("#[ \\t]|<h1|.++\\n=++[ \\t]*+(?:\\n|\\z)")
                .matcher(text)
                .lookingAt();
    }

    /** Text that stays text, both in Markdown and in HTML. */
    public static String literal(String text) {
        return replaceEverywhere(
                WebText.escapeHtml(text),
                MARK,
                mark -> "&#" + (int) mark.group().charAt(0) + ";");
    }

    // Below a list item, a tab, a callout or a tag, indented text is more of the same.
    private static void markIndented(List<String> lines, BitSet blocks) {
        int codeFrom = 4;
        boolean afterBlank = true;
        boolean inCode = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace("\t", "    ");
            int indent = line.length() - line.stripLeading().length();
            if (!line.isBlank() && !blocks.get(i)) {
                inCode = (afterBlank || inCode) && indent >= codeFrom;
                blocks.set(i, inCode);
                boolean holds = HOLDS_BLOCKS.matcher(line).lookingAt();
                if (!inCode && (afterBlank || holds)) {
                    codeFrom = indent + (holds ? 8 : 4);
                }
            }
            afterBlank = line.isBlank();
        }
    }

    private static void markInline(String markdown, BitSet code) {
        Matcher mark = INLINE.matcher(markdown);
        Matcher closing = SPAN_END.matcher(markdown);
        for (int at = 0; at < markdown.length() && mark.find(at); ) {
            int start = mark.start();
            int end = -1;
            int block = code.nextSetBit(start);
            int limit = Math.min(block < 0 ? markdown.length() : block, start + LONGEST_SPAN);
            if (limit >= mark.end() && mark.group(1) != null) {
                int close = markdown.substring(start, limit).indexOf("</" + mark.group(1));
                end = close < 0 ? -1 : start + close;
            } else if (limit >= mark.end() && markdown.charAt(start) == '`') {
                closing.region(mark.end(), limit);
                while (end < 0 && closing.find() && closing.group().startsWith("`")) {
                    end = closing.group().equals(mark.group()) ? closing.end() : -1;
                }
            }
            if (end > 0) {
                code.set(start, end);
            }
            at = Math.max(end, mark.end());
        }
    }
}
