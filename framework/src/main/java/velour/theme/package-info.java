/** Themes: Pebble templates and assets, found file by file in a theme, its parents and the folders of modules. */
@NullMarked
package velour.theme;

import org.jspecify.annotations.NullMarked;
