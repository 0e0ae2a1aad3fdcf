/** The key-value {@link velour.cache.Cache}, its tags, and its memory, file and Redis drivers. */
@NullMarked
package velour.cache;

import org.jspecify.annotations.NullMarked;
