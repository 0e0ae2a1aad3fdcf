package velour.app.images;

import java.util.List;
import velour.cache.CacheEvents;
import velour.config.Config;
import velour.config.Setting;
import velour.content.Markdown;
import velour.content.PageService;
import velour.http.HttpServer;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.theme.TemplateFunction;
import velour.theme.Theme;

/** Gives images their size and a {@code srcset}, serves the copies, and adds {@code image(path, width)} to templates. */
public final class ImagesProvider implements ServiceProvider {
    /** One binding for all, so that none of their classes is loaded until a page has an image. */
    private record Parts(ImageMarkup markup, ImageCopies copies, CopyStore store) {}

    private volatile boolean serving;

    @Override
    public void register(Application app) {
        Config settings = app.config()
                .defineReplaceable(
                        Setting.of(
                                        "images.cache_size",
                                        "The room for copies in storage/cache/images. With 0, none is written.")
                                .defaultTo("512MB")
                                .size(),
                        Setting.of(
                                        "images.column",
                                        "The widest that the theme shows an image in the text, in CSS pixels.")
                                .defaultTo(800)
                                .check(
                                        "between 100 and 10000",
                                        Integer.class,
                                        width -> width >= 100 && width <= 10_000),
                        Setting.of("images.enabled", "Whether images beside pages get a size, lazy loading and copies.")
                                .defaultTo(true),
                        Setting.of("images.widths", "The widths at which smaller copies of images are made.")
                                .defaultTo(List.of(480, 800, 1200, 1600)));
        app.singleton(Parts.class, c -> {
            ImageSettings chosen = ImageSettings.of(settings);
            ImageHeaders headers = new ImageHeaders();
            CopyStore store = new CopyStore(app.storagePath("cache", "images"), chosen.cacheSize());
            ImageMarkup markup = new ImageMarkup(chosen, headers, c.get(Site.class), c.get(SiteUrl.class));
            int mostWaiting = serving ? Math.max(1, app.config().getInt("server.workers") * 7 / 8) : Integer.MAX_VALUE;
            return new Parts(markup, new ImageCopies(chosen, headers, store, mostWaiting), store);
        });
        app.decorate(HttpServer.class, server -> {
            serving = true;
            return server;
        });
        app.decorate(Markdown.class, markdown -> {
            markdown.images(image -> app.get(Parts.class).markup().attributes(image));
            return markdown;
        });
    }

    @Override
    public void boot(Application app) {
        Site site = app.get(Site.class);
        site.derive((original, ending) -> app.get(Parts.class).copies().derive(original, ending));
        app.get(Theme.class)
                .replaceableFunction(
                        "image",
                        TemplateFunction.tracked(arguments -> new ImageFunction(
                                        app.get(Parts.class).markup(),
                                        app.get(PageService.class),
                                        site,
                                        app.get(SiteUrl.class))
                                .call(arguments)));
        app.events()
                .listen(
                        CacheEvents.CLEARED,
                        driver -> app.get(Parts.class).store().clear());
    }
}
