/** Opens the projects of other tools: the list of formats. Each lies in a package of its own under {@code internal}. */
@NullMarked
package velour.app.projects;

import org.jspecify.annotations.NullMarked;
