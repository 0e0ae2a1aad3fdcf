package velour.console;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** The commands that describe the other commands. */
final class HelpCommands {
    private HelpCommands() {}

    @Command(name = "list", description = "List the commands.")
    record ListAll(Console console, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            terminal.out().println("Usage: velour [COMMAND] [--site DIR] [--content DIR]\n");
            List<List<String>> rows = console.commands().entrySet().stream()
                    // One that has given way is known by another name than its own, and is left out.
                    .flatMap(named -> Stream.of(named.getValue().getAnnotation(Command.class))
                            .filter(command -> command.name().equals(named.getKey())))
                    .filter(command -> !command.hidden())
                    .map(command -> List.of(command.name(), String.join(" ", command.description())))
                    .toList();
            terminal.table(List.of("Command", "What it does"), rows);
            terminal.out().println("\nWith no command it serves. \"velour help COMMAND\" shows a command's options.");
        }
    }

    @Command(name = "help", description = "Show a command's options.")
    static final class Help implements Callable<Integer> {
        @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command. Without it, all are listed.")
        private @Nullable String name;

        private final Console console;
        private final Terminal terminal;

        Help(Console console, Terminal terminal) {
            this.console = console;
            this.terminal = terminal;
        }

        @Override
        public Integer call() {
            if (name == null) {
                new ListAll(console, terminal).run();
                return 0;
            }
            Class<?> type = console.commands().get(name);
            if (type == null) {
                return console.unknown(name);
            }
            console.commandLine(type).usage(terminal.out());
            return 0;
        }
    }

    @Command(name = "completion", description = "Print a completion script for bash and zsh.")
    record Completion(Console console, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            CommandLine root = new CommandLine(CommandSpec.create().name("velour"));
            console.commands()
                    .forEach((name, type) ->
                            root.addSubcommand(name, console.commandLine(type).setCommandName(name)));
            terminal.out().print(AutoComplete.bash("velour", root));
            // Bash splits words at colons, which would cut page:list in two.
            terminal.out().println("COMP_WORDBREAKS=${COMP_WORDBREAKS//:}");
        }
    }
}
