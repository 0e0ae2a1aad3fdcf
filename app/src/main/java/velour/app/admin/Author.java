package velour.app.admin;

import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.Account;
import velour.http.Request;

/** Who makes a change. */
record Author(String name, boolean isAdmin) {
    /** Whoever can run a command can change any file anyway. */
    static final Author CONSOLE = new Author("the console", true);

    static Author of(Request request) {
        Account account = Account.of(request);
        return new Author(account.name(), account.may(Access.ADMIN));
    }
}
