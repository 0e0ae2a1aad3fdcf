package velour.site;

import java.util.List;
import velour.content.access.Reader;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.http.SameOrigin;
import velour.support.VelourException;

/** The {@code role:NAME} middleware: only a {@link Reader} with one of the roles passes, and only from this site's pages. */
record RoleGuard(List<String> roles, CurrentSite current, SameOrigin sameOrigin) implements Middleware {
    static RoleGuard of(String argument, CurrentSite current, SameOrigin sameOrigin) {
        List<String> roles = List.of(argument.split("\\s*,\\s*", -1));
        if (roles.contains("")) {
            throw new VelourException(
                    "The middleware \"role\" needs a role. Write it like role:editor, role:editor,admin or role:signed-in.");
        }
        return new RoleGuard(roles, current, sameOrigin);
    }

    @Override
    public Response handle(Request request, Handler next) throws Exception {
        sameOrigin.check(request);
        Reader reader = Reader.of(request).orElse(null);
        if (reader == null) {
            SiteView site = current.viewFor(request);
            if (site.signIn() != null && List.of("GET", "HEAD").contains(request.method())) {
                return SiteRoutes.toSignIn(request, site);
            }
            throw new HttpException(
                    403,
                    site.signIn() != null
                            ? "You are not signed in, or your sign-in has ended. Sign in and try again."
                            : "This needs a sign-in, and the site has none. Its owner can start it with serve --admin.");
        }
        if (!roles.contains("signed-in") && roles.stream().noneMatch(reader::hasRole)) {
            throw new HttpException(403, "This needs the role " + String.join(" or ", roles) + ".");
        }
        return Visit.finish(request, next.handle(request));
    }
}
