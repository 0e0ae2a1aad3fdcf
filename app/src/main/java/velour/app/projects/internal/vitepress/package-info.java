/** Opens a project of VitePress. */
@NullMarked
package velour.app.projects.internal.vitepress;

import org.jspecify.annotations.NullMarked;
