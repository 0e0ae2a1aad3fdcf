package velour.app.projects.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;

/** Brings the text of other files into one page: never in a circle, and never without end. */
public final class Inclusion {
    private static final int DEEPEST = 10;
    private static final int MOST_FILES = 2000;
    private static final int MOST_TEXT = 8 << 20;

    private final ProjectPage page;
    private final String outside;
    private final Deque<String> open = new ArrayDeque<>();
    private int files;
    private int length;

    /** @param outside tells how the tool's configuration can name a folder outside the project, or is empty */
    public Inclusion(ProjectPage page, String outside) {
        this.page = page;
        this.outside = outside;
    }

    /**
     * What the function makes of a file's text; it may include more. Empty, with a note, if that cannot be had.
     *
     * @param part names the lines or the region that is wanted, as a file may include another part of itself
     * @param written the directive as the page has it
     */
    public String of(String file, String part, String written, UnaryOperator<String> use) {
        String key = file + "\n" + part;
        if (open.contains(key) || open.size() >= DEEPEST || ++files > MOST_FILES || length > MOST_TEXT) {
            return refuse(written, "includes form a circle, or are too many. Include less.");
        }
        open.push(key);
        page.includesPart(file, part);
        try {
            String text = page.project().text(file).orElse(null);
            if (text == null) {
                return refuse(
                        written,
                        file.startsWith("../")
                                ? "its file is missing, or lies outside the project. "
                                        + (outside.isEmpty() ? "Move it inside." : outside)
                                : file + " is missing, or is a dotfile. Check the path.");
            }
            String made =
                    text.indexOf('\0') >= 0 ? refuse(written, file + " is not text. Link to it.") : use.apply(text);
            length += made.length();
            return made;
        } catch (ProjectException e) {
            return refuse(written, e.file() + ":" + e.line() + ": " + e.problem());
        } finally {
            open.pop();
        }
    }

    /** Notes why a directive gives nothing, and returns that. */
    public String refuse(String written, String reason) {
        page.note(written, "an include is left out: " + reason);
        return "";
    }

    /** The lines from one to another, counted from 1 and both kept. Like all below, it ends with no line break. */
    public static String lines(String text, int from, int to) {
        int first = Math.max(1, from);
        return text.lines().skip(first - 1L).limit(Math.max(0, to - first + 1L)).collect(Collectors.joining("\n"));
    }

    /** The lines between the first that starts a region and the next that ends it; none if none starts it. */
    public static String region(String text, Predicate<String> starts, Predicate<String> ends) {
        return text.lines()
                .dropWhile(starts.negate())
                .skip(1)
                .takeWhile(ends.negate())
                .collect(Collectors.joining("\n"));
    }

    /** Without the lines that pass the test, such as the marks of regions. */
    public static String without(String text, Predicate<String> dropped) {
        return text.lines().filter(dropped.negate()).collect(Collectors.joining("\n"));
    }

    /** Without the indentation that all lines share. */
    public static String dedent(String text) {
        int shared = text.lines()
                .filter(line -> !line.isBlank())
                .mapToInt(line -> line.length() - line.stripLeading().length())
                .min()
                .orElse(0);
        List<String> lines = new ArrayList<>();
        text.lines().forEach(line -> lines.add(line.substring(Math.min(shared, line.length()))));
        return String.join("\n", lines);
    }

    /** With a margin before each line. */
    public static String indent(String text, String margin) {
        return text.lines().map(margin::concat).collect(Collectors.joining("\n"));
    }
}
