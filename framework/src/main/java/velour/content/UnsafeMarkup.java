package velour.content;

/**
 * HTML or a URL that {@code content.html=sanitize} would remove.
 *
 * @param line of the file; what comes from embedded text has the line that embeds it
 * @param description for its author, such as {@code the attribute onclick}
 * @param markup all of it that decides what it does. Where two versions of a file have the same, it was not changed
 * @param revealsFile whether it includes or publishes another file of a project. All else that is said of the page may
 *     then quote that file, the other descriptions too
 */
public record UnsafeMarkup(int line, String description, String markup, boolean revealsFile) {}
