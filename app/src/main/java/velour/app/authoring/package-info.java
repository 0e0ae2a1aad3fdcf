/** The commands that start a site, and make, publish and list its pages. */
@NullMarked
package velour.app.authoring;

import org.jspecify.annotations.NullMarked;
