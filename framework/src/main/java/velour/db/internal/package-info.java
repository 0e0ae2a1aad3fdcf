/** The addresses of servers, which the database and the cache share. */
@NullMarked
package velour.db.internal;

import org.jspecify.annotations.NullMarked;
