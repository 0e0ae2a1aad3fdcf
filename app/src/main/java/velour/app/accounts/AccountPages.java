package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.Account;
import velour.app.accounts.internal.AdminArea;
import velour.config.Config;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;

/** The pages on which an admin invites people, gives roles, resets passwords and removes accounts. */
final class AccountPages {
    private static final String VIEWS = "velour/app/accounts/";

    private final AdminArea area;
    private final AccountStore accounts;
    private final OneTimeLinks links;
    private final Config config;

    AccountPages(AdminArea area, AccountStore accounts, OneTimeLinks links, Config config) {
        this.area = area;
        this.accounts = accounts;
        this.links = links;
        this.config = config;
    }

    void declare() {
        area.route("GET", "/accounts", Access.ADMIN, request -> list(request, Map.of()));
        area.route("POST", "/accounts", Access.ADMIN, this::invite);
        area.route("GET", "/accounts/{name}", Access.ADMIN, request -> one(request, Map.of()));
        area.route("POST", "/accounts/{name}/roles", Access.ADMIN, onAccount(this::setRoles));
        area.route("POST", "/accounts/{name}/link", Access.ADMIN, onAccount(this::reset));
        area.route("POST", "/accounts/{name}/remove", Access.ADMIN, onAccount(this::remove));
        area.menu("Accounts", "/accounts", Access.ADMIN);
    }

    private Response list(Request request, Map<String, String> typed) {
        Map<String, Object> model = new HashMap<>(typed);
        String base = area.url(request, "");
        model.put(
                "accounts",
                accounts.all().stream().map(account -> shown(account, base)).toList());
        model.put("removed", request.query("removed").isPresent());
        return area.page(request, VIEWS + "accounts", "Accounts", model);
    }

    private Response invite(Request request) {
        String name = request.form("name").orElse("");
        String roles = request.form("roles").orElse("");
        try {
            return link(request, name, links.invite(name, AccountRules.roles(roles), Account.of(request)));
        } catch (AccountRefusal refusal) {
            return refusal.shownOn(error -> list(request, Map.of("error", error, "name", name, "roles", roles)));
        }
    }

    private Response one(Request request, Map<String, String> typed) {
        StoredAccount account = named(request);
        Map<String, Object> model = new HashMap<>();
        model.put("account", shown(account, area.url(request, "")));
        model.put("roles", String.join(", ", account.account().roles()));
        model.put("saved", request.query("saved").isPresent());
        model.putAll(typed);
        return area.page(request, VIEWS + "account", account.name(), model);
    }

    private Handler onAccount(BiFunction<Request, String, Response> change) {
        return request -> {
            try {
                return change.apply(request, named(request).name());
            } catch (AccountRefusal refusal) {
                Map<String, String> typed = new HashMap<>();
                request.form("roles").ifPresent(roles -> typed.put("roles", roles));
                return refusal.shownOn(error -> {
                    typed.put("error", error);
                    return one(request, typed);
                });
            }
        };
    }

    private Response setRoles(Request request, String name) {
        String roles = request.form("roles")
                .orElseThrow(() -> new AccountRefusal("The form has no field named roles. Reload it and try again."));
        StoredAccount changed = accounts.setRoles(name, AccountRules.roles(roles));
        boolean steppedDown = isOwn(request, name) && !changed.isActiveAdmin();
        return see(area.url(request, steppedDown ? "/profile" : pathOf(changed) + "?saved"));
    }

    private Response reset(Request request, String name) {
        return link(request, name, links.renew(name, Account.of(request)));
    }

    private Response remove(Request request, String name) {
        accounts.remove(name);
        return see(isOwn(request, name) ? area.signInUrl() : area.url(request, "/accounts?removed"));
    }

    /** Shown in the answer to the POST, since only its digest is kept. */
    private Response link(Request request, String name, String secret) {
        StoredAccount account = accounts.get(name);
        return area.page(
                request,
                VIEWS + "link",
                (account.isInvited() ? "An invitation for " : "A new password for ") + account.name(),
                Map.of(
                        "account", shown(account, area.url(request, "")),
                        "link", area.absolute(SignInPages.joinPath(secret)),
                        "lasts",
                                account.isInvited()
                                        ? OneTimeLinks.INVITATION.toDays() + " days"
                                        : OneTimeLinks.OTHER.toHours() + " hours",
                        "guessed", config.find("app.url").isEmpty()));
    }

    private StoredAccount named(Request request) {
        return accounts.find(request.param("name"))
                .orElseThrow(() -> new HttpException(404, "There is no such account. It may have been removed."));
    }

    private static boolean isOwn(Request request, String name) {
        return Account.of(request).name().equals(name);
    }

    private static Map<String, Object> shown(StoredAccount account, String base) {
        return Map.of(
                "name", account.name(),
                "roles", account.account().roles(),
                "invited", account.isInvited(),
                "url", base + pathOf(account));
    }

    private static String pathOf(StoredAccount account) {
        return "/accounts/" + URLEncoder.encode(account.name(), UTF_8);
    }

    private static Response see(String url) {
        return Response.redirect(url).withStatus(303);
    }
}
