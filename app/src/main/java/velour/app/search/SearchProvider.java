package velour.app.search;

import java.time.Duration;
import velour.app.internal.ExportedSearch;
import velour.config.Config;
import velour.config.Setting;
import velour.content.PageEvents;
import velour.content.PageService;
import velour.http.HttpServer;
import velour.http.Views;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.theme.Theme;

/** Adds {@code /search} and {@code /api/search}. The index is begun by a server or a query, and by nothing else. */
public final class SearchProvider implements ServiceProvider {
    private static final Duration HEAD_START_FOR_PAGES = Duration.ofSeconds(3);

    @Override
    public void register(Application app) {
        app.singleton(
                Search.class,
                c -> new Search(
                        () -> app.get(PageService.class),
                        () -> app.get(Site.class),
                        app.config().getString("app.language"),
                        Math.max(1, app.config().getInt("server.workers") * 3 / 4)));
        Config settings = app.config()
                .defineReplaceable(
                        Setting.of("export.search", "Whether an export has search, which runs in the browser.")
                                .defaultTo(true));
        app.bind(
                ExportedSearch.class,
                c -> new SearchExport(
                        settings.getBoolean("export.search"),
                        app.config().getString("app.language"),
                        c.get(PageService.class),
                        c.get(Site.class),
                        c.get(Theme.class)));
        app.decorate(HttpServer.class, server -> {
            app.get(Search.class).catchUpIn(HEAD_START_FOR_PAGES);
            return server;
        });
    }

    @Override
    public void boot(Application app) {
        Search search = app.get(Search.class);
        Site site = app.get(Site.class);
        app.events().listen(PageEvents.INDEXED, index -> search.changed());
        SearchController controller =
                new SearchController(search, site, app.get(SiteUrl.class), () -> app.get(Views.class));
        site.route("/search", controller::page);
        site.route("/api/search", controller::json);
        site.inEachLanguage("/search", "/api/search");
    }
}
