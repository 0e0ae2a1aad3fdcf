package velour.content.internal.read;

import java.util.List;
import velour.support.internal.Node;

/**
 * What the site's files say about one page. When this changes, the page is read again.
 *
 * @param defaults of the folders above it, the nearest first
 * @param withheld whether one of those has a file that cannot be read, and that may have hidden the page
 */
public record PageContext(Languages.FileName name, List<Node.Mapping> defaults, boolean withheld) {}
