package velour.module;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.kernel.Application;
import velour.module.Discovery.Found;
import velour.support.VelourException;

/** The commands that describe modules. They run none of a module's code, and write nothing. */
final class ModuleReports {
    private ModuleReports() {}

    /** One module in {@code --json}. */
    record Row(String name, String version, boolean enabled, String description, String path, List<String> problems) {
        String status() {
            return (enabled ? "enabled" : "disabled") + (problems.isEmpty() ? "" : ", has problems");
        }
    }

    /** Also lists what has a broken manifest, and what is enabled but gone. */
    private static List<Row> rows(Application app, Discovery discovery, List<String> enabled) {
        List<ModuleManifest> all =
                discovery.modules.stream().map(Found::manifest).toList();
        Requirements requirements = new Requirements(
                all.stream().filter(module -> enabled.contains(module.name())).toList(), Application.VERSION);
        List<Row> rows = new ArrayList<>();
        for (Found found : discovery.modules) {
            ModuleManifest module = found.manifest();
            String path = found.origin().relativeTo(app.basePath());
            List<String> problems = requirements.problems(module);
            if (discovery.named(module.name()).size() > 1) {
                problems.add(path + " is not the only module named " + module.name() + ".");
            }
            rows.add(new Row(
                    module.name(),
                    module.version(),
                    enabled.contains(module.name()),
                    module.description(),
                    path,
                    problems));
        }
        discovery.broken.forEach((origin, problem) -> {
            String name = Discovery.guessName(origin);
            rows.add(new Row(
                    name,
                    "",
                    enabled.contains(name),
                    "",
                    origin.relativeTo(app.basePath()),
                    problem.lines().toList()));
        });
        for (String name : enabled) {
            if (rows.stream().noneMatch(row -> row.name().equals(name))) {
                rows.add(new Row(
                        name,
                        "",
                        true,
                        "",
                        "",
                        List.of(name + " is enabled but missing. Run: velour module:disable " + name)));
            }
        }
        rows.sort(Comparator.comparing(Row::name));
        return rows;
    }

    @Command(name = "module:list", description = "List the modules that are found, and which are enabled.")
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
            ModuleManager modules = app.get(ModuleManager.class);
            List<Row> rows = rows(app, modules.discover(), modules.enabled());
            if (json) {
                terminal.json(rows);
            } else if (rows.isEmpty()) {
                terminal.out().println("There are no modules. Put one in modules/, or run: velour make:module NAME");
            } else {
                terminal.table(
                        List.of("Module", "Version", "Status", "Description"),
                        rows.stream()
                                .map(row -> List.of(row.name(), row.version(), row.status(), row.description()))
                                .toList());
                rows.forEach(row -> row.problems().forEach(terminal.out()::println));
            }
        }
    }

    @Command(name = "module:info", description = "Show one module's manifest and status.")
    static final class Info implements Runnable {
        @Parameters(paramLabel = "NAME", description = "A name from module:list.")
        private String name = "";

        private final Application app;
        private final Terminal terminal;

        Info(Application app, Terminal terminal) {
            this.app = app;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            ModuleManager modules = app.get(ModuleManager.class);
            Discovery discovery = modules.discover();
            ModuleManifest module = discovery.named(name).stream()
                    .findFirst()
                    .orElseThrow(() -> new VelourException(discovery.whyMissing(name)))
                    .manifest();
            Row row = rows(app, discovery, modules.enabled()).stream()
                    .filter(r -> r.name().equals(name))
                    .findFirst()
                    .orElseThrow();
            terminal.table(
                    List.of("Module", name),
                    List.of(
                            List.of("Version", module.version()),
                            List.of("Description", module.description()),
                            List.of("Status", row.status()),
                            List.of("Path", row.path()),
                            List.of("Entry", module.entry()),
                            List.of("Requires", pairs(module.requires(), "", " ")),
                            List.of("Conflicts", pairs(module.conflicts(), "", " ")),
                            List.of("Settings", pairs(module.config(), name + ".", "="))));
            row.problems().forEach(terminal.out()::println);
        }

        private static String pairs(Map<String, ?> map, String prefix, String between) {
            return map.isEmpty()
                    ? "none"
                    : map.entrySet().stream()
                            .map(e -> prefix + e.getKey() + between + e.getValue())
                            .collect(Collectors.joining(", "));
        }
    }

    @Command(name = "version", description = "Show the versions of Velour and of the enabled modules.")
    record Versions(VersionRegistry versions, ModuleManager modules, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            terminal.out()
                    .println("Velour " + versions.getVersion() + " on Java "
                            + versions.getVersion("java").orElseThrow());
            Map<String, String> compiled = versions.getModules();
            List<List<String>> rows = new ArrayList<>();
            for (String name : modules.enabled()) {
                List<String> problems = versions.checkModuleRequirements(name);
                rows.add(List.of(
                        name,
                        compiled.getOrDefault(name, ""),
                        versions.getModulesRequiringCore().getOrDefault(name, ""),
                        problems.isEmpty() ? "compatible" : String.join(" ", problems)));
            }
            if (!rows.isEmpty()) {
                terminal.table(List.of("Module", "Version", "Core", "Status"), rows);
            }
        }
    }
}
