/** Finds the format of a project, keeps its translation current, and shows it to the engine as a store. */
@NullMarked
package velour.content.format.internal;

import org.jspecify.annotations.NullMarked;
