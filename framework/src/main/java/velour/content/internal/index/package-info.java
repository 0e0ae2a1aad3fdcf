/** The third room of the content engine: all facts as an immutable view, with its tree and look-ups. It sees no body. */
@NullMarked
package velour.content.internal.index;

import org.jspecify.annotations.NullMarked;
