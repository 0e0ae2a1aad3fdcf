package velour.content.internal.read.matter;

import velour.support.internal.Node;

/** Reads a data file by its type. */
public final class DataFiles {
    private DataFiles() {}

    /** Throws {@link SyntaxException} if the text is not of that type. */
    public static Node parse(String type, String text, int maxDepth) {
        return switch (type) {
            case "json" -> JacksonFormats.wholeJson(text, maxDepth);
            case "toml" -> JacksonFormats.toml(text, maxDepth);
            case "csv", "tsv" -> Spreadsheet.parse(text);
            default -> FrontMatter.yaml(text, maxDepth);
        };
    }
}
