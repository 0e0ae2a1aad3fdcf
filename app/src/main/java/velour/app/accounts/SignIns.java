package velour.app.accounts;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import velour.app.accounts.internal.Secrets;
import velour.app.accounts.internal.SignIn;
import velour.app.internal.Sha256;
import velour.db.Database;
import velour.http.Cookie;
import velour.http.Request;
import velour.kernel.SiteUrl;

/**
 * Which browsers are signed in. They are rows in the database and not the framework's sessions, which end with a
 * server that has only a memory cache.
 */
final class SignIns {
    static final String COOKIE = "velour_account";
    private static final int MOST_FOR_AN_ACCOUNT = 50;

    private final AccountTables tables;
    private final Clock clock;
    private final Duration lifetime;
    private final SiteUrl url;

    SignIns(AccountTables tables, Clock clock, Duration lifetime, SiteUrl url) {
        this.tables = tables;
        this.clock = clock;
        this.lifetime = lifetime;
        this.url = url;
    }

    /** A sign-in holds only with the hash that it was made under, so one that races a new password is void too. */
    Optional<SignIn> find(Request request) {
        return request.cookie(COOKIE)
                .filter(Secrets::isWellFormed)
                .flatMap(secret -> tables.db()
                        .queryOne(
                                StoredAccount.class,
                                "SELECT a.id, a.name, a.roles, a.hash FROM velour_sign_ins s JOIN velour_accounts a"
                                        + " ON a.id = s.account AND a.hash = s.hash WHERE s.id = ? AND s.expires > ?",
                                Sha256.of(secret),
                                clock.millis())
                        .map(stored -> new SignIn(stored.account(), Sha256.of("csrf " + secret))));
    }

    /** Ends any sign-in that the request has, and returns the cookie of a new one. */
    Cookie start(StoredAccount account, Request request) {
        String secret = Secrets.next();
        Database db = tables.db();
        tables.alone(() -> {
            end(request);
            db.execute("DELETE FROM velour_sign_ins WHERE expires <= ?", clock.millis());
            db
                    .query(
                            String.class,
                            "SELECT id FROM velour_sign_ins WHERE account = ? ORDER BY expires DESC",
                            account.id())
                    .stream()
                    .skip(MOST_FOR_AN_ACCOUNT - 1)
                    .forEach(this::delete);
            return db.execute(
                    "INSERT INTO velour_sign_ins (id, account, hash, expires) VALUES (?, ?, ?, ?)",
                    Sha256.of(secret),
                    account.id(),
                    account.hash(),
                    clock.millis() + lifetime.toMillis());
        });
        return cookie(secret, lifetime, request);
    }

    /** Returns the cookie that makes the browser forget it. */
    Cookie end(Request request) {
        request.cookie(COOKIE).map(Sha256::of).ifPresent(this::delete);
        return cookie("", Duration.ZERO, request);
    }

    private void delete(String id) {
        tables.db().execute("DELETE FROM velour_sign_ins WHERE id = ?", id);
    }

    private Cookie cookie(String value, Duration age, Request request) {
        return Cookie.of(COOKIE, value)
                .withPath(url.mount().isEmpty() ? "/" : url.mount())
                .withMaxAge(age)
                .withSecure(request.isSecure() || url.absolute("/").startsWith("https:"));
    }
}
