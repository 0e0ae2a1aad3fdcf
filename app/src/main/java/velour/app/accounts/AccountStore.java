package velour.app.accounts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The accounts. Nothing is remembered between calls, so a change holds at once on every server. */
final class AccountStore {
    private static final String SELECT = "SELECT id, name, roles, hash FROM velour_accounts";

    private final AccountTables tables;

    AccountStore(AccountTables tables) {
        this.tables = tables;
    }

    List<StoredAccount> all() {
        return !tables.exist()
                ? List.of()
                : tables.db().query(StoredAccount.class, SELECT).stream()
                        .sorted(Comparator.comparing(StoredAccount::name, String.CASE_INSENSITIVE_ORDER))
                        .toList();
    }

    boolean isEmpty() {
        return tables.db()
                        .queryOne(Long.class, "SELECT COUNT(*) FROM velour_accounts")
                        .orElseThrow()
                == 0;
    }

    Optional<StoredAccount> find(String name) {
        return byId(AccountRules.id(name));
    }

    Optional<StoredAccount> byId(String id) {
        return tables.db().queryOne(StoredAccount.class, SELECT + " WHERE id = ?", id);
    }

    StoredAccount get(String name) {
        return find(name)
                .orElseThrow(() -> new AccountRefusal("There is no account named " + AccountRules.name(name)
                        + ". Look in the list of accounts for the right name."));
    }

    /** Returns the name as it would be stored. */
    String requireFree(String name) {
        String checked = AccountRules.name(name);
        find(checked).ifPresent(other -> {
            throw new AccountRefusal("There is already an account named " + other.name() + ". Choose another name.");
        });
        return checked;
    }

    StoredAccount add(String name, Set<String> roles, String hash) {
        return tables.alone(() -> {
            String free = requireFree(name);
            tables.db()
                    .execute(
                            "INSERT INTO velour_accounts (id, name, roles, hash) VALUES (?, ?, ?, ?)",
                            AccountRules.id(free),
                            free,
                            String.join(",", roles),
                            hash);
            // A link for the first admin belongs to no account, and must not outlive an empty site.
            tables.db().execute("DELETE FROM velour_account_links WHERE account = ''");
            return get(free);
        });
    }

    /** Ends the account's sign-ins and links too. */
    StoredAccount setPassword(String name, String hash) {
        return tables.alone(() -> {
            String id = get(name).id();
            tables.db().execute("UPDATE velour_accounts SET hash = ? WHERE id = ?", hash, id);
            forget(id);
            return get(name);
        });
    }

    /** The same for someone who has proved the old password, unless that was reset meanwhile. */
    StoredAccount replacePassword(StoredAccount proved, String hash) {
        return tables.alone(() -> {
            if (!get(proved.name()).hash().equals(proved.hash())) {
                throw new AccountRefusal("Your password was changed meanwhile. Sign in again.");
            }
            return setPassword(proved.name(), hash);
        });
    }

    StoredAccount setRoles(String name, Set<String> roles) {
        return tables.alone(() -> {
            StoredAccount stored = get(name);
            if (!roles.contains("admin")) {
                requireAnotherAdmin(stored);
                endLinksBy(stored);
            }
            tables.db()
                    .execute("UPDATE velour_accounts SET roles = ? WHERE id = ?", String.join(",", roles), stored.id());
            return get(name);
        });
    }

    StoredAccount remove(String name) {
        return tables.alone(() -> {
            StoredAccount stored = get(name);
            requireAnotherAdmin(stored);
            tables.db().execute("DELETE FROM velour_accounts WHERE id = ?", stored.id());
            forget(stored.id());
            return stored;
        });
    }

    private void forget(String id) {
        tables.db().execute("DELETE FROM velour_sign_ins WHERE account = ?", id);
        tables.db().execute("DELETE FROM velour_account_links WHERE account = ? OR maker = ?", id, id);
        tables.db().execute("DELETE FROM velour_sign_in_tries WHERE id = ?", id);
    }

    /** Or a former admin could come back through a link that they had made for someone else. */
    private void endLinksBy(StoredAccount maker) {
        tables.db().execute("DELETE FROM velour_account_links WHERE maker = ?", maker.id());
    }

    private void requireAnotherAdmin(StoredAccount leaving) {
        if (leaving.isActiveAdmin()
                && all().stream().filter(StoredAccount::isActiveAdmin).count() == 1) {
            throw new AccountRefusal(
                    leaving.name() + " is the last admin who can sign in. Make another account an admin first.");
        }
    }
}
