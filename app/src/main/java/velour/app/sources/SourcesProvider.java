package velour.app.sources;

import velour.cache.Cache;
import velour.config.Setting;
import velour.content.PageService;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Adds GET, PUT and DELETE {@code /api/sources/{path}} when {@code api.token} is set. */
public final class SourcesProvider implements ServiceProvider {
    private static final String TOKEN = "api.token";

    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of(TOKEN, "The bearer token of the write API, which is off without one.")
                        .secret());
    }

    @Override
    public void boot(Application app) {
        if (app.config().find(TOKEN).orElse("").isBlank()) {
            return;
        }
        SourcesController sources = new SourcesController(() -> app.get(PageService.class));
        app.get(Router.class).group("/api/sources", routes -> {
            routes.use(new GuessLimit(() -> app.get(Cache.class).store("api-guesses"), app.clock()));
            routes.use("bearer:" + TOKEN);
            routes.get("/{path*}", request -> SourcesController.answer(request, sources::get))
                    .name("api.sources");
            routes.put("/{path*}", request -> SourcesController.answer(request, sources::put));
            routes.delete("/{path*}", request -> SourcesController.answer(request, sources::delete));
        });
    }
}
