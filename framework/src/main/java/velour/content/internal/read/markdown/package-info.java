/** What Velour adds to CommonMark. Nothing here knows about pages or the site. */
@NullMarked
package velour.content.internal.read.markdown;

import org.jspecify.annotations.NullMarked;
