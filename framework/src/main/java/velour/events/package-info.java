/** Publish and subscribe, by typed key or by plain name. */
@NullMarked
package velour.events;

import org.jspecify.annotations.NullMarked;
