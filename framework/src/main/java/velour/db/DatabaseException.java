package velour.db;

import java.sql.SQLException;
import velour.support.VelourException;

/** A statement that the database refused. The cause is the driver's {@link SQLException}. */
public final class DatabaseException extends VelourException {
    private static final long serialVersionUID = 1L;
    private static final int SQLITE_CONSTRAINT = 19;

    private final boolean constraintViolation;

    DatabaseException(String message, SQLException cause) {
        super(message, cause);
        String state = cause.getSQLState();
        constraintViolation = state == null ? cause.getErrorCode() == SQLITE_CONSTRAINT : state.startsWith("23");
    }

    /** Tells whether a unique, foreign-key, not-null or check constraint was the reason. */
    public boolean isConstraintViolation() {
        return constraintViolation;
    }
}
