/** Checks the records that requests are bound to, by their Jakarta Validation annotations. */
@NullMarked
package velour.app.validation;

import org.jspecify.annotations.NullMarked;
