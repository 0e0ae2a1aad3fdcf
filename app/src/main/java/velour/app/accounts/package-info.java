/**
 * Accounts, signing in, and the frame of the admin. With {@code admin.enabled} off there is only the {@code account:}
 * commands.
 *
 * <p>A feature adds to the admin from a provider that {@code Cms} lists after {@link
 * velour.app.accounts.AccountsProvider}, with the types in {@code velour.app.accounts.internal}:
 *
 * <pre>{@code
 * public void boot(Application app) {
 *     if (!app.has(AdminArea.class)) {
 *         return; // The admin is off.
 *     }
 *     AdminArea admin = app.get(AdminArea.class);
 *     admin.menu("Pages", "", Access.EDITOR);
 *     admin.files("/editor", "velour/app/admin/files");
 *     admin.route("GET", "", Access.EDITOR, request -> admin.page(request, "velour/app/admin/pages", "Pages", Map.of()));
 *     admin.route("PUT", "/api/notes/{path*}", Access.EDITOR, request -> Response.text(Account.of(request).name()));
 * }
 * }</pre>
 *
 * <ul>
 *   <li>Paths start at the admin, which is {@code /admin}, or {@code /_velour/admin} if the site has its own. Make
 *       links with {@code admin.url}, or from {@code admin} in a template and {@code <html data-admin>} in a script.
 *   <li>Any method but GET and HEAD needs the sign-in's token, in the header {@code X-CSRF-Token} or the field
 *       {@code _token}. It is {@code token} in a template and {@code <html data-token>} in a script.
 *   <li>Without a sign-in, a script gets 401 with JSON whose {@code signIn} is the form's URL. After a new sign-in,
 *       {@code GET /session} gives {@code name}, {@code roles} and the new {@code token}. An old token gets 403.
 *   <li>A template is a Pebble resource that extends {@code velour/app/accounts/frame} and fills the blocks
 *       {@code head} and {@code main}; the block {@code layout} set to {@code admin-wide} takes the whole window.
 *       {@code admin.css} has the classes for buttons, fields and notices.
 *   <li>Every script, import map and style element needs {@code nonce="{{ nonce }}"}, and style attributes are
 *       blocked. A response that sets its own {@code Content-Security-Policy} or {@code Cache-Control} keeps it.
 *   <li>Each route needs a row in {@code AdminRoutesTest}. {@code People} signs a test in.
 * </ul>
 */
@NullMarked
package velour.app.accounts;

import org.jspecify.annotations.NullMarked;
