/** Zola: its sections, its slugs, and its shortcodes and components. */
@NullMarked
package velour.app.projects.internal.zola;

import org.jspecify.annotations.NullMarked;
