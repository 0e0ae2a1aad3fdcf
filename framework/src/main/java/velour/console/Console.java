package velour.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import velour.console.internal.Arguments;
import velour.console.internal.CommandRunner;
import velour.console.internal.PlainFlags;
import velour.console.internal.ProjectFlag;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** Runs commands by name. Exit codes: 0 done, 1 failed, 2 wrong usage. */
final class Console implements CommandRunner {
    private final Application app;
    private final CommandRegistry registry;
    private final Terminal terminal;

    Console(Application app, CommandRegistry registry, Terminal terminal) {
        this.app = app;
        this.registry = registry;
        this.terminal = terminal;
    }

    @Override
    public int run(Arguments given) {
        String name = given.command();
        List<String> arguments = given.rest();
        try {
            for (Class<?> plain : registry.withPlainFlags()) {
                if (app.make(plain) instanceof PlainFlags command && command.accept(given)) {
                    return command.call();
                }
            }
            Class<?> type = registry.byName().get(name);
            boolean settled = type != null && !registry.isReplaceable(type);
            if (type != null && settled) {
                chooseProject(given, type);
            } else {
                app.get(ProjectFlag.class)
                        .possible(given.project().map(SafePaths::fromHere).orElse(null));
            }
            if (type != null && registry.needsBoot(type) && !arguments.contains("--help")) {
                app.boot();
                // Only now have the modules added theirs.
                type = registry.isReplaceable(type) ? registry.byName().get(name) : type;
            } else if (type != null && registry.isReplaceable(type)) {
                type = commands().get(name);
            } else if (type == null) {
                type = commands().get(name);
                if (type != null) {
                    app.boot();
                }
            }
            if (type == null) {
                return unknown(name);
            }
            if (!settled) {
                app.get(ProjectFlag.class).possible(null);
                chooseProject(given, type);
            }
            CommandLine line = commandLine(type);
            // Built here, since picocli would answer a wiring error with a stack trace.
            line.getCommand();
            return line.execute(arguments.toArray(String[]::new));
        } catch (Exception e) {
            return fail(e);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    @Override
    public void applyFlags(Arguments given) {
        Class<?> type = Objects.requireNonNull(registry.byName().get(given.command()));
        chooseProject(given, type);
        commandLine(type).parseArgs(given.rest().toArray(String[]::new));
    }

    /** All commands, with those of modules if the application can boot. */
    Map<String, Class<?>> commands() {
        try {
            app.boot();
        } catch (VelourException e) {
            terminal.err().println("Only the built-in commands are known. " + e.getMessage());
        }
        return registry.byName();
    }

    int unknown(String name) {
        Map<String, Class<?>> all = registry.byName();
        List<String> family = all.keySet().stream()
                .filter(known -> known.startsWith(name + ":"))
                .toList();
        String hint = family.isEmpty()
                ? Hints.didYouMean(name, all.keySet())
                : " Did you mean " + String.join(", ", family) + "?";
        terminal.err().println("There is no command " + name + "." + hint + " \"velour list\" shows them all.");
        return 2;
    }

    private void chooseProject(Arguments given, Class<?> type) {
        String folder = given.project().orElse(null);
        if (folder == null || bare(type).getCommandSpec().findOption("--project") != null) {
            return;
        }
        if (given.content().isPresent()) {
            throw new VelourException("A project says where its pages are. Give --project or --content, not both.");
        }
        app.config().set("velour.content.project", SafePaths.name(SafePaths.fromHere(folder)));
    }

    private CommandLine bare(Class<?> type) {
        return new CommandLine(type, new CommandLine.IFactory() {
            @Override
            public <K> K create(Class<K> wanted) throws Exception {
                boolean picocli =
                        wanted.getName().startsWith("java.") || wanted.getName().startsWith("picocli.");
                return picocli ? CommandLine.defaultFactory().create(wanted) : app.make(wanted);
            }
        });
    }

    CommandLine commandLine(Class<?> type) {
        CommandLine line = bare(type);
        CommandSpec spec = line.getCommandSpec()
                .name("velour " + type.getAnnotation(Command.class).name());
        spec.addOption(folder("--site", "The site folder. Default: the current folder."));
        spec.addOption(folder("--content", "The folder of pages. Default: content in the site folder."));
        for (CommandRegistry.Switch each :
                registry.switchesOf(type.getAnnotation(Command.class).name())) {
            if (spec.findOption(each.flag()) == null) {
                spec.addOption(OptionSpec.builder(each.flag())
                        .description(each.description())
                        .parameterConsumer(
                                (rest, option, command) -> app.config().set(each.setting(), true))
                        .build());
            }
        }
        if (spec.findOption("--project") == null) {
            spec.addOption(folder("--project", "Another tool's project to open, such as one of MkDocs or Hugo."));
        }
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        return line.setOut(terminal.out())
                .setErr(terminal.err())
                .registerConverter(Path.class, text -> SafePaths.reachable(Path.of(text)))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, command, parsed) -> fail(e));
    }

    private static OptionSpec folder(String name, String description) {
        return OptionSpec.builder(name)
                .paramLabel("DIR")
                .type(String.class)
                .description(description)
                .build();
    }

    private int fail(Exception failure) {
        Throwable e = failure instanceof CommandLine.PicocliException || failure instanceof UncheckedIOException
                ? failure.getCause()
                : failure;
        if (e instanceof VelourException) {
            terminal.err().println(e.getMessage());
        } else if (e instanceof IOException io) {
            terminal.err().println("A file operation failed (" + Text.reason(io) + "): " + io.getMessage());
        } else {
            failure.printStackTrace(terminal.err());
        }
        return 1;
    }
}
