package velour.content;

/**
 * Something in a file that only a trusted author should add: HTML or a URL that {@code content.html=sanitize} would
 * remove, or in another tool's project, text that brings out a further file. See {@link WorkingCopy#unsafeMarkup}.
 *
 * @param line of the file; what comes from embedded text has the line that embeds it
 * @param description for its author, such as {@code the attribute onclick}
 * @param markup all of it that decides what it does. Where two versions of a file have the same, it was not changed
 * @param revealsFile whether it includes or publishes another file of a project. The page's HTML, its problems and
 *     the other findings may then quote that file, so show an author who may not add this nothing but such findings
 */
public record UnsafeMarkup(int line, String description, String markup, boolean revealsFile) {}
