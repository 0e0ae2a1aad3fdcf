/** What the tools that build a site from a tree of sections have in common: menus, listings, feeds and taxonomies. */
@NullMarked
package velour.app.projects.internal.sections;

import org.jspecify.annotations.NullMarked;
