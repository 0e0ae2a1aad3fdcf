package velour.app.accounts.internal;

import java.util.Optional;
import velour.http.Request;

/** One browser's sign-in, as an attribute of its requests. Changes must carry the token. */
public record SignIn(Account account, String token) {
    /** Stands in for a sign-in that could not be looked up, as while the database is down. */
    public record Unknown(RuntimeException cause) {}

    public static Optional<SignIn> of(Request request) {
        return request.attribute(SignIn.class);
    }
}
