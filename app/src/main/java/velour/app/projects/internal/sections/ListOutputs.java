package velour.app.projects.internal.sections;

import java.util.List;

/**
 * What a tool publishes below the URL of a list.
 *
 * @param size how many entries a page of it has; 0 if it has one page only
 * @param word what stands before the number of a page
 * @param feeds the names of its feeds
 */
public record ListOutputs(int size, String word, List<String> feeds) {}
