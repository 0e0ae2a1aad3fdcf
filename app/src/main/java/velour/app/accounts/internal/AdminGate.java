package velour.app.accounts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.http.SameOrigin;

/** Stands before a route of the admin: it checks the sign-in, the role and CSRF, and adds the strict headers. */
record AdminGate(Access access, Handler handler, AdminArea area, SameOrigin sameOrigin) implements Handler {
    // Scripts run by nonce and not by 'self', which would include whatever an editor has uploaded.
    private static final String POLICY = "default-src 'none'; script-src 'nonce-%1$s' 'strict-dynamic'; "
            + "style-src 'self' 'nonce-%1$s'; img-src 'self' data: blob:; font-src 'self'; connect-src 'self'; "
            + "frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    record Nonce(String value) {}

    @Override
    public Response handle(Request request) throws Exception {
        String nonce = Secrets.next();
        Response response = checked(request.withAttribute(Nonce.class, new Nonce(nonce)));
        Map<String, String> defaults = Map.of(
                "Content-Security-Policy", POLICY.formatted(nonce),
                "Cache-Control", "private, no-store",
                "Referrer-Policy", "same-origin",
                "X-Robots-Tag", "noindex");
        return Middleware.defaultHeaders(defaults).handle(request, same -> response);
    }

    private Response checked(Request request) throws Exception {
        boolean changes = !isRead(request);
        if (access == Access.ANYONE) {
            // There is no sign-in yet to tie a token to, so the browser's word on where the form was must do.
            sameOrigin.check(request);
            return handler.handle(request);
        }
        SignIn signIn = SignIn.of(request).orElse(null);
        if (signIn == null) {
            return toSignIn(request);
        }
        if (!signIn.account().may(access)) {
            String role = access.name().toLowerCase(Locale.ROOT);
            throw new HttpException(403, "This needs the role " + role + ". Ask an admin of this site for it.");
        }
        if (changes && !hasToken(request, signIn)) {
            throw new HttpException(403, "The form has expired or came from another site. Reload it and try again.");
        }
        return handler.handle(request);
    }

    private Response toSignIn(Request request) {
        Optional<SignIn.Unknown> unknown = request.attribute(SignIn.Unknown.class);
        if (unknown.isPresent()) {
            throw unknown.get().cause();
        }
        String form = area.signInUrl();
        if (!isNavigation(request)) {
            String message = "You are not signed in, or your sign-in has ended. Sign in and try again.";
            return Response.json(Map.of("status", 401, "title", "Unauthorized", "message", message, "signIn", form))
                    .withStatus(401);
        }
        return isRead(request)
                ? Response.redirect(form + "?next=" + URLEncoder.encode(YieldingPath.target(request), UTF_8))
                : Response.redirect(form).withStatus(303);
    }

    private static boolean isRead(Request request) {
        return request.method().equals("GET") || request.method().equals("HEAD");
    }

    private static boolean isNavigation(Request request) {
        String accept = request.header("Accept").orElse("");
        boolean script = accept.contains("json")
                || request.path().contains("/admin/api/")
                || !request.header("Sec-Fetch-Mode").orElse("navigate").equals("navigate");
        return !script && (isRead(request) || accept.contains("text/html"));
    }

    private static boolean hasToken(Request request, SignIn signIn) {
        return request.header("X-CSRF-Token")
                .or(() -> request.form("_token"))
                .filter(given -> MessageDigest.isEqual(
                        given.getBytes(UTF_8), signIn.token().getBytes(UTF_8)))
                .isPresent();
    }
}
