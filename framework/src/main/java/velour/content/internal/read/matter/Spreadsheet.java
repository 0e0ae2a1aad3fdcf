package velour.content.internal.read.matter;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads CSV as spreadsheets save it, into a list with a map for each row below the header. */
final class Spreadsheet {
    private static final CsvFactory CSV = new CsvFactory();
    private static final Pattern NAMED_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?\\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern BETWEEN_CELLS = Pattern.compile("\\t|(?!(?<=\\d),\\d)[,;](?! )");
    private static final char NO_SEPARATOR = '\u001F';

    private record Row(List<String> cells, int line) {
        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private Spreadsheet() {}

    static Node parse(String text, int mostValues) {
        Matcher named = NAMED_SEPARATOR.matcher(text);
        List<Row> rows = named.lookingAt()
                ? rows(text.substring(named.end() - 1), named.group(1).charAt(0))
                : rows(text, separator(text));
        // A title above the header has one cell, where the header has several.
        int top = 0;
        while (top < rows.size() && rows.get(top).filled() == 1) {
            top++;
        }
        top = top >= rows.size() || top > 3 ? 0 : top;
        // A short row is filled up to the width of the header.
        DataFiles.requireAtMost(
                mostValues,
                rows.isEmpty() ? 0 : (long) rows.size() * rows.get(top).cells().size());
        List<Node> records = new ArrayList<>();
        for (Row row : rows.subList(Math.min(top + 1, rows.size()), rows.size())) {
            records.add(record(rows.get(top), row));
        }
        return new Node.Sequence(records, 1);
    }

    private static Node record(Row header, Row row) {
        Map<String, Node> cells = new LinkedHashMap<>();
        for (int i = 0; i < Math.max(header.cells().size(), row.cells().size()); i++) {
            String name = i < header.cells().size() ? header.cells().get(i) : "";
            String cell = i < row.cells().size() ? row.cells().get(i) : "";
            if (i >= header.cells().size() && !cell.isEmpty()) {
                throw new SyntaxException(
                        row.line(),
                        "this row has more cells than the header. Put quotes around a cell that holds a separator.");
            }
            // As in YAML, a number or true is one; but a cell is never null.
            Node.Scalar typed = new Node.Scalar(cell, true, row.line());
            Node value = typed.value() == null ? new Node.Scalar(cell, false, row.line()) : typed;
            if (!name.isEmpty() && cells.put(name, value) != null) {
                throw new SyntaxException(header.line(), "two columns are named \"" + name + "\". Rename one.");
            }
        }
        return new Node.Mapping(cells, row.line());
    }

    /** That which is most common in the first line that has any, unless the sheet has one column. */
    private static char separator(String text) {
        String above = "";
        for (String line : QUOTED.matcher(text).replaceAll("_").lines().toList()) {
            Optional<Character> common = Stream.of(',', ';', '\t')
                    .filter(mark -> line.indexOf(mark) >= 0)
                    .max(Comparator.comparingLong(
                            mark -> line.chars().filter(c -> c == mark).count()));
            if (common.isPresent()) {
                // Right below a lone cell, "Tea, green" or "1,5" is the next cell, and not the header under a title.
                return !above.isBlank() && !BETWEEN_CELLS.matcher(line).find() ? NO_SEPARATOR : common.get();
            }
            above = line;
        }
        return ',';
    }

    private static List<Row> rows(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        try (CsvParser parser = CSV.createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            parser.enable(CsvParser.Feature.TRIM_SPACES);
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                Row row = new Row(
                        new ArrayList<>(), Math.max(1, parser.currentLocation().getLineNr()));
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    row.cells().add(parser.getText().replaceAll("^[\\s\\p{Zs}]+|[\\s\\p{Zs}]+$", ""));
                }
                if (row.filled() > 0) {
                    rows.add(row);
                }
            }
        } catch (IOException e) {
            throw JacksonFormats.refusal("CSV", e);
        }
        return rows;
    }
}
