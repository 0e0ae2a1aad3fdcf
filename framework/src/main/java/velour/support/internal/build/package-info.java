/** A step of the framework's build. It is left out of the jar. */
@NullMarked
package velour.support.internal.build;

import org.jspecify.annotations.NullMarked;
