/** The second room of the content engine: it turns one file into a page's facts and its body, with no look at others. */
@NullMarked
package velour.content.internal.read;

import org.jspecify.annotations.NullMarked;
