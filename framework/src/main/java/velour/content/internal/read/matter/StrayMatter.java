package velour.content.internal.read.matter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.support.internal.Node;

/**
 * Lines at the top of a page that were surely meant as front matter, but cannot be read as such. They are only ever
 * asked whether the page should be hidden.
 *
 * @param line of the opening fence, counted from 1
 */
public record StrayMatter(int line, Node.Mapping keys) {
    private static final int FURTHEST = 20_000;
    private static final String BLANK = "[\\s\\p{Zs}\\p{Cf}]*+";
    private static final Pattern FENCE = Pattern.compile("(?i)" + BLANK + "(?:(?:-{2,}+|\\+{2,}+|;{3,}+|[—–][—–-]*+)"
            + BLANK + "(?:ya?ml|toml|json)?|\\{)" + BLANK + "(?:#.*+)?");
    private static final Pattern UNOPENED =
            Pattern.compile("(?:title|draft|published|date|layout|tags|readers): .*+(?:\\n(?!---).++)*+\\n---");
    private static final Pattern COMMENT = Pattern.compile("(?s)" + BLANK
            + "(?:<!--.*?-->|%%.*?%%|\\{/\\*.*?\\*/}|\\{#.*?#}"
            + "|\\{%-? *comment\\b.*?endcomment *-?%}|(?:\\[(?://|comment)]: |#|//|<{7}|={7}|import )[^\\n]*+)");
    /** A slip of the finger before the fence, or a byte-order mark that was saved as text. */
    private static final Pattern SLIP = Pattern.compile("[^\\s+-]{1,3}+(?=(?:---|\\+\\+\\+)\\n)");
    /** Where a further key starts in one line of JSON. */
    private static final Pattern NEXT_KEY = Pattern.compile("[{,](?= *+\"[\\w-]++\" *+:)");

    private static final Pattern SPACE = Pattern.compile(BLANK);
    private static final Pattern PAIR = Pattern.compile(
            BLANK + "[\"']?([\\p{L}_][\\w-]*+)[\"']?" + BLANK + "[:：=](?!//)" + BLANK + "[\"']?([^\"'#]*+).*");

    /** Looks past comments and invisible characters for a fence, or something like one, with keys below it. */
    public static Optional<StrayMatter> find(String text) {
        if (text.startsWith("# ") && !mayHaveFence(text)) {
            return Optional.empty();
        }
        if (UNOPENED.matcher(text).lookingAt()) {
            return find("---\n" + text.substring(0, Math.min(text.length(), FURTHEST)));
        }
        Matcher slip = SLIP.matcher(text);
        int at = slip.lookingAt() ? slip.end() : 0;
        if (at == 0 && !mayHaveFence(text)) {
            return Optional.empty();
        }
        for (Matcher comment = COMMENT.matcher(text);
                comment.region(at, text.length()).lookingAt(); ) {
            at = comment.end();
        }
        Matcher space = SPACE.matcher(text).region(at, text.length());
        at = space.lookingAt() ? space.end() : at;
        List<String> lines = text.substring(at, Math.min(text.length(), at + FURTHEST))
                .lines()
                .toList();
        if (lines.isEmpty()
                || !(FENCE.matcher(lines.get(0)).matches()
                        || (lines.get(0).startsWith("{")
                                && NEXT_KEY.matcher(lines.get(0)).lookingAt()))) {
            return Optional.empty();
        }
        int first = FrontMatter.lineAt(text, at);
        Map<String, Node> entries = new LinkedHashMap<>();
        for (int i = 0; i < lines.size() && (i == 0 || !ends(lines.get(i))); i++) {
            for (String part : NEXT_KEY.split(lines.get(i), -1)) {
                Matcher pair = PAIR.matcher(part);
                if (pair.matches()) {
                    // A key that is given twice counts both times: the look-up ignores the spaces.
                    String key = pair.group(1) + " ".repeat(entries.containsKey(pair.group(1)) ? entries.size() : 0);
                    String value = pair.group(2).replaceFirst("[\\s,}]+$", "").strip();
                    entries.put(key, new Node.Scalar(value, true, first + i));
                }
            }
        }
        return entries.isEmpty()
                ? Optional.empty()
                : Optional.of(new StrayMatter(first, new Node.Mapping(entries, first)));
    }

    private static boolean ends(String line) {
        return (FENCE.matcher(line).matches() && !line.contains("{"))
                || line.stripLeading().startsWith("```")
                || line.stripLeading().startsWith("~~~");
    }

    // Asked of every page that has no front matter. Most open with words, or with a heading and then words.
    private static boolean mayHaveFence(String text) {
        int at = 0;
        while (text.startsWith("#", at) || text.startsWith("\n", at)) {
            at = FrontMatter.nextLine(text, at);
        }
        return at < text.length()
                && (!Character.isLetterOrDigit(text.charAt(at)) || text.startsWith("import ", at))
                && ">!*|`".indexOf(text.charAt(at)) < 0;
    }
}
