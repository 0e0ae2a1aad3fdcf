package velour.content.internal.read.matter;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;
import velour.support.internal.Yaml;

/**
 * The keys at the top of a page, and where they stand in its text.
 *
 * @param start where the keys begin, after any opening fence
 * @param end where they end, before any closing fence
 * @param bodyStart where the Markdown begins
 */
public record FrontMatter(Format format, Node.Mapping keys, int start, int end, int bodyStart) {
    /** The ways to write front matter. */
    public enum Format {
        NONE,
        YAML,
        TOML,
        JSON
    }

    private static final FrontMatter ABSENT = new FrontMatter(Format.NONE, new Node.Mapping(Map.of(), 1), 0, 0, 0);
    private static final Pattern KEY =
            Pattern.compile("(?m)^[ \\t]*+[\"']?[\\p{L}_][\\p{L}\\d_.-]*+[\"']?[ \\t]*+[:=](?!//)");
    private static final Pattern PAIR = Pattern.compile("(?md)^([\\w-]++:[ \\t]++)([^\\s\"'{|>&#].*+)");

    /**
     * Reads text whose lines end in LF.
     *
     * @throws SyntaxException with the line in the whole text
     */
    public static FrontMatter of(String text, int maxDepth) {
        return of(text, maxDepth, false);
    }

    /** The same, but YAML may repeat a key if the last is to win, as it does for most other tools. */
    public static FrontMatter of(String text, int maxDepth, boolean lastKeyWins) {
        int open = skipSpace(text, 0);
        if (text.startsWith("{", open) && text.startsWith("\"", skipSpace(text, open + 1))) {
            return JacksonFormats.json(text, open, maxDepth);
        }
        if (text.startsWith("{}\n", open)) {
            return new FrontMatter(Format.JSON, ABSENT.keys, open, open + 2, open + 3);
        }
        if (isFence(text, open, "---")) {
            return fenced(text, open, Format.YAML, maxDepth, lastKeyWins);
        }
        return isFence(text, open, "+++") ? fenced(text, open, Format.TOML, maxDepth, false) : ABSENT;
    }

    /** The line, counted from 1, that holds this offset. */
    public static int lineAt(String text, int offset) {
        int line = 1;
        for (int i = 0; i < offset; i++) {
            if (text.charAt(i) == '\n') {
                line++;
            }
        }
        return line;
    }

    // A page may also open with a rule. What looks like keys must parse, though: it may say that the page is a draft.
    private static FrontMatter fenced(String text, int open, Format format, int maxDepth, boolean lastKeyWins) {
        boolean yaml = format == Format.YAML;
        String fence = yaml ? "---" : "+++";
        int start = nextLine(text, open);
        int end = start;
        while (end < text.length() && !isFence(text, end, fence) && !(yaml && isFence(text, end, "..."))) {
            end = nextLine(text, end);
        }
        if (end == text.length()) {
            if (KEY.matcher(text).region(skipComments(text, start), end).lookingAt()) {
                throw new SyntaxException(
                        lineAt(text, open), "the front matter is never closed. End it with a line of " + fence + ".");
            }
            return ABSENT;
        }
        // Blank lines in place of the opening make the parsers count lines as the file does.
        String block = "\n".repeat(lineAt(text, start) - 1) + text.substring(start, end);
        try {
            Node keys = yaml ? yaml(block, maxDepth, lastKeyWins) : JacksonFormats.toml(block, maxDepth);
            if (keys instanceof Node.Mapping mapping) {
                return new FrontMatter(format, mapping, start, end, nextLine(text, end));
            }
            throw new SyntaxException(keys.line(), "front matter holds keys with values. Write them as key: value.");
        } catch (SyntaxException e) {
            if (!yaml || KEY.matcher(block).find()) {
                throw e;
            }
            return ABSENT;
        }
    }

    /** Reads YAML, and forgives text that should have had quotes. */
    public static Node yaml(String block, int maxDepth) {
        return yaml(block, maxDepth, false);
    }

    private static Node yaml(String block, int maxDepth, boolean lastKeyWins) {
        try {
            Node flat = maxDepth > 1 ? FlatYaml.parse(block) : null;
            return flat != null ? flat : Yaml.parse(block, maxDepth, lastKeyWins);
        } catch (SyntaxException e) {
            // Text pasted from a web page has no-break spaces.
            String mended = PAIR.matcher(block.replace('\u00A0', ' '))
                    .replaceAll(pair -> Matcher.quoteReplacement(pair.group(1) + quoteProse(pair.group(2))));
            if (mended.equals(block)) {
                throw e;
            }
            return Yaml.parse(mended, maxDepth, lastKeyWins);
        }
    }

    /** Quotes what people mean as text and YAML refuses: {@code Tea: a primer}, {@code [WIP] Tea}, {@code @home}. */
    private static String quoteProse(String value) {
        String text = value.strip();
        int comment = text.indexOf(" #");
        String bare = comment < 0 ? text : text.substring(0, comment).strip();
        boolean prose = bare.startsWith("[")
                ? bare.contains("] ") && !bare.endsWith("]") && !bare.endsWith(",")
                : bare.contains(": ")
                        || bare.endsWith(":")
                        || bare.startsWith("@")
                        || bare.startsWith("`")
                        || bare.startsWith("%")
                        || (bare.startsWith("*") && bare.lastIndexOf('*') > 0);
        return prose ? "'" + text.replace("'", "''") + "'" : value;
    }

    private static boolean isFence(String text, int at, String fence) {
        return text.startsWith(fence, at)
                && text.substring(at + 3, nextLine(text, at))
                        .replace('\u00A0', ' ')
                        .isBlank();
    }

    static int nextLine(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end + 1;
    }

    private static int skipComments(String text, int from) {
        int at = from;
        while (text.startsWith("#", at)) {
            at = nextLine(text, at);
        }
        return skipSpace(text, at);
    }

    /** The first offset from here on that holds no white space. */
    public static int skipSpace(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at;
    }
}
