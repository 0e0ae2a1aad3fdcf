/** Turns source files into a site: drivers, pages, the immutable index, links and Markdown. */
@NullMarked
package velour.content;

import org.jspecify.annotations.NullMarked;
