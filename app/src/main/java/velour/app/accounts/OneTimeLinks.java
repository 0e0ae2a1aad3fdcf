package velour.app.accounts;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.app.accounts.internal.Account;
import velour.app.accounts.internal.Secrets;
import velour.app.internal.Sha256;

/** The secrets of links that set a password: for the first admin, for someone invited, or after a reset. */
final class OneTimeLinks {
    static final Duration INVITATION = Duration.ofDays(7);
    static final Duration OTHER = Duration.ofHours(24);

    /** What a link is for. The account is null if it makes the first admin. */
    record Purpose(@Nullable StoredAccount account) {}

    private final AccountTables tables;
    private final AccountStore accounts;
    private final Clock clock;

    OneTimeLinks(AccountTables tables, AccountStore accounts, Clock clock) {
        this.tables = tables;
        this.accounts = accounts;
        this.clock = clock;
    }

    /** Empty once there is an account. Each server may print its own, and the first account ends them all. */
    Optional<String> forFirstAdmin() {
        return tables.alone(() -> accounts.isEmpty() ? Optional.of(store("", "", OTHER)) : Optional.empty());
    }

    /** Adds an account that has no password yet. */
    String invite(String name, Set<String> roles, Account maker) {
        return tables.alone(() -> renew(accounts.add(name, roles, "").name(), maker));
    }

    /** Takes the place of any earlier link for the account. */
    String renew(String name, Account maker) {
        return tables.alone(() -> {
            StoredAccount account = accounts.get(name);
            // Asked again under the lock, so that no link slips past the loss of the role that ends the others.
            StoredAccount admin = accounts.find(maker.name())
                    .filter(StoredAccount::isActiveAdmin)
                    .orElseThrow(() -> new AccountRefusal(403, "You are no longer an admin.", 0));
            tables.db().execute("DELETE FROM velour_account_links WHERE account = ?", account.id());
            return store(account.id(), admin.id(), account.isInvited() ? INVITATION : OTHER);
        });
    }

    /** Empty if the link is unknown, used or too old. Looking does not use it up, as mail scanners open links. */
    Optional<Purpose> find(String secret) {
        if (!Secrets.isWellFormed(secret)) {
            return Optional.empty();
        }
        return tables.db()
                .queryOne(
                        String.class,
                        "SELECT account FROM velour_account_links WHERE id = ? AND expires > ?",
                        Sha256.of(secret),
                        clock.millis())
                .flatMap(id -> id.isEmpty()
                        ? Optional.of(new Purpose(null))
                        : accounts.byId(id).map(Purpose::new));
    }

    /** Sets the password, which ends the link. The name counts only for the first admin. */
    Optional<StoredAccount> use(String secret, String name, String hash) {
        return tables.alone(() -> find(secret).map(purpose -> {
            StoredAccount account = purpose.account();
            return account == null
                    ? accounts.add(name, Set.of("admin"), hash)
                    : accounts.setPassword(account.name(), hash);
        }));
    }

    private String store(String account, String maker, Duration lifetime) {
        String secret = Secrets.next();
        tables.db().execute("DELETE FROM velour_account_links WHERE expires <= ?", clock.millis());
        tables.db()
                .execute(
                        "INSERT INTO velour_account_links (id, account, maker, expires) VALUES (?, ?, ?, ?)",
                        Sha256.of(secret),
                        account,
                        maker,
                        clock.millis() + lifetime.toMillis());
        return secret;
    }
}
