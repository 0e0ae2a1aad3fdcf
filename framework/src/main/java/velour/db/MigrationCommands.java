package velour.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.db.Migrations.Status;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;
import velour.support.internal.SafePaths;

final class MigrationCommands {
    private MigrationCommands() {}

    @Command(name = "migrate", description = "Apply the pending migrations of the core, the modules and the site.")
    static final class Migrate implements Runnable {
        private final Application app;
        private final Migrations migrations;
        private final Terminal terminal;

        @Option(
                names = "--repair",
                description = "First forget failed migrations, and accept changed or missing files.")
        boolean repair;

        Migrate(Application app, Migrations migrations, Terminal terminal) {
            this.app = app;
            this.migrations = migrations;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            boot();
            if (repair) {
                migrations.repair();
            }
            List<Status> applied = migrations.migrate();
            applied.forEach(each -> terminal.out().println("Applied " + each.set() + "/" + each.script()));
            if (applied.isEmpty()) {
                terminal.out().println("Nothing to migrate.");
            }
        }

        // A provider that reads its tables as it boots must not keep them from being made.
        private void boot() {
            try {
                app.boot();
            } catch (VelourException e) {
                if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                        .noneMatch(DatabaseException.class::isInstance)) {
                    throw e;
                }
                terminal.err()
                        .println(
                                "Boot stopped at a refused statement, so sets that are added later in boot wait for the next run.");
            }
        }
    }

    @Command(name = "migrate:status", description = "List the migrations and their states.")
    static final class ShowStatus implements Runnable {
        private final Migrations migrations;
        private final Terminal terminal;

        @Option(names = "--json", description = "Print JSON.")
        boolean json;

        ShowStatus(Migrations migrations, Terminal terminal) {
            this.migrations = migrations;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            List<Status> all = migrations.status();
            if (json) {
                terminal.json(all);
            } else {
                terminal.table(
                        List.of("Set", "Migration", "State"),
                        all.stream()
                                .map(each -> List.of(each.set(), each.script(), each.state()))
                                .toList());
            }
        }
    }

    @Command(name = "make:migration", description = "Start a new SQL migration.")
    static final class Make implements Runnable {
        private final Migrations migrations;
        private final Clock clock;
        private final Terminal terminal;

        @Parameters(paramLabel = "NAME", description = "What it does, such as create_orders.")
        String name = "";

        @Option(
                names = "--module",
                paramLabel = "NAME",
                description = "Put it in this module's folder, not the site's.")
        String set = Migrations.SITE;

        Make(Migrations migrations, Clock clock, Terminal terminal) {
            this.migrations = migrations;
            this.clock = clock;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} _-]{0,59}")) {
                throw new VelourException("\"" + name + "\" cannot name a migration."
                        + " Use up to 60 letters, digits, spaces, hyphens and underscores, such as create_orders.");
            }
            Path folder = migrations.folder(set);
            String words = NameConverter.snakeCase().column(name.strip()).replaceAll("[ _-]+", "_");
            Path file = SafePaths.join(folder, freeVersion(folder) + words + ".sql");
            AtomicFiles.write(
                    file, "-- SQL that runs once. After that, put changes in a new migration.\n".getBytes(UTF_8));
            terminal.out().println("Created " + SafePaths.name(file));
        }

        private String freeVersion(Path folder) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern("'V'uuuuMMddHHmmss'__'", Locale.ROOT)
                    .withZone(ZoneOffset.UTC);
            try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
                List<String> names =
                        files.map(file -> SafePaths.relative(folder, file)).toList();
                for (Instant time = clock.instant(); ; time = time.plusSeconds(1)) {
                    String version = format.format(time);
                    if (names.stream().noneMatch(taken -> taken.startsWith(version))) {
                        return version;
                    }
                }
            } catch (IOException e) {
                throw new VelourException("Cannot read " + folder + ": " + e, e);
            }
        }
    }
}
