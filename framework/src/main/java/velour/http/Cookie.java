package velour.http;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import velour.http.internal.Headers;
import velour.http.internal.UrlEncoding;
import velour.support.VelourException;

/**
 * An immutable cookie to send. It starts as HttpOnly and SameSite=Lax, for the path {@code /}, and lasts until the
 * browser closes. The value may be any text: {@link Request#cookie} gives it back as it was.
 */
public final class Cookie {
    /** Which requests from other sites carry the cookie. Browsers take {@code NONE} only with a secure cookie. */
    public enum SameSite {
        STRICT,
        LAX,
        NONE
    }

    private final String pair;
    private final String path;
    private final @Nullable Duration maxAge;
    private final boolean secure;
    private final boolean httpOnly;
    private final SameSite sameSite;

    private Cookie(
            String pair, String path, @Nullable Duration maxAge, boolean secure, boolean httpOnly, SameSite sameSite) {
        this.pair = pair;
        this.path = path;
        this.maxAge = maxAge;
        this.secure = secure;
        this.httpOnly = httpOnly;
        this.sameSite = sameSite;
    }

    public static Cookie of(String name, String value) {
        if (!Headers.isToken(name)) {
            throw new VelourException("\"" + name + "\" is not a cookie name. Use letters, digits, - and _.");
        }
        return new Cookie(name + "=" + UrlEncoding.escape(value, "%\",;\\"), "/", null, false, true, SameSite.LAX);
    }

    public Cookie withPath(String path) {
        return new Cookie(pair, UrlEncoding.escape(path, ";"), maxAge, secure, httpOnly, sameSite);
    }

    /** How long the browser keeps the cookie; zero removes it. */
    public Cookie withMaxAge(Duration maxAge) {
        return new Cookie(pair, path, maxAge, secure, httpOnly, sameSite);
    }

    public Cookie withSecure(boolean secure) {
        return new Cookie(pair, path, maxAge, secure, httpOnly, sameSite);
    }

    public Cookie withHttpOnly(boolean httpOnly) {
        return new Cookie(pair, path, maxAge, secure, httpOnly, sameSite);
    }

    public Cookie withSameSite(SameSite sameSite) {
        return new Cookie(pair, path, maxAge, secure, httpOnly, sameSite);
    }

    /** The value of the Set-Cookie header. */
    @Override
    public String toString() {
        return pair + "; Path=" + path
                + (maxAge == null ? "" : "; Max-Age=" + Math.max(0, maxAge.toSeconds()))
                + (secure ? "; Secure" : "")
                + (httpOnly ? "; HttpOnly" : "")
                + switch (sameSite) {
                    case STRICT -> "; SameSite=Strict";
                    case LAX -> "; SameSite=Lax";
                    case NONE -> "; SameSite=None";
                };
    }
}
