/** What every other package may share: two exceptions, and the reading of a {@code srcset}. */
@NullMarked
package velour.support;

import org.jspecify.annotations.NullMarked;
