package velour.content.internal.index;

import java.util.Set;
import velour.content.internal.read.SiteFiles;

/**
 * What a view is made from besides its pages. When any of it changes, so does the view.
 *
 * @param veiled the site paths that site files link to, and where a page stands that the audience may not see
 * @param locked whether there are pages, and all are for other readers
 */
public record Surroundings(SiteFiles files, AssetTable assets, Set<String> veiled, boolean locked) {}
