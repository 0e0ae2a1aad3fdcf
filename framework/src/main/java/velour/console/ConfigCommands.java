package velour.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.config.Config;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;
import velour.support.internal.Hints;
import velour.support.internal.Json;

/** The config:* commands. */
final class ConfigCommands {
    private ConfigCommands() {}

    // Booting brings in the settings of modules. A bad setting is the very reason to look, so it does not stop us.
    private static Config settings(Application app, Terminal terminal) {
        try {
            app.boot();
        } catch (VelourException e) {
            terminal.err().println(e.getMessage());
        }
        return app.config();
    }

    @Command(name = "config:list", description = "List every setting with its value and origin; secrets are masked.")
    static final class ListAll implements Runnable {
        @Option(names = "--json", description = "Print JSON.")
        private boolean json;

        private final Application app;
        private final Terminal terminal;

        ListAll(Application app, Terminal terminal) {
            this.app = app;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            List<Config.Entry> entries = settings(app, terminal).entries();
            if (json) {
                terminal.json(entries);
            } else {
                terminal.table(
                        List.of("Setting", "Value", "Origin"),
                        entries.stream()
                                .map(entry -> List.of(entry.key(), entry.value(), entry.origin()))
                                .toList());
            }
        }
    }

    @Command(name = "config:get", description = "Print one setting's value.")
    static final class Get implements Runnable {
        @Parameters(paramLabel = "KEY", description = "A key such as app.name.")
        private String key = "";

        private final Application app;
        private final Terminal terminal;

        Get(Application app, Terminal terminal) {
            this.app = app;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            Object value = settings(app, terminal).get(key);
            if (value instanceof Map || value instanceof List) {
                terminal.json(value);
            } else {
                terminal.out().println(value);
            }
        }
    }

    @Command(name = "config:cache", description = "Store the parsed config files in storage/cache/config.json.")
    record Cache(Config config, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            config.cache();
            terminal.out().println("Wrote storage/cache/config.json. A file that changes is read afresh.");
        }
    }

    @Command(name = "config:clear", description = "Remove storage/cache/config.json.")
    record Clear(Config config, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            config.clearCache();
            terminal.out().println("The config cache is cleared.");
        }
    }

    @Command(name = "config:publish", description = "Write config files that show each setting and its default.")
    static final class Publish implements Runnable {
        @Parameters(paramLabel = "GROUP", description = "Groups such as app or server. Default: all.")
        private List<String> groups = new ArrayList<>();

        private final Application app;
        private final Terminal terminal;

        Publish(Application app, Terminal terminal) {
            this.app = app;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            Map<String, String> files = new TreeMap<>();
            for (Config.Entry entry : app.config().entries()) {
                String[] key = entry.key().split("\\.", 2);
                if (key.length == 2 && !entry.description().isEmpty()) {
                    String value = entry.defaultValue().map(Publish::yaml).orElse("");
                    String text = "# " + entry.description().replace("\n", " ") + "\n# " + key[1] + ":" + value + "\n";
                    files.merge(key[0], text, (above, below) -> above + "\n" + below);
                }
            }
            for (String group : groups.isEmpty() ? files.keySet() : groups) {
                String text = files.get(group);
                if (text == null) {
                    throw new VelourException(
                            "No setting starts with " + group + "." + Hints.didYouMean(group, files.keySet()));
                }
                String name = "config/" + group;
                if (Files.exists(app.basePath(name + ".yaml")) || Files.exists(app.basePath(name + ".yml"))) {
                    terminal.out().println("Kept  " + name + ".yaml");
                } else {
                    AtomicFiles.write(app.basePath(name + ".yaml"), text.getBytes(UTF_8));
                    terminal.out().println("Wrote " + name + ".yaml");
                }
            }
        }

        private static String yaml(Object value) {
            return " " + (value instanceof Duration time ? time : Json.mapper().valueToTree(value));
        }
    }
}
