package velour.app.admin;

import velour.app.accounts.internal.AdminArea;
import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.content.Page;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;

/** Adds {@code page:move} and {@code page:delete} and, while the admin is on, the editor. */
public final class EditorProvider implements ServiceProvider {
    private static final String VERSIONS = "admin.history_versions";
    private static final String SIZE = "admin.history_size";

    @Override
    public void register(Application app) {
        Config settings = app.config()
                .defineReplaceable(
                        Setting.of(VERSIONS, "How many earlier versions of one file are kept.")
                                .defaultTo(50)
                                .check("at least 1", Integer.class, versions -> versions >= 1),
                        Setting.of(SIZE, "The room for all earlier versions. The oldest go first.")
                                .defaultTo("256MB")
                                .size());
        app.singleton(History.Bounds.class, c -> new History.Bounds(settings.getInt(VERSIONS), settings.getSize(SIZE)));
        app.get(CommandRegistry.class)
                .addReplaceable(PageCommands.Move.class)
                .addReplaceable(PageCommands.Delete.class);
    }

    @Override
    public void boot(Application app) {
        if (!app.has(AdminArea.class)) {
            return;
        }
        app.get(History.Bounds.class);
        app.singleton(PageCatalog.class);
        app.make(EditorRoutes.class).declare();
        app.get(Router.class).use(new SvgSandbox());

        Site site = app.get(Site.class);
        site.fill("header", "partials/velour-edit", page -> !isMounted(page, site));
    }

    /** A module's pages are in a folder of its own, which the editor does not have. */
    private static boolean isMounted(Page page, Site site) {
        return site.mounts().stream().anyMatch(mount -> (page.path() + "/").startsWith(mount.basePath() + "/"));
    }
}
