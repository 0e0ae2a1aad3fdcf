package velour.app.accounts;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.Account;
import velour.app.accounts.internal.AdminArea;
import velour.app.accounts.internal.SignIn;
import velour.http.Request;
import velour.http.Response;
import velour.kernel.SiteUrl;

/** The pages that a person needs for their own account: signing in and out, a one-time link, and a new password. */
final class SignInPages {
    private static final String VIEWS = "velour/app/accounts/";
    private static final Pattern PATH_HERE = Pattern.compile("/(?!/)[^\\\\\\s\\p{Cntrl}]{0,2000}");

    private final AdminArea area;
    private final SignIns signIns;
    private final PasswordCheck check;
    private final Passwords passwords;
    private final AccountStore accounts;
    private final OneTimeLinks links;
    private final SiteUrl url;

    SignInPages(
            AdminArea area,
            SignIns signIns,
            PasswordCheck check,
            Passwords passwords,
            AccountStore accounts,
            OneTimeLinks links,
            SiteUrl url) {
        this.area = area;
        this.signIns = signIns;
        this.check = check;
        this.passwords = passwords;
        this.accounts = accounts;
        this.links = links;
        this.url = url;
    }

    static String joinPath(String secret) {
        return "/join?token=" + secret;
    }

    void declare() {
        area.signInRoute("GET", request -> signInForm(request, "", ""));
        area.signInRoute("POST", this::signIn);
        area.route("GET", "/join", Access.ANYONE, request -> joinForm(request, "", ""));
        area.route("POST", "/join", Access.ANYONE, this::join);
        area.route("GET", "/session", Access.MEMBER, SignInPages::session);
        area.route("POST", "/logout", Access.MEMBER, this::signOut);
        area.route("GET", "/profile", Access.MEMBER, request -> profile(request, ""));
        area.route("POST", "/profile", Access.MEMBER, this::changePassword);
        area.menu("Your account", "/profile", Access.MEMBER);
    }

    private Response signInForm(Request request, String name, String error) {
        String next = request.query("next")
                .or(() -> posted(request, "next"))
                .filter(PATH_HERE.asMatchPredicate())
                .orElse("");
        return area.page(
                request,
                VIEWS + "login",
                "Sign in",
                Map.of("action", url.to(request.path()), "next", next, "name", shortened(name), "error", error));
    }

    private Response signIn(Request request) {
        String name = field(request, "name");
        try {
            StoredAccount account = check.check(name, field(request, "password"), request.clientAddress())
                    .orElseThrow(() -> new AccountRefusal(401, "The name or the password is wrong.", 0));
            String target = request.form("next")
                    .or(() -> request.query("next"))
                    .filter(PATH_HERE.asMatchPredicate())
                    .map(url::to)
                    .orElseGet(() -> startOf(account, request));
            return enter(account, request, target);
        } catch (AccountRefusal refusal) {
            return refusal.shownOn(error -> signInForm(request, name, error));
        }
    }

    private Response signOut(Request request) {
        return Response.redirect(url.to("/")).withStatus(303).withCookie(signIns.end(request));
    }

    private static Response session(Request request) {
        SignIn signIn = SignIn.of(request).orElseThrow();
        return Response.json(Map.of(
                "name", signIn.account().name(), "roles", signIn.account().roles(), "token", signIn.token()));
    }

    private Response joinForm(Request request, String name, String error) {
        String secret = secret(request);
        OneTimeLinks.Purpose purpose = links.find(secret).orElse(null);
        if (purpose == null) {
            return spent(request);
        }
        StoredAccount account = purpose.account();
        return area.page(
                request,
                VIEWS + "join",
                account == null ? "Make the first admin" : account.isInvited() ? "Welcome" : "Choose a new password",
                Map.of(
                        "secret",
                        secret,
                        "first",
                        account == null,
                        "name",
                        account == null ? shortened(name) : account.name(),
                        "shortest",
                        Passwords.SHORTEST,
                        "error",
                        error));
    }

    private Response join(Request request) {
        // First, so that nobody without a link can cause a hash.
        if (links.find(secret(request)).isEmpty()) {
            return spent(request);
        }
        String name = field(request, "name");
        try {
            return links.use(secret(request), name, newHash(request))
                    .map(account -> enter(account, request, startOf(account, request)))
                    .orElseGet(() -> spent(request));
        } catch (AccountRefusal refusal) {
            return refusal.shownOn(error -> joinForm(request, name, error));
        }
    }

    private Response spent(Request request) {
        return area.page(request, VIEWS + "spent", "This link no longer works", Map.of("signIn", area.signInUrl()))
                .withStatus(410);
    }

    private Response profile(Request request, String error) {
        return area.page(
                request,
                VIEWS + "profile",
                "Your account",
                Map.of(
                        "roles",
                        Account.of(request).roles(),
                        "changed",
                        request.query("changed").isPresent(),
                        "shortest",
                        Passwords.SHORTEST,
                        "error",
                        error));
    }

    private Response changePassword(Request request) {
        try {
            StoredAccount checked = check.check(
                            Account.of(request).name(), field(request, "current"), request.clientAddress())
                    .orElseThrow(() -> new AccountRefusal("Your current password is wrong. Nothing was changed."));
            return enter(
                    accounts.replacePassword(checked, newHash(request)),
                    request,
                    area.url(request, "/profile?changed"));
        } catch (AccountRefusal refusal) {
            return refusal.shownOn(error -> profile(request, error));
        }
    }

    private String newHash(Request request) {
        String password = field(request, "password");
        return passwords.hash(password, request.form("again").orElse(password));
    }

    private Response enter(StoredAccount account, Request request, String target) {
        return Response.redirect(target).withStatus(303).withCookie(signIns.start(account, request));
    }

    private String startOf(StoredAccount account, Request request) {
        return account.account().may(Access.EDITOR) ? area.url(request, "") : url.to("/");
    }

    private static String secret(Request request) {
        return request.query("token").or(() -> posted(request, "token")).orElse("");
    }

    private static Optional<String> posted(Request request, String name) {
        return request.method().equals("POST") ? request.form(name) : Optional.empty();
    }

    private static String field(Request request, String name) {
        return request.form(name).orElse("");
    }

    private static String shortened(String name) {
        return name.substring(0, Math.min(name.length(), 200));
    }
}
