/** The seam through which another tool's project is opened as it is. Start at {@link velour.content.format.SiteFormat}. */
@NullMarked
package velour.content.format;

import org.jspecify.annotations.NullMarked;
