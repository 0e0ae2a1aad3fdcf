/** The two exceptions that every other package shares. */
@NullMarked
package velour.support;

import org.jspecify.annotations.NullMarked;
