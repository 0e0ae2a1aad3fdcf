/**
 * The editor at {@code /admin}, and the commands {@code page:move} and {@code page:delete}. Every change that a person
 * asks for passes {@code SaveGuard}, and what it replaces goes into {@code History}. The browser's part is in the
 * resources, under {@code files/}.
 */
@NullMarked
package velour.app.admin;

import org.jspecify.annotations.NullMarked;
