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
        app.singleton(ImageSettings.class, c -> ImageSettings.of(settings));
        app.singleton(ImageHeaders.class, c -> new ImageHeaders());
        app.singleton(
                ImageMarkup.class,
                c -> new ImageMarkup(
                        c.get(ImageSettings.class),
                        c.get(ImageHeaders.class),
                        c.get(Site.class),
                        c.get(SiteUrl.class)));
        app.singleton(
                CopyStore.class,
                c -> new CopyStore(
                        app.storagePath("cache", "images"),
                        c.get(ImageSettings.class).cacheSize()));
        app.singleton(ImageCopies.class, c -> {
            int workers = app.config().getInt("server.workers");
            return new ImageCopies(
                    c.get(ImageSettings.class),
                    c.get(ImageHeaders.class),
                    c.get(CopyStore.class),
                    serving ? Math.max(1, workers * 7 / 8) : Integer.MAX_VALUE);
        });
        app.decorate(HttpServer.class, server -> {
            serving = true;
            return server;
        });
        app.decorate(Markdown.class, markdown -> {
            markdown.images(image -> app.get(ImageMarkup.class).attributes(image));
            return markdown;
        });
    }

    @Override
    public void boot(Application app) {
        Site site = app.get(Site.class);
        site.derive((original, ending) -> app.get(ImageCopies.class).derive(original, ending));
        app.get(Theme.class)
                .replaceableFunction(
                        "image",
                        TemplateFunction.tracked(arguments -> new ImageFunction(
                                        app.get(ImageMarkup.class),
                                        app.get(PageService.class),
                                        site,
                                        app.get(SiteUrl.class))
                                .call(arguments)));
        app.events()
                .listen(CacheEvents.CLEARED, driver -> app.get(CopyStore.class).clear());
    }
}
