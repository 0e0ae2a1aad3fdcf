package velour.app.export;

import velour.app.internal.ExportedSearch;
import velour.app.internal.PublicBoot;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.content.PageService;
import velour.content.format.SiteFormats;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;

/** Adds the {@code export} command. */
public final class ExportProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.bind(
                ExportCommand.class,
                c -> new ExportCommand(
                        new PublicBoot(app.config(), app::boot),
                        app.config(),
                        app::basePath,
                        () -> c.get(Site.class),
                        () -> c.get(PageService.class),
                        () -> c.get(SiteUrl.class),
                        () -> c.make(Fetcher.class),
                        () -> c.has(ExportedSearch.class) ? c.get(ExportedSearch.class) : ExportedSearch.NONE,
                        c.get(Terminal.class),
                        c.get(SiteFormats.class)));
        app.get(CommandRegistry.class).addUnbooted(ExportCommand.class);
    }
}
