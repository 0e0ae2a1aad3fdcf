/** The peers that Velour is measured against, and what the measurements add to Velour. */
@NullMarked
package bench;

import org.jspecify.annotations.NullMarked;
