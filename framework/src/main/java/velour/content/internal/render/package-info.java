/** The fourth room of the content engine: a body and a view become HTML, within a budget. It knows no theme. */
@NullMarked
package velour.content.internal.render;

import org.jspecify.annotations.NullMarked;
