package velour.db;

import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Binds {@link Database} as {@code db}, {@link DataMapper} and {@link Migrations}. Nothing connects until it is used. */
public final class DatabaseProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        Config config = app.config()
                .define(Setting.of("db.url", "The address of SQLite, PostgreSQL, MariaDB or MySQL.")
                        .defaultTo("jdbc:sqlite:storage/velour.db")
                        .secret()
                        .check(
                                "like jdbc:sqlite:FILE, postgres://USER:PASSWORD@HOST/NAME or mysql://USER:PASSWORD@HOST/NAME"
                                        + " (with / and ? in the password percent-encoded), or like jdbc:postgresql://HOST/NAME"
                                        + " or jdbc:mariadb://HOST/NAME (with the account in db.user and db.password)",
                                String.class,
                                DatabaseAddress::isValid))
                .define(Setting.of("db.user", "The database account."))
                .define(Setting.of("db.password", "The database account's password.")
                        .secret())
                .define(Setting.of("db.pool_size", "The most database connections that one server opens.")
                        .defaultTo(10)
                        .check("2 or more", Integer.class, size -> size >= 2));

        app.singleton(
                Database.class,
                c -> new Database(new Connections(
                        new DatabaseAddress(
                                config.getString("db.url"),
                                config.find("db.user").orElse(null),
                                config.find("db.password").orElse(null),
                                app.basePath()),
                        config.getInt("db.pool_size"))));
        app.singleton(DataMapper.class, c -> c.get(Database.class).mapper());
        app.singleton(Migrations.class, c -> new Migrations(() -> app.get(Database.class), app.basePath("migrations")));
        app.alias("db", Database.class);
        app.get(CommandRegistry.class)
                .addUnbooted(MigrationCommands.Migrate.class)
                .add(MigrationCommands.ShowStatus.class)
                .add(MigrationCommands.Make.class);
    }
}
