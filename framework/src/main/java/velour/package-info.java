/** The way in: {@link velour.Velour} puts the core providers together. */
@NullMarked
package velour;

import org.jspecify.annotations.NullMarked;
