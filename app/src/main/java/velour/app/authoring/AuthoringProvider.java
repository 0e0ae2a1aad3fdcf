package velour.app.authoring;

import velour.console.CommandRegistry;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Adds {@code init}, {@code page:make}, {@code page:publish} and {@code page:list}. */
public final class AuthoringProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.get(CommandRegistry.class)
                .addUnbooted(InitCommand.class)
                .add(MakeCommand.class)
                .add(PublishCommand.class)
                .add(ListCommand.class);
    }
}
