package velour.app.check;

import velour.console.CommandRegistry;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Adds the {@code check} command. */
public final class CheckProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.get(CommandRegistry.class).addUnbooted(CheckCommand.class);
    }
}
