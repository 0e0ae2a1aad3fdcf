package velour.console;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import velour.console.internal.PlainFlags;
import velour.support.VelourException;

/**
 * The console's commands. A command is a class with picocli's {@code @Command(name = ..)} that is a {@code Runnable}
 * or a {@code Callable<Integer>}. The container builds it, and only when it is the one that runs.
 */
public final class CommandRegistry {
    private final List<Class<?>> types = new ArrayList<>();
    private final Set<Class<?>> unbooted = new HashSet<>();

    private final Set<Class<?>> replaceable = new HashSet<>();

    private final List<Switch> switches = new ArrayList<>();

    record Switch(String command, String flag, String setting, String description) {}

    CommandRegistry() {}

    /** Adds a command that runs once the application has booted. */
    public CommandRegistry add(Class<?> command) {
        if (!Runnable.class.isAssignableFrom(command) && !Callable.class.isAssignableFrom(command)) {
            throw new VelourException(
                    command.getName() + " is not a command. Make it a Runnable or a Callable<Integer>.");
        }
        types.add(command);
        return this;
    }

    /** Adds a command that runs with no boot, so that it works while a setting or a module is broken. */
    public CommandRegistry addUnbooted(Class<?> command) {
        unbooted.add(command);
        return add(command);
    }

    /** The name that runs a command which was added here. */
    public String nameOf(Class<?> command) {
        return byName().entrySet().stream()
                .filter(entry -> entry.getValue() == command)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(
                        () -> new VelourException(command.getName() + " is not among the commands. Add it first."));
    }

    /** Adds a command as {@link #add} does, which gives way to any other of its name and is then {@code velour:NAME}. */
    public CommandRegistry addReplaceable(Class<?> command) {
        replaceable.add(command);
        return add(command);
    }

    /**
     * Gives a command a flag, such as {@code --admin}, that sets a setting to true. It suits a command that boots the
     * application itself, as {@code serve} does. A flag of the command's own wins.
     */
    public CommandRegistry addSwitch(String command, String flag, String setting, String description) {
        switches.add(new Switch(command, flag, setting, description));
        return this;
    }

    List<Switch> switchesOf(String command) {
        return switches.stream().filter(each -> each.command().equals(command)).toList();
    }

    /** None if a program has added a command, whose name must first be checked against the others. */
    List<Class<?>> withPlainFlags() {
        return types.stream().allMatch(type -> type.getName().startsWith("velour."))
                ? types.stream().filter(PlainFlags.class::isAssignableFrom).toList()
                : List.of();
    }

    boolean isReplaceable(Class<?> command) {
        return replaceable.contains(command);
    }

    boolean needsBoot(Class<?> command) {
        return !unbooted.contains(command);
    }

    Map<String, Class<?>> byName() {
        Map<String, Class<?>> byName = new TreeMap<>();
        for (Class<?> type : types) {
            Command command = type.getAnnotation(Command.class);
            if (command == null || command.name().startsWith("<")) {
                throw new VelourException(type.getName() + " is not a command. Give it @Command(name = \"...\").");
            }
            Class<?> other = byName.get(command.name());
            if (other == null || (isReplaceable(other) && !isReplaceable(type))) {
                byName.put(command.name(), type);
            } else if (other != type && isReplaceable(other) == isReplaceable(type)) {
                throw new VelourException("Both %s and %s are the command %s. Rename one."
                        .formatted(other.getName(), type.getName(), command.name()));
            }
        }
        for (Class<?> type : replaceable) {
            String name = type.getAnnotation(Command.class).name();
            if (byName.get(name) != type) {
                byName.putIfAbsent("velour:" + name, type);
            }
        }
        return byName;
    }
}
