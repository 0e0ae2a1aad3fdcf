package velour.content.internal.read.markdown;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Text;

/** Numbers the {@link Placeholders} of one page and of all that it embeds, and puts HTML in their places. */
public final class Expansion {
    private static final int MAX_DEPTH = 32;
    private static final Pattern BLOCK = Pattern.compile(
            "(?i)\\s*+<(?:div|figure|aside|section|details|blockquote|pre|table|[uod]l|p|h[1-6r]|nav|form)[\\s>/]");

    /** Gives the HTML for a placeholder. The body is null unless it opens a pair. */
    public interface Runner {
        String run(int number, @Nullable String body);
    }

    private record Open(int number, int offset, boolean startsParagraph) {}

    /** From the number of each half of a pair to that of the other. */
    private final Map<Integer, Integer> partners = new HashMap<>();

    private int count;

    /** Returns the first of so many new numbers. */
    public int reserve(int numbers) {
        count += numbers;
        return count - numbers;
    }

    public String placeholder(int number) {
        return Placeholders.of(number, isPaired(number));
    }

    void pair(int opening, int closing) {
        partners.put(opening, closing);
        partners.put(closing, opening);
    }

    boolean isPaired(int number) {
        return partners.containsKey(number);
    }

    /** Replaces the placeholders, innermost first. Inside a tag, where only text may stand, output is escaped. */
    public String expand(String html, Runner runner) {
        if (count == 0) {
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
            if (number >= count || (inTag && partner != null)) {
                continue;
            }
            if (inTag) {
                out.append(Text.escapeHtml(Html.text(runner.run(number, null)).strip()));
            } else if (partner == null) {
                done += put(out, runner.run(number, null), startsParagraph && endsParagraph, false);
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
                done += put(out, runner.run(partner, blocks ? "<p>" + body + "</p>" : body), alone, blocks);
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
}
