/** Drop-in modules: their manifests and versions, and how they are discovered, compiled, loaded and closed. */
@NullMarked
package velour.module;

import org.jspecify.annotations.NullMarked;
