package velour.app.authoring;

import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.content.PageService;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.theme.Theme;

/** Adds {@code init}, {@code page:make}, {@code page:publish}, {@code page:list} and {@code theme:publish}. */
public final class AuthoringProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.bind(
                PublishCommand.class,
                c -> new PublishCommand(
                        app::basePath,
                        app.config(),
                        c.get(SiteUrl.class),
                        c.get(PageService.class),
                        c.get(Terminal.class)));
        app.bind(
                ThemePublishCommand.class,
                c -> new ThemePublishCommand(
                        c.get(Theme.class),
                        app.basePath(),
                        app.config().getString("theme.name"),
                        c.get(Terminal.class)));
        app.get(CommandRegistry.class)
                .addReplaceable(ThemePublishCommand.class)
                .addUnbooted(InitCommand.class)
                .add(MakeCommand.class)
                .add(PublishCommand.class)
                .add(ListCommand.class);
    }
}
