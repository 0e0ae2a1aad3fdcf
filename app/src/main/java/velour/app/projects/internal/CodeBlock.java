package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A fenced block of code, at any depth of lists, quotes, tabs and callouts.
 *
 * @param info what follows the opening fence
 * @param lines without the indentation and the quote marks that all of them have
 */
public record CodeBlock(String info, List<String> lines) {
    private static final Pattern OPENING =
            Pattern.compile("((?:[ \\t>]|[-+*:] |\\d{1,9}[.)] ){0,200}+)(`{3,}+(?!.*`)|~{3,}+)[ \\t]*+(.*)");

    /** The lines of one block in a text, from its opening fence to its closing one, or to its last line. */
    record Span(int first, int last, boolean closed, String lead, String fence, String info) {}

    /** The first word of the info, such as {@code rust} in {@code rust,ignore}. */
    public String language() {
        return info.replaceFirst("^[{.\\s]+", "").split("[\\s,{}:\\[]", 2)[0];
    }

    /** The same with these lines marked too, counted from 0. */
    public CodeBlock marking(BitSet marked) {
        String numbers = marked.get(0, lines.size()).stream()
                .mapToObj(line -> Integer.toString(line + 1))
                .collect(Collectors.joining(","));
        return numbers.isEmpty() ? this : new CodeBlock((info.isEmpty() ? "text" : info) + " {" + numbers + "}", lines);
    }

    /** From the first line of each block to its last, counted from 0. */
    public static Map<Integer, Integer> extents(List<String> lines) {
        return spans(lines).stream().collect(Collectors.toMap(Span::first, Span::last));
    }

    /** Replaces each block by what the function makes of it. All else stays as it is. */
    public static String rewrite(String markdown, UnaryOperator<CodeBlock> change) {
        List<String> lines = List.of(markdown.split("\n", -1));
        List<String> out = new ArrayList<>();
        int done = 0;
        for (Span span : spans(lines)) {
            String margin = span.lead().replaceAll("[^>\\t]", " ");
            int end = span.closed() ? span.last() : span.last() + 1;
            CodeBlock block = new CodeBlock(
                    span.info(),
                    lines.subList(span.first() + 1, end).stream()
                            .map(line -> line.substring(shared(margin, line)))
                            .toList());
            CodeBlock changed = change.apply(block);
            if (!changed.equals(block)) {
                out.addAll(lines.subList(done, span.first()));
                out.add(span.lead() + span.fence() + changed.info());
                changed.lines().forEach(line -> out.add(margin + line));
                done = end;
            }
        }
        out.addAll(lines.subList(done, lines.size()));
        return String.join("\n", out);
    }

    /** A block for this code, with a fence that the code cannot close. */
    public static String fenced(String info, String code) {
        String fence = "```";
        while (code.contains(fence)) {
            fence = fence + fence;
        }
        return fence + info + "\n" + code + (code.endsWith("\n") ? "" : "\n") + fence;
    }

    static List<Span> spans(List<String> lines) {
        List<Span> spans = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            Matcher opening = OPENING.matcher(lines.get(at));
            if (opening.matches()) {
                String lead = opening.group(1);
                int last = at;
                boolean closed = false;
                while (!closed
                        && last + 1 < lines.size()
                        && (!lead.contains(">") || lines.get(last + 1).contains(">"))) {
                    closed = closes(lines.get(++last), lead, opening.group(2));
                }
                spans.add(new Span(at, last, closed, lead, opening.group(2), opening.group(3)));
                at = last;
            }
        }
        return spans;
    }

    private static boolean closes(String line, String lead, String fence) {
        String rest = lead.contains(">") ? line.replaceFirst("^[ \\t>]++", "") : line.stripLeading();
        return line.length() - rest.length() < lead.length() + 4
                && rest.startsWith(fence)
                && rest.strip().chars().allMatch(c -> c == fence.charAt(0));
    }

    private static int shared(String margin, String line) {
        int length = 0;
        while (length < Math.min(margin.length(), line.length()) && margin.charAt(length) == line.charAt(length)) {
            length++;
        }
        return length;
    }
}
