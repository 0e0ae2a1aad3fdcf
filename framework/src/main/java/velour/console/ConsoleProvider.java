package velour.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import velour.console.internal.CommandRunner;
import velour.console.internal.ProjectFlag;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Registers the console, {@link CommandRegistry} and {@link Terminal}, with the commands for help and settings. */
public final class ConsoleProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.instance(ProjectFlag.class, new ProjectFlag());
        CommandRegistry commands = new CommandRegistry()
                .addUnbooted(HelpCommands.ListAll.class)
                .addUnbooted(HelpCommands.Help.class)
                .addUnbooted(HelpCommands.Completion.class)
                .addUnbooted(ConfigCommands.ListAll.class)
                .addUnbooted(ConfigCommands.Get.class)
                .addUnbooted(ConfigCommands.Clear.class)
                .add(ConfigCommands.Cache.class)
                .add(ConfigCommands.Publish.class);
        app.instance(CommandRegistry.class, commands);
        app.singleton(Console.class, c -> new Console(app, commands, c.get(Terminal.class)));
        app.alias(CommandRunner.class, Console.class);
        app.singleton(
                Terminal.class,
                c -> new Terminal(
                        new PrintWriter(System.out, true, UTF_8),
                        new PrintWriter(System.err, true, UTF_8),
                        isInteractive()));
    }

    // From Java 22 a console may exist with no terminal behind it, and only the newer isTerminal() tells.
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isInteractive() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
