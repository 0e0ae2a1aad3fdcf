/** Sizes and smaller copies for the images that lie beside pages. */
@NullMarked
package velour.app.images;

import org.jspecify.annotations.NullMarked;
