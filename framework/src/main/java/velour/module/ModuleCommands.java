package velour.module;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.support.VelourException;

/** The commands that change which modules run. */
final class ModuleCommands {
    private ModuleCommands() {}

    private static void change(Runnable change) {
        try {
            change.run();
        } catch (VelourException e) {
            throw new VelourException(e.getMessage() + "\nNothing was changed.", e);
        }
    }

    @Command(name = "module:enable", description = "Enable and compile modules.")
    static final class Enable implements Runnable {
        @Parameters(paramLabel = "NAME", arity = "1..*", description = "Names from module:list.")
        private String[] names = {};

        private final ModuleManager modules;
        private final Terminal terminal;

        Enable(ModuleManager modules, Terminal terminal) {
            this.modules = modules;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            change(() -> modules.enable(names));
            terminal.out().println("Enabled " + String.join(", ", names) + ". Restart the server if it is running.");
            if (modules.isListIgnoredByGit()) {
                terminal.err()
                        .println(
                                "Git ignores storage/modules.json, so a clone of this site would run without its modules.\n  "
                                        + ModuleStore.GIT_ADVICE);
            }
        }
    }

    @Command(name = "module:disable", description = "Disable modules.")
    static final class Disable implements Runnable {
        @Parameters(paramLabel = "NAME", arity = "1..*", description = "Names from module:list.")
        private String[] names = {};

        private final ModuleManager modules;
        private final Terminal terminal;

        Disable(ModuleManager modules, Terminal terminal) {
            this.modules = modules;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            change(() -> modules.disable(names));
            terminal.out().println("Disabled " + String.join(", ", names) + ". Restart the server if it is running.");
        }
    }

    @Command(name = "module:compile", description = "Compile and check the enabled modules.")
    record Compile(ModuleManager modules, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            change(modules::compile);
            List<String> order =
                    modules.compiled().stream().map(CompiledModule::name).toList();
            terminal.out()
                    .println(order.isEmpty() ? "No module is enabled." : "Compiled " + String.join(", ", order) + ".");
        }
    }
}
