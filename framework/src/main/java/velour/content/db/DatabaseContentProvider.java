package velour.content.db;

import velour.console.CommandRegistry;
import velour.db.Database;
import velour.db.Migrations;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Offers the content driver {@code db} and the command {@code content:migrate}. Neither connects until it is used. */
public final class DatabaseContentProvider implements ServiceProvider {
    static final String DRIVER = "content.driver.db";

    @Override
    public void register(Application app) {
        app.singleton(DRIVER, c -> new DatabaseDriver(c.get(Database.class), c.get(Migrations.class)));
        app.get(CommandRegistry.class).add(MigrateContent.class);
    }
}
