/** MkDocs, with Material and the common extensions of Python-Markdown. */
@NullMarked
package velour.app.projects.internal.mkdocs;

import org.jspecify.annotations.NullMarked;
