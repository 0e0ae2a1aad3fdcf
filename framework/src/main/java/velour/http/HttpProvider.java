package velour.http;

import java.util.List;
import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.http.internal.Wire;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;

/** Binds the {@code router}, the kernel, the exception handler and the health checks, and reads routes/web.yaml. */
public final class HttpProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of("server.max_body", "The largest request body, uploads included.")
                        .defaultTo("10MB")
                        .size())
                .define(Setting.of(
                                "server.trusted_proxies", "The addresses or ranges whose X-Forwarded-* headers count.")
                        .defaultTo(List.of()));
        Config added = app.config()
                .defineReplaceable(
                        Setting.of("http.trusted_origins", "The other sites whose forms may post to this one.")
                                .defaultTo(List.of()));

        app.singleton(Router.class, c -> new Router(app));
        app.singleton(HttpKernel.class, c -> new HttpKernel(c.get(Router.class), app.config(), c.get(SiteUrl.class)));
        app.singleton(Wire.Receiver.class, c -> c.get(HttpKernel.class)::serve);
        app.singleton(ExceptionHandler.class, c -> new ErrorPages(app));
        app.singleton(SameOrigin.class, c -> new SameOrigin(added));
        app.singleton(Health.class, c -> new Health());
        app.alias("router", Router.class);

        app.get(CommandRegistry.class)
                .add(RouteCommands.ListAll.class)
                .add(RouteCommands.Store.class)
                .addUnbooted(RouteCommands.Clear.class);
        // Last of all, when every provider has declared its routes and aliases.
        app.afterBoot(() -> check(app));
    }

    @Override
    public void boot(Application app) {
        Router router = app.get(Router.class);
        new RouteFile(app).read().forEach(entry -> entry.declare(router));
    }

    private static void check(Application app) {
        app.get(Router.class).pipeline();
        app.get(HttpKernel.class);
    }
}
