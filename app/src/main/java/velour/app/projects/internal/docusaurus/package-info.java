/** Opens a project of Docusaurus. */
@NullMarked
package velour.app.projects.internal.docusaurus;

import org.jspecify.annotations.NullMarked;
