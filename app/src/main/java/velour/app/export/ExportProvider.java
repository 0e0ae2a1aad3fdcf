package velour.app.export;

import velour.console.CommandRegistry;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Adds the {@code export} command. */
public final class ExportProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.get(CommandRegistry.class).addUnbooted(ExportCommand.class);
    }
}
