/** What the admin's features share: routes behind a role, the signed-in account, and the frame of their pages. */
@NullMarked
package velour.app.accounts.internal;

import org.jspecify.annotations.NullMarked;
