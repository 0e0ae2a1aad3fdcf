/** The write API: source files under {@code /api/sources}, for editors and scripts. */
@NullMarked
package velour.app.sources;

import org.jspecify.annotations.NullMarked;
