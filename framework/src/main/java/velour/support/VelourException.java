package velour.support;

import org.jspecify.annotations.Nullable;

/**
 * A mistake that the user can mend. The message says what is wrong, where, and what to do, so the console prints it
 * with no stack trace.
 */
public class VelourException extends RuntimeException {
    public VelourException(String message) {
        super(message);
    }

    public VelourException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
