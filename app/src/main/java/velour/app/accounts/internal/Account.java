package velour.app.accounts.internal;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import velour.http.HttpException;
import velour.http.Request;

/** Someone who has signed in here, as opposed to a {@code Reader}, which any module may put on a request. */
public record Account(String name, Set<String> roles) {
    public Account {
        roles = Collections.unmodifiableSet(new TreeSet<>(roles));
    }

    /** The account on a route that needs one. */
    public static Account of(Request request) {
        return SignIn.of(request).orElseThrow(() -> new HttpException(401)).account();
    }

    public boolean may(Access access) {
        return switch (access) {
            case ANYONE, MEMBER -> true;
            case EDITOR -> roles.contains("editor") || roles.contains("admin");
            case ADMIN -> roles.contains("admin");
        };
    }
}
