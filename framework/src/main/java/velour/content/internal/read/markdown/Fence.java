package velour.content.internal.read.markdown;

import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;

/**
 * What follows the opening fence of a block of code.
 *
 * @param marked the lines to stress, counted from 1
 * @param firstNumber of the first line, or -1 if lines are not numbered
 */
public record Fence(String language, String title, BitSet marked, int firstNumber) {
    private static final int LONGEST = 1000;
    private static final Pattern LANGUAGE = Pattern.compile("[{.\\s]*+([^\\s,{}:\\[]*+)");
    private static final Pattern OPTION = Pattern.compile("\\[(?<title>(?:[^\\[\\]]|\\[[^\\[\\]]*+])++)]"
            + "|\\{(?<lines>[\\d,\\s-]++)}"
            + "|(?<name>[A-Za-z][\\w-]*+)(?:=(?:\"(?<double>[^\"]*+)\"|'(?<single>[^']*+)'|\\[(?<list>[^]]*+)]"
            + "|(?<bare>[^\\s,{}]*+(?: \\d[\\d-]*+)*+)))?");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9}+)(?:\\s*+-\\s*+(\\d{1,9}+))?");

    public static Fence of(FencedCodeBlock code) {
        String whole = Objects.requireNonNullElse(code.getInfo(), "");
        Matcher first = LANGUAGE.matcher(whole);
        String word = first.lookingAt() ? first.group(1) : "";
        if (word.length() == whole.length() && !word.contains("=")) {
            return new Fence(word, "", new BitSet(0), -1);
        }
        boolean named = !word.contains("=")
                && !(whole.startsWith("{") && RANGE.matcher(word).matches());
        String options = whole.substring(named ? first.end() : 0);
        int lines = Html.lineBreaks(code.getLiteral(), 0, code.getLiteral().length()) + 1;
        String title = "";
        BitSet marked = new BitSet();
        int number = -1;
        int start = -1;
        Matcher option = OPTION.matcher(options).region(0, Math.min(options.length(), LONGEST));
        while (option.find()) {
            String name = Objects.requireNonNullElse(
                    option.group("name"), option.group("title") != null ? "title" : "hl_lines");
            String value = value(option);
            switch (name.toLowerCase(Locale.ROOT)) {
                case "title", "filename" -> title = value.strip();
                case "hl_lines" -> mark(value, lines, marked);
                case "linenums", "linenos", "line-numbers", "showlinenumbers" ->
                    number = value.equals("false") ? -1 : number(value);
                case "linenostart" -> start = number(value);
                default -> {}
            }
        }
        return new Fence(named ? word : "", title, marked, number >= 0 && start >= 0 ? start : number);
    }

    /** Whether single lines need markup. */
    public boolean hasLines() {
        return firstNumber >= 0 || !marked.isEmpty();
    }

    /** For a tab. */
    String label() {
        return !title.isEmpty() ? title : !language.isEmpty() ? language : "Code";
    }

    private static String value(Matcher option) {
        for (int group = option.groupCount(); group > 0; group--) {
            if (option.group(group) != null && option.start(group) != option.start("name")) {
                return option.group(group);
            }
        }
        return "";
    }

    private static void mark(String ranges, int lines, BitSet marked) {
        for (Matcher range = RANGE.matcher(ranges); range.find(); ) {
            int from = Integer.parseInt(range.group(1));
            int to = Math.min(lines, range.group(2) == null ? from : Integer.parseInt(range.group(2)));
            if (from <= to) {
                marked.set(from, to + 1);
            }
        }
    }

    private static int number(String value) {
        Matcher digits = RANGE.matcher(value);
        return digits.lookingAt() ? Integer.parseInt(digits.group(1)) : 1;
    }
}
