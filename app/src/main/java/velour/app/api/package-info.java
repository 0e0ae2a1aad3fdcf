/** The read-only JSON API for pages. */
@NullMarked
package velour.app.api;

import org.jspecify.annotations.NullMarked;
