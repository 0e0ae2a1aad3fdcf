/**
 * What {@code serve --dev} does after an edit to code or settings: {@code Reloader} closes the application and starts
 * another, behind a port that stays open. Nothing here is loaded without that flag.
 */
@NullMarked
package velour.reload.internal;

import org.jspecify.annotations.NullMarked;
