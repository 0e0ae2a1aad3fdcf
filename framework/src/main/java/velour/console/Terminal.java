package velour.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import velour.support.internal.Json;

/** Where a command writes. Results go to {@link #out()}; everything else goes to {@link #err()}. */
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;

    /** {@code interactive} says that a person is watching, so progress may be drawn. */
    public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** Prints the value as indented JSON. */
    public void json(Object value) {
        try {
            out.println(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "Cannot print a " + value.getClass().getName() + " as JSON", e);
        }
    }

    /** Prints aligned columns. Control characters in a cell become spaces, so that text cannot steer the terminal. */
    public void table(List<String> headings, List<List<String>> rows) {
        int[] widths = headings.stream().mapToInt(String::length).toArray();
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.min(60, Math.max(widths[i], row.get(i).length()));
            }
        }
        printRow(headings, widths);
        rows.forEach(row -> printRow(row, widths));
    }

    /** Starts a count of finished steps, which shows only to a person at a terminal. */
    public Progress progress(String label, long total) {
        return new Progress(label, total);
    }

    private void printRow(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            cells.get(i).chars().forEach(c -> line.append(Character.isISOControl(c) ? ' ' : (char) c));
            line.append(" ".repeat(Math.max(0, widths[i] - cells.get(i).length()) + 2));
        }
        out.println(line.toString().stripTrailing());
    }

    /** A running count on one line, which closing erases. Thread-safe. */
    public final class Progress implements AutoCloseable {
        private final String label;
        private final long total;
        private final AtomicLong done = new AtomicLong();

        private Progress(String label, long total) {
            this.label = label;
            this.total = total;
        }

        /** Counts one finished step. */
        public void step() {
            long count = done.incrementAndGet();
            if (count % Math.max(1, total / 100) == 0) {
                draw("\r" + label + " " + count + "/" + total);
            }
        }

        @Override
        public void close() {
            draw("\r\u001B[K");
        }

        private void draw(String text) {
            if (interactive) {
                err.print(text);
                err.flush();
            }
        }
    }
}
