package velour.site;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import velour.cache.CacheEvents;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.content.Entry;
import velour.content.Markdown;
import velour.content.MenuItem;
import velour.content.Page;
import velour.content.PageQuery;
import velour.content.PageService;
import velour.content.Shortcode;
import velour.content.Term;
import velour.content.format.internal.ProjectChoice;
import velour.content.internal.read.matter.Dates;
import velour.content.internal.render.ModuleOutput;
import velour.http.FormState;
import velour.http.Health;
import velour.http.Router;
import velour.http.SameOrigin;
import velour.http.Views;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.support.internal.Lazy;
import velour.support.internal.Reads;
import velour.theme.Theme;
import velour.theme.internal.DateReader;
import velour.theme.internal.OriginalFunctions;

/** Joins content, theme and HTTP: registers {@link Site}, {@link PublicFiles}, the views and {@code serve}. */
public final class SiteProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of("app.description", "One sentence about the site, for search engines and the feed."))
                .define(Setting.of("app.reload", "Whether browsers reload on save and show unreadable pages.")
                        .defaultTo(false))
                .define(Setting.of("cache.pages", "Whether finished pages are kept in memory.")
                        .defaultTo(true))
                .define(Setting.of(
                                "cache.pages_size", "The memory for finished pages. A quarter of the heap if not set.")
                        .size())
                .define(Setting.of("theme.page_size", "The entries on one page of a listing.")
                        .defaultTo(24)
                        .check("between 1 and 10000", Integer.class, size -> size >= 1 && size <= 10_000))
                .define(Setting.of("theme.options", "The theme's options, and values of your own, as site.options.")
                        .defaultTo(Map.of()));

        Supplier<PageService> pages = () -> app.get(PageService.class);
        Supplier<SiteSettings> settings = new Lazy<>(() -> SiteSettings.of(app.config(), app.get(SiteUrl.class)))::get;
        CurrentSite current = new CurrentSite(
                pages,
                () -> app.get(Theme.class),
                () -> app.get(PublicFiles.class),
                settings,
                new Additions(app.get(ModuleOutput.class), app.get(OriginalFunctions.class)));
        app.instance(CurrentSite.class, current);
        app.singleton(
                PublicFiles.class,
                c -> new PublicFiles(
                        app.basePath("public"),
                        app.config().getBoolean("content.poll"),
                        current::invalidate,
                        c.get(ProjectChoice.class)));
        app.singleton(
                Site.class,
                c -> new Site(
                        new PageController.Services(
                                current,
                                settings.get(),
                                c.get(Theme.class),
                                c.get(PublicFiles.class),
                                () -> app.make(Previews.class),
                                app.events()),
                        pages,
                        c.get(Router.class)));
        app.singleton(Views.class, c -> new ThemedViews(c.get(Theme.class), current, pages));
        app.singleton(PagePreviews.class, c -> new PagePreviews(c.get(Site.class), current, c.make(Previews.class)));
        app.instance(DateReader.class, Dates::parse);
        // Without a factory the container would look for annotations, and so parse picocli's.
        app.bind(ServeCommand.class, c -> new ServeCommand(app, c.get(Terminal.class)));
        app.get(CommandRegistry.class).addUnbooted(ServeCommand.class).add(PreviewCommand.class);
    }

    @Override
    public void boot(Application app) {
        CurrentSite current = app.get(CurrentSite.class);
        Theme theme = app.get(Theme.class);
        theme.share("site", (Supplier<SiteView> & Reads.Recorded) current::view);
        theme.expose(
                SiteView.class,
                Look.class,
                TopBar.class,
                ThemedViews.RequestView.class,
                FormState.class,
                Entry.class,
                MenuItem.class,
                Term.class,
                PageQuery.class);

        Markdown markdown = app.get(Markdown.class);
        markdown.shortcodes(
                (Function<String, Optional<Shortcode>> & Reads.Recorded) name -> shortcode(theme, current, name));
        // In this order, or a page could be cached anew with Markdown that old shortcodes rendered.
        app.events().listen(Theme.CHANGED, changed -> {
            markdown.invalidate();
            current.invalidate();
        });
        app.events().listen(CacheEvents.CLEARED, cleared -> current.invalidate());

        Site site = app.get(Site.class);
        Router router = app.get(Router.class);
        router.fallback(site.routes().fallback());
        router.replaceableAlias("role", roles -> RoleGuard.of(roles, current, app.get(SameOrigin.class)));
        int pageSize = app.config().getInt("theme.page_size");
        new TermPages(theme, pageSize, "tags").addTo(site);
        new TermPages(theme, pageSize, "categories").addTo(site);
        Health health = app.get(Health.class);
        health.add(
                "content",
                () -> current.view() != null && app.get(PageService.class).isInStep());
        site.route("/health", health);
        if (app.config().getBoolean("app.reload")) {
            new LiveReload(() -> app.get(PageService.class), app.get(SiteUrl.class), current)
                    .addTo(router, app.events());
        }
    }

    private static Optional<Shortcode> shortcode(Theme theme, CurrentSite current, String name) {
        String view = "shortcodes/" + name;
        if (!theme.exists(view)) {
            return Optional.empty();
        }
        return Optional.of(Shortcode.tracked(call -> {
            Map<String, Object> model = new HashMap<>(Map.of("args", call.args(), "positional", call.positional()));
            model.put("body", call.body());
            Page page = call.page();
            if (page != null) {
                model.put("page", page);
                model.put("site", current.view().at(page.path()));
            }
            return theme.render(view, model);
        }));
    }
}
