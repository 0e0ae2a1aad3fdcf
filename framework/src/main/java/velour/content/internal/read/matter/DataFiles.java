package velour.content.internal.read.matter;

import java.util.regex.Pattern;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads a data file by its type. */
public final class DataFiles {
    private static final Pattern CELL_END = Pattern.compile("[,;\\t\\n]");
    private static final Pattern VALUE_END = Pattern.compile("[,\\n]\\s*+");

    private DataFiles() {}

    /** Throws {@link SyntaxException} if the text is not of that type, or holds too many values to keep in memory. */
    public static Node parse(String type, String text, int maxDepth, int mostValues) {
        // Told before parsing, which takes a hundred times the memory that the text does.
        boolean table = type.equals("csv") || type.equals("tsv");
        requireAtMost(
                mostValues,
                (table ? CELL_END : VALUE_END).matcher(text).results().count());
        return switch (type) {
            case "json" -> JacksonFormats.wholeJson(text, maxDepth);
            case "toml" -> JacksonFormats.toml(text, maxDepth);
            case "csv", "tsv" -> Spreadsheet.parse(text, mostValues);
            default -> FrontMatter.yaml(text, maxDepth);
        };
    }

    static void requireAtMost(int mostValues, long values) {
        if (values > mostValues) {
            throw new SyntaxException(
                    1, "the file has more than " + mostValues + " values. Shorten it, or raise content.max_nodes.");
        }
    }
}
