/** Grav, with the plugins that its skeletons come with. */
@NullMarked
package velour.app.projects.internal.grav;

import org.jspecify.annotations.NullMarked;
