package velour.content.access;

import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import velour.http.Request;

/**
 * Someone who is signed in. Middleware that knows who is asking says so, and from there on pages, menus, search, feeds
 * and the API all show what those roles may read:
 *
 * <pre>{@code next.handle(request.withAttribute(Reader.class, new Reader(name, Set.of("staff"))))}</pre>
 *
 * A request with no reader is a stranger's.
 *
 * @param roles in lower case, whatever was given
 */
public record Reader(String name, Set<String> roles) {
    /** Copies the roles, without the spaces around them. */
    public Reader {
        Set<String> folded = new TreeSet<>();
        roles.forEach(role -> folded.add(role.strip().toLowerCase(Locale.ROOT)));
        roles = Collections.unmodifiableSet(folded);
    }

    /** Empty for a stranger. */
    public static Optional<Reader> of(Request request) {
        return request.attribute(Reader.class);
    }

    /** Whether this is one of the roles, in any letter case. */
    public boolean hasRole(String role) {
        return roles.contains(role.toLowerCase(Locale.ROOT));
    }
}
