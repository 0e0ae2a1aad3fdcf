package velour.app.accounts;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import velour.app.internal.Sha256;
import velour.db.Database;

/** Checks a name and a password, within limits that all servers count in the database. Unknown names fare alike. */
final class PasswordCheck {
    static final int FOR_A_NAME = 10;
    static final int FROM_AN_ADDRESS = 20;
    private static final Duration WINDOW = Duration.ofMinutes(10);

    private final AccountTables tables;
    private final AccountStore accounts;
    private final Passwords passwords;
    private final Clock clock;

    PasswordCheck(AccountTables tables, AccountStore accounts, Passwords passwords, Clock clock) {
        this.tables = tables;
        this.accounts = accounts;
        this.passwords = passwords;
        this.clock = clock;
    }

    /**
     * The account, if the password is its own.
     *
     * @throws AccountRefusal past a limit, whether or not the password is right
     */
    Optional<StoredAccount> check(String name, String password, String address) {
        String account = AccountRules.id(name);
        // In capitals, which no folded name has.
        String client = Sha256.of("FROM " + network(address));
        // Before waiting too, so that a client that is shut out takes nobody's place.
        requireRoom(account, client);
        return passwords.inTurn(() -> {
            // Counted before it is known to be wrong, or tries that arrive together would all pass the limit.
            count(account, client);
            Optional<StoredAccount> found = accounts.byId(account);
            if (!Passwords.matches(password, found.map(StoredAccount::hash).orElse(""))) {
                return Optional.empty();
            }
            return tables.alone(() -> {
                tables.db().execute("DELETE FROM velour_sign_in_tries WHERE id = ?", account);
                tables.db().execute("UPDATE velour_sign_in_tries SET tries = tries - 1 WHERE id = ?", client);
                return found;
            });
        });
    }

    private void count(String account, String client) {
        Database db = tables.db();
        tables.alone(() -> {
            requireRoom(account, client);
            db.execute("DELETE FROM velour_sign_in_tries WHERE expires <= ?", clock.millis());
            for (String id : List.of(account, client)) {
                if (db.execute("UPDATE velour_sign_in_tries SET tries = tries + 1 WHERE id = ?", id) == 0) {
                    db.execute(
                            "INSERT INTO velour_sign_in_tries (id, tries, expires) VALUES (?, 1, ?)",
                            id,
                            clock.millis() + WINDOW.toMillis());
                }
            }
            return true;
        });
    }

    private void requireRoom(String account, String client) {
        long now = clock.millis();
        long until = tables
                .db()
                .query(
                        Long.class,
                        "SELECT expires FROM velour_sign_in_tries WHERE (id = ? AND tries >= ?) OR (id = ? AND tries >= ?)",
                        account,
                        FOR_A_NAME,
                        client,
                        FROM_AN_ADDRESS)
                .stream()
                .reduce(now, Math::max);
        if (until > now) {
            long seconds = (until - now + 999) / 1000;
            long minutes = (seconds + 59) / 60;
            throw new AccountRefusal(
                    429,
                    "There were too many wrong passwords. Try again in " + minutes
                            + (minutes == 1 ? " minute." : " minutes."),
                    seconds);
        }
    }

    /** One IPv6 subscriber has a whole /64 to send from. */
    private static String network(String address) {
        return Arrays.stream(address.split(":", -1)).limit(4).collect(Collectors.joining(":"));
    }
}
