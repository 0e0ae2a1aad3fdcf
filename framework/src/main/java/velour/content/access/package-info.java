/** Who is asking, which decides the pages that exist for a request. */
@NullMarked
package velour.content.access;

import org.jspecify.annotations.NullMarked;
