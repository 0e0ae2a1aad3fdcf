package velour.app.accounts;

import java.util.function.Function;
import velour.http.Response;
import velour.support.VelourException;

/** A name, role, password or change that cannot be taken. Its message is for the person who asked. */
final class AccountRefusal extends VelourException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final long retrySeconds;

    AccountRefusal(String message) {
        this(422, message, 0);
    }

    AccountRefusal(int status, String message, long retrySeconds) {
        super(message);
        this.status = status;
        this.retrySeconds = retrySeconds;
    }

    /** Answers with the form again, which is given the message to show. */
    Response shownOn(Function<String, Response> form) {
        Response response = form.apply(String.valueOf(getMessage())).withStatus(status);
        return retrySeconds == 0 ? response : response.withHeader("Retry-After", Long.toString(retrySeconds));
    }
}
