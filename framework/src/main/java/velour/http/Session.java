package velour.http;

import java.util.Optional;

/**
 * Text values kept between one visitor's requests, on routes that have the {@code session} middleware. Nothing is
 * stored, and no cookie is set, until a value is written. When two requests write at once, the later to end wins.
 */
public interface Session {
    /** A value, or a flash value from the last request that used the session. */
    Optional<String> get(String key);

    void put(String key, String value);

    void remove(String key);

    /** Keeps a value until the end of the next request that uses the session, as for a notice after a redirect. */
    void flash(String key, String value);

    /** The token that the {@code csrf} middleware expects in the field {@code _token} or the header X-CSRF-Token. */
    String csrfToken();

    /** Keeps the values under a new id, with a new CSRF token. Call it at login, so that a planted id is useless. */
    void renew();

    /** Forgets the values and the id, as at logout. */
    void invalidate();
}
