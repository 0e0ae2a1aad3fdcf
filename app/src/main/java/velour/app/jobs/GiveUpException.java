package velour.app.jobs;

import velour.support.VelourException;

/** Thrown by a job that trying again cannot help. Its run fails at once, as if it had no retries left. */
public final class GiveUpException extends VelourException {
    /** The message is stored as the run's error, so say what to do. */
    public GiveUpException(String message) {
        super(message);
    }

    /** The same, with the failure that shows it. */
    public GiveUpException(String message, Throwable cause) {
        super(message, cause);
    }
}
