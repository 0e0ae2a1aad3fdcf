/** Jekyll, with kramdown, the plain part of Liquid, and the menus of the common themes. */
@NullMarked
package velour.app.projects.internal.jekyll;

import org.jspecify.annotations.NullMarked;
