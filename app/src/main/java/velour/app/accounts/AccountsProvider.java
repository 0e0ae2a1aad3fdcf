package velour.app.accounts;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.AdminArea;
import velour.app.accounts.internal.SignIn;
import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.content.PageService;
import velour.db.Database;
import velour.db.Migrations;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.theme.Theme;

/** Adds the {@code account:} commands and, with {@code admin.enabled}, signing in and the admin's pages for accounts. */
public final class AccountsProvider implements ServiceProvider {
    private static final String ENABLED = "admin.enabled";
    private static final String LIFETIME = "admin.sign_in_lifetime";

    private @Nullable Config settings;

    @Override
    public void register(Application app) {
        settings = app.config()
                .defineReplaceable(
                        Setting.of(ENABLED, "Whether people can sign in, and use the admin.")
                                .defaultTo(false),
                        Setting.of(LIFETIME, "How long a sign-in lasts.")
                                .defaultTo("14d")
                                .check("a second or longer", Duration.class, time -> time.toSeconds() > 0));
        app.get(CommandRegistry.class)
                .addSwitch("serve", "--admin", "velour." + ENABLED, "Let people sign in, and edit at /admin.");
    }

    @Override
    public void boot(Application app) {
        Config config = Objects.requireNonNull(settings);
        if (!config.getBoolean(ENABLED)) {
            return;
        }
        Router router = app.get(Router.class);
        Site site = app.get(Site.class);
        SiteUrl url = app.get(SiteUrl.class);
        AdminArea area = new AdminArea(
                router,
                site,
                app.get(Theme.class),
                url,
                () -> app.get(PageService.class).index());
        app.instance(AdminArea.class, area);
        AccountTables tables = new AccountTables(() -> app.get(Database.class), () -> app.get(Migrations.class));
        SignIns signIns = new SignIns(tables, app.clock(), config.getDuration(LIFETIME), url);
        app.instance(AccountStore.class, new AccountStore(tables));
        app.instance(SignIns.class, signIns);
        router.use(new Recognition(signIns, area));
        site.signInAt(area::signInPath);
        area.files("/frame", "velour/app/accounts/files");
        area.route("GET", "/session", Access.MEMBER, request -> {
            SignIn signIn = SignIn.of(request).orElseThrow();
            return Response.json(Map.of(
                    "name", signIn.account().name(), "roles", signIn.account().roles(), "token", signIn.token()));
        });
    }
}
