package velour.content;

import velour.support.VelourException;
import velour.support.internal.SyntaxException;

/** A page was not saved because it could not have been read back. */
public final class InvalidPageException extends VelourException {
    private final int line;

    InvalidPageException(String source, SyntaxException cause) {
        super(source + ":" + cause.line() + ": " + cause.problem(), cause);
        this.line = cause.line();
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }
}
