/** What the theme needs from the packages beside it. */
@NullMarked
package velour.theme.internal;

import org.jspecify.annotations.NullMarked;
