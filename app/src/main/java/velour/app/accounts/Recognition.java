package velour.app.accounts;

import velour.app.accounts.internal.Account;
import velour.app.accounts.internal.AdminArea;
import velour.app.accounts.internal.SignIn;
import velour.content.access.Reader;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.support.VelourException;

/** Global middleware that says who is asking. A request without the cookie passes untouched, on the IO thread. */
record Recognition(SignIns signIns, AdminArea area) implements Middleware {
    @Override
    public boolean nonBlocking(Request request) {
        return area.isForFile(request) || request.path().startsWith("/_theme/") || !request.hasCookie(SignIns.COOKIE);
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        if (nonBlocking(request)) {
            return next.handle(request);
        }
        SignIn signIn;
        try {
            signIn = signIns.find(request).orElse(null);
        } catch (VelourException failure) {
            return asStranger(request, next, failure);
        }
        if (signIn == null) {
            return next.handle(request);
        }
        Account account = signIn.account();
        // Where the site's own sign-in has spoken already, it wins.
        Reader reader = Reader.of(request).orElseGet(() -> new Reader(account.name(), account.roles()));
        return next.handle(request.withAttribute(SignIn.class, signIn).withAttribute(Reader.class, reader));
    }

    /** Public pages outlast the database. What might be private is reported as an outage, and not as missing. */
    private static Response asStranger(Request request, Handler next, VelourException failure) throws Exception {
        Response response = next.handle(request.withAttribute(SignIn.Unknown.class, new SignIn.Unknown(failure)));
        if (response.status() == 404) {
            throw failure;
        }
        return response;
    }
}
