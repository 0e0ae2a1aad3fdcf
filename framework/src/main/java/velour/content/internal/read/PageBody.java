package velour.content.internal.read;

import org.jspecify.annotations.Nullable;

/** A page's Markdown, with the line of the file where it starts. Only a page of another tool has a manner. */
public record PageBody(String text, int firstLine, @Nullable BodyManner manner) {
    public PageBody(String text, int firstLine) {
        this(text, firstLine, null);
    }

    /** The line of the file for a line of the text, which is counted from 0. */
    public int fileLine(int line) {
        return firstLine
                + (manner == null || manner.lines().isEmpty()
                        ? line
                        : manner.lines().get(Math.min(line, manner.lines().size() - 1)));
    }
}
