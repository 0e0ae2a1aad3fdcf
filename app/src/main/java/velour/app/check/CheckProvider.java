package velour.app.check;

import velour.app.internal.PublicBoot;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.content.PageService;
import velour.content.format.SiteFormats;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;

/** Adds the {@code check} command. */
public final class CheckProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.bind(
                CheckCommand.class,
                c -> new CheckCommand(
                        new PublicBoot(app.config(), app::boot),
                        () -> c.get(PageService.class),
                        () -> c.get(Site.class),
                        () -> c.make(Visitor.class),
                        c.get(Terminal.class),
                        c.get(SiteFormats.class)));
        app.get(CommandRegistry.class).addUnbooted(CheckCommand.class);
    }
}
