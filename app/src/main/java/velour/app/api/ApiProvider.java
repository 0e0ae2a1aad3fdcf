package velour.app.api;

import java.util.List;
import velour.config.Setting;
import velour.content.PageService;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;

/** Adds {@code /api/pages} and {@code /api/pages/{url}}, which show visible pages only. */
public final class ApiProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of("api.meta", "The custom front-matter keys that /api/pages shows.")
                        .defaultTo(List.of()));
    }

    @Override
    public void boot(Application app) {
        PagesController controller = new PagesController(
                () -> app.get(PageService.class), app.get(Site.class), app.get(SiteUrl.class), app.config());
        Site site = app.get(Site.class);
        site.route("/api/pages", controller::list);
        site.route("/api/pages/{url*}", controller::show);
        site.inEachLanguage("/api/pages");
    }
}
