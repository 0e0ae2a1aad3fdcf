/** The application, its providers, and the few facts about a site that every feature needs. */
@NullMarked
package velour.kernel;

import org.jspecify.annotations.NullMarked;
