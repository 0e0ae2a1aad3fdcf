package velour.app.accounts;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.app.accounts.internal.AdminArea;
import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.content.PageService;
import velour.http.Router;
import velour.http.SameOrigin;
import velour.kernel.AppEvents;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.support.VelourException;
import velour.theme.TemplateFunction;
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
        CommandRegistry commands = app.get(CommandRegistry.class);
        commands.addSwitch("serve", "--admin", "velour." + ENABLED, "Let people sign in, and edit at /admin.");
        AccountCommands.ALL.forEach(commands::addReplaceable);
    }

    @Override
    public void boot(Application app) {
        Config config = Objects.requireNonNull(settings);
        if (isEnabled(config)) {
            enable(app, config.getDuration(LIFETIME));
        }
    }

    /** A site may have used the key for something else before Velour did, and must still start. */
    private static boolean isEnabled(Config config) {
        try {
            return config.getBoolean(ENABLED);
        } catch (VelourException e) {
            LoggerFactory.getLogger(AccountsProvider.class).warn("The admin stays off. {}", e.getMessage());
            return false;
        }
    }

    private static void enable(Application app, Duration lifetime) {
        Router router = app.get(Router.class);
        Site site = app.get(Site.class);
        SiteUrl url = app.get(SiteUrl.class);
        Theme theme = app.get(Theme.class);
        Supplier<PageService> pages = () -> app.get(PageService.class);
        AdminArea area = new AdminArea(
                router,
                site,
                theme,
                url,
                app.get(SameOrigin.class),
                () -> pages.get().index());
        app.instance(AdminArea.class, area);
        SignIns signIns = new SignIns(app.make(AccountTables.class), app.clock(), lifetime, url);
        app.instance(SignIns.class, signIns);
        // One for all requests, since it keeps count of the hashes under way.
        app.singleton(Passwords.class);
        router.use(new Recognition(signIns, area));
        site.signInAt(area::signInPath);
        theme.replaceableFunction(
                "velour_admin",
                TemplateFunction.tracked(path -> area.path(pages.get().index(), String.valueOf(path.get(0)))));
        site.fill("header", "partials/velour-account");
        area.files("/frame", "velour/app/accounts/files");
        app.make(SignInPages.class).declare();
        app.make(AccountPages.class).declare();
        app.events()
                .listen(
                        AppEvents.SERVING,
                        serving -> app.make(StartUpNotice.class).print());
    }
}
