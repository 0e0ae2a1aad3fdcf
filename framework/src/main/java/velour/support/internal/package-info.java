/** Text, YAML, JSON, paths and file watching, as several packages need them. Not for users. */
@NullMarked
package velour.support.internal;

import org.jspecify.annotations.NullMarked;
