/** A vault of Obsidian, as Obsidian Publish would show it. */
@NullMarked
package velour.app.projects.internal.obsidian;

import org.jspecify.annotations.NullMarked;
