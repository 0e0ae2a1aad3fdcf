/** What the site shares with the rest of the framework. Not for users. */
@NullMarked
package velour.site.internal;

import org.jspecify.annotations.NullMarked;
