package velour.app.mail;

import velour.support.VelourException;

/**
 * The payload of the job that sends mail. It is stored, so keep its components' names.
 *
 * @param format raise it for any component that an earlier Velour must not ignore
 * @param recipient only one, so that a refusal of one neither holds up the others nor sends them a second copy
 * @param message the whole of it, with its headers
 */
record QueuedMail(int format, String sender, String recipient, String message) {
    static final int FORMAT = 1;

    /** The failure is retried, so a newer server that shares the queue can still take the run. */
    void requireKnownFormat() {
        if (format > FORMAT) {
            throw new VelourException("This mail was queued by a newer Velour, in format " + format
                    + ", and is kept unsent. Run that version to send it.");
        }
    }
}
