package velour.content.internal.read;

/** A page's Markdown, with the line of the file where it starts. */
public record PageBody(String text, int firstLine) {}
