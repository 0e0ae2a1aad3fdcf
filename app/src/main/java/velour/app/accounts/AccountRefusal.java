package velour.app.accounts;

import velour.support.VelourException;

/** A name, role, password or change that cannot be taken. Its message is for the person who asked. */
final class AccountRefusal extends VelourException {
    private static final long serialVersionUID = 1L;

    AccountRefusal(String message) {
        super(message);
    }
}
