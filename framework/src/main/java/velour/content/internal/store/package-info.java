/** The first room of the content engine: bytes by path, and what a path's name says. It knows nothing of Markdown. */
@NullMarked
package velour.content.internal.store;

import org.jspecify.annotations.NullMarked;
