package velour.db;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.flywaydb.core.internal.exception.FlywayMigrateException;
import org.flywaydb.database.postgresql.PostgreSQLConfigurationExtension;
import velour.db.Migrations.Status;
import velour.support.VelourException;

/** Runs Flyway on one set of migrations. */
final class FlywayRunner {
    private static final Pattern CONCURRENTLY = Pattern.compile("(?i)\\bCONCURRENTLY\\b");

    private final Database db;
    private final String name;
    private final String table;
    private final Scripts scripts;

    FlywayRunner(Database db, String name, String table, Scripts scripts) {
        this.table = table;
        this.db = db;
        this.name = name;
        this.scripts = scripts;
    }

    List<Status> migrate() {
        if (scripts.isEmpty()) {
            return List.of();
        }
        return run(flyway -> {
            List<String> pending = Arrays.stream(flyway.info().pending())
                    .map(MigrationInfo::getScript)
                    .toList();
            try {
                flyway.migrate();
            } catch (FlywayException e) {
                if (e instanceof FlywayValidateException || e instanceof FlywayMigrateException) {
                    throw e;
                }
                // Servers that start together race to create the history table. Its lock settles the second try.
                flyway.migrate();
            }
            return pending.stream()
                    .map(script -> new Status(name, script, "applied"))
                    .toList();
        });
    }

    /** For scripts that can run again after they were cut off, so that nobody need run migrate --repair. */
    void migrateAfterAnyFailure() {
        try {
            migrate();
        } catch (VelourException e) {
            if (status().stream().noneMatch(status -> status.state().equals("failed"))) {
                throw e;
            }
            repair();
            migrate();
        }
    }

    List<Status> status() {
        return run(flyway -> Arrays.stream(flyway.info().all())
                .filter(info -> !info.getType().isSynthetic())
                .map(info -> new Status(name, info.getScript(), state(info)))
                .toList());
    }

    void repair() {
        if (!scripts.isEmpty()) {
            run(Flyway::repair);
        }
    }

    private static String state(MigrationInfo info) {
        MigrationState state = info.getState();
        if (state.isFailed()) {
            return "failed";
        }
        return switch (state) {
            case SUCCESS, OUT_OF_ORDER -> info.isChecksumMatching() ? "applied" : "changed";
            case MISSING_SUCCESS, FUTURE_SUCCESS -> "missing";
            default -> state.name().toLowerCase(Locale.ROOT);
        };
    }

    private <T> T run(Function<Flyway, T> action) {
        db.query(Long.class, "SELECT 1"); // Refuses a newer Velour's database, and explains a bad address.
        try {
            return action.apply(forDialect(Flyway.configure(FlywayRunner.class.getClassLoader()))
                    .dataSource(db.connections.direct())
                    .table(table)
                    .resourceProvider(scripts)
                    .javaMigrationClassProvider(List::of)
                    // The sets share one schema, so each but the first finds tables there that are not its own.
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    // Versions are timestamps, and branches are not merged in their order.
                    .outOfOrder(true)
                    .placeholderReplacement(false)
                    .mixed(true)
                    .loggers("slf4j")
                    .load());
        } catch (FlywayValidateException e) {
            throw mismatch(e);
        } catch (FlywayException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException refusal && db.connections.isOutage(refusal)) {
                    throw db.connections.explain(refusal, name);
                }
            }
            // Without the rule under its heading, and its advice on options that only Flyway's own command has.
            String report = String.valueOf(e.getMessage())
                    .lines()
                    .filter(line -> !line.matches("-*|Statement *:.*"))
                    .collect(Collectors.joining("\n  "));
            String remedy = db.connections.dialect == Dialect.MYSQL
                    ? "This database cannot roll back a change of tables: undo what ran, mend the file, and run migrate --repair."
                    : e instanceof FlywayMigrateException failed && !failed.isExecutableInTransaction()
                            ? "This file cannot run as one transaction: undo what is left of it, mend it, and run migrate --repair."
                            : "Mend the file and run migrate again.";
            throw new VelourException("Cannot migrate " + name + ": " + report + "\n  " + remedy, e);
        }
    }

    private FluentConfiguration forDialect(FluentConfiguration flyway) {
        return switch (db.connections.dialect) {
            case SQLITE ->
                flyway.skipDefaultResolvers(true)
                        .resolvers(SqliteMigration.resolver(
                                scripts,
                                db.queryOne(Integer.class, "PRAGMA foreign_keys")
                                                .orElse(1)
                                        == 1));
            // Such a statement waits for every open transaction, also the one that holds Flyway's lock. The other
            // kind of lock belongs to the session, which PgBouncer does not keep, so it is used only where needed.
            case POSTGRESQL -> {
                flyway.getConfigurationExtension(PostgreSQLConfigurationExtension.class)
                        .setTransactionalLock(!scripts.mention(CONCURRENTLY));
                yield flyway;
            }
            case MYSQL -> flyway;
        };
    }

    private VelourException mismatch(FlywayValidateException e) {
        String problems = status().stream()
                .filter(status -> List.of("failed", "changed", "missing").contains(status.state()))
                .map(status -> "\n  " + status.script() + ": " + status.state())
                .collect(Collectors.joining());
        return new VelourException(
                "Cannot migrate " + name + ": its files and its history disagree."
                        + (problems.isEmpty() ? "\n  " + e.getMessage() : problems)
                        + "\n  Restore the files and put changes in a new migration, or accept them as they are with migrate --repair.",
                e);
    }
}
