/** What the JSON routes of pages and of search share. Not for modules. */
@NullMarked
package velour.app.api.internal;

import org.jspecify.annotations.NullMarked;
