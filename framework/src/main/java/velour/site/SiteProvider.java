package velour.site;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import velour.cache.CacheEvents;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.content.Entry;
import velour.content.Markdown;
import velour.content.PageQuery;
import velour.content.PageService;
import velour.content.Shortcode;
import velour.content.Term;
import velour.content.internal.matter.Dates;
import velour.http.Health;
import velour.http.Router;
import velour.http.Views;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.theme.Theme;
import velour.theme.internal.DateReader;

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
                .define(Setting.of("theme.options", "Values of your own for templates, as site.options.")
                        .defaultTo(Map.of()));

        Editions editions = new Editions(app);
        app.instance(Editions.class, editions);
        app.singleton(
                PublicFiles.class,
                c -> new PublicFiles(
                        app.basePath("public"), app.config().getBoolean("content.poll"), editions::invalidate));
        app.singleton(Site.class, c -> new Site(app, editions));
        app.singleton(Views.class, c -> new ThemedViews(c.get(Theme.class), editions));
        app.instance(DateReader.class, Dates::parse);
        app.get(CommandRegistry.class).addUnbooted(ServeCommand.class).add(PreviewCommand.class);
    }

    @Override
    public void boot(Application app) {
        Editions editions = app.get(Editions.class);
        Theme theme = app.get(Theme.class);
        theme.share("site", editions::current);
        theme.expose(SiteView.class, ThemedViews.RequestView.class, Entry.class, Term.class, PageQuery.class);

        Markdown markdown = app.get(Markdown.class);
        markdown.shortcodes(name -> shortcode(theme, name));
        // In this order, or a new edition could be made from Markdown that old shortcodes rendered.
        app.events().listen(Theme.CHANGED, changed -> {
            markdown.invalidate();
            editions.invalidate();
        });
        app.events().listen(CacheEvents.CLEARED, cleared -> editions.invalidate());

        Site site = app.get(Site.class);
        Router router = app.get(Router.class);
        router.fallback(site.fallback());
        int pageSize = app.config().getInt("theme.page_size");
        new TermPages(editions, theme, pageSize, "tags", "Tags").addTo(site);
        new TermPages(editions, theme, pageSize, "categories", "Categories").addTo(site);
        Health health = app.get(Health.class);
        health.add("content", () -> app.get(PageService.class).index() != null);
        site.route("/health", health);
        if (app.config().getBoolean("app.reload")) {
            new LiveReload(app, editions).addTo(router);
        }
    }

    private static Optional<Shortcode> shortcode(Theme theme, String name) {
        String view = "shortcodes/" + name;
        if (!theme.exists(view)) {
            return Optional.empty();
        }
        return Optional.of(call -> {
            Map<String, Object> model = new HashMap<>(Map.of("args", call.args(), "positional", call.positional()));
            model.put("body", call.body());
            model.put("page", call.page());
            return theme.render(view, model);
        });
    }
}
