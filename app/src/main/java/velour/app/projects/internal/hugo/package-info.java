/** Hugo: its configuration, its tree of content, its addresses and its built-in shortcodes. */
@NullMarked
package velour.app.projects.internal.hugo;

import org.jspecify.annotations.NullMarked;
