package velour.app.admin;

import velour.support.VelourException;

/** A change that was not made, with the HTTP status for it. */
final class EditRefusal extends VelourException {
    private final int status;
    private final int line;

    EditRefusal(int status, String message) {
        this(status, message, 0);
    }

    EditRefusal(int status, String message, int line) {
        super(message);
        this.status = status;
        this.line = line;
    }

    static EditRefusal missing(String source) {
        return new EditRefusal(404, "There is no " + source + ". It may have been moved or deleted.");
    }

    static EditRefusal taken(String source) {
        return new EditRefusal(422, "There is a " + source + " already. Choose another name.");
    }

    int status() {
        return status;
    }

    /** Counted from 1, and 0 if no line is at fault. */
    int line() {
        return line;
    }
}
