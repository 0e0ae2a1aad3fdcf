package velour.app.jobs;

import velour.support.VelourException;

/** Thrown by a job that trying again cannot help. Its run fails at once, as if it had no retries left. */
public final class GiveUpException extends VelourException {
    public GiveUpException(String message) {
        super(message);
    }

    public GiveUpException(String message, Throwable cause) {
        super(message, cause);
    }
}
