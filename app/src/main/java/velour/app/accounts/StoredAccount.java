package velour.app.accounts;

import java.util.Set;
import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.Account;

/**
 * A row of {@code velour_accounts}.
 *
 * @param roles separated by commas
 * @param hash of the password; empty for someone who was invited and has not yet chosen one
 */
record StoredAccount(String id, String name, String roles, String hash) {
    Account account() {
        return new Account(name, roles.isEmpty() ? Set.of() : Set.of(roles.split(",")));
    }

    boolean isInvited() {
        return hash.isEmpty();
    }

    boolean isActiveAdmin() {
        return !isInvited() && account().may(Access.ADMIN);
    }
}
