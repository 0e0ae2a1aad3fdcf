/** Dependency injection: {@link velour.container.Container} builds services from their constructors. */
@NullMarked
package velour.container;

import org.jspecify.annotations.NullMarked;
