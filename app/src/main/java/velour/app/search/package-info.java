/** Full-text search over the visible pages, on a Lucene index in memory. */
@NullMarked
package velour.app.search;

import org.jspecify.annotations.NullMarked;
