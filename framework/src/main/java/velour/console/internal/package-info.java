/** Runs a command line. Not for users, who call {@code Velour.run}. */
@NullMarked
package velour.console.internal;

import org.jspecify.annotations.NullMarked;
