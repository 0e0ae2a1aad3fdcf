package velour.content;

import velour.support.VelourException;

/** A file is no longer at the revision that a save or a delete expected. Nothing was changed. */
public final class StaleRevisionException extends VelourException {
    public StaleRevisionException(String source) {
        super(source + " has changed since it was read. Read it again, and redo the change.");
    }
}
