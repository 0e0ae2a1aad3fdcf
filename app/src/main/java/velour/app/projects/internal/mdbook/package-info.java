/** mdBook. */
@NullMarked
package velour.app.projects.internal.mdbook;

import org.jspecify.annotations.NullMarked;
