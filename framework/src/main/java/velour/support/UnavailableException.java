package velour.support;

import org.jspecify.annotations.Nullable;

/** A service that the site depends on, such as its database, cannot be reached for now. Visitors get a 503. */
public final class UnavailableException extends VelourException {
    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
