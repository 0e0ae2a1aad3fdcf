package velour.app.accounts;

import java.util.Set;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.testing.TestApp;

/** Signs tests in without the cost of a password. */
public final class People {
    /** A signed-in browser. {@code cookie} is the value of a Cookie header. */
    public record Person(String cookie, String token) {
        /** Adds the cookie and the CSRF token. */
        public RequestBuilder on(RequestBuilder request) {
            return request.header("Cookie", cookie).header("X-CSRF-Token", token);
        }
    }

    /** Of "password", and quick to check. */
    private static final String HASH =
            "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4";

    private People() {}

    /** The path of the link that {@code serve} prints while there is no account. */
    public static String firstLink(TestApp app) {
        return Guest.linkIn(Guest.startUp(app));
    }

    /** Adds the account if it is missing. The application needs {@code admin.enabled}. */
    public static Person signIn(TestApp app, String name, String... roles) {
        AccountStore accounts = app.app().make(AccountStore.class);
        StoredAccount account = accounts.find(name).orElseGet(() -> accounts.add(name, Set.of(roles), HASH));
        SignIns signIns = app.app().get(SignIns.class);
        String cookie = signIns.start(account, Request.builder("GET", "/").build())
                .toString()
                .split(";", 2)[0];
        Request next = Request.builder("GET", "/").header("Cookie", cookie).build();
        return new Person(cookie, signIns.find(next).orElseThrow().token());
    }
}
