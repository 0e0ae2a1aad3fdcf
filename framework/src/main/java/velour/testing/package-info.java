/** The real application in memory, for tests. It needs no particular test framework. */
@NullMarked
package velour.testing;

import org.jspecify.annotations.NullMarked;
