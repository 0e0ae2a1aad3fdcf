/** What several features share, and what providers hand to their commands in place of the application. */
@NullMarked
package velour.app.internal;

import org.jspecify.annotations.NullMarked;
