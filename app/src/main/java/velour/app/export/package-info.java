/** The export command: a static copy of the site for a plain file server. */
@NullMarked
package velour.app.export;

import org.jspecify.annotations.NullMarked;
