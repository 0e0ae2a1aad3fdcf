package velour.app.accounts;

import jakarta.inject.Provider;
import java.util.function.Supplier;
import velour.db.Database;
import velour.db.Migrations;

/** The database, once the tables of accounts are there. */
final class AccountTables {
    private static final String NAME = "accounts";

    private final Provider<Database> database;
    private final Provider<Migrations> migrations;

    AccountTables(Provider<Database> database, Provider<Migrations> migrations) {
        this.database = database;
        this.migrations = migrations;
    }

    Database db() {
        migrations.get().require(NAME, AccountTables.class, "V1__accounts.sql");
        return database.get();
    }

    /** Asking makes nothing. */
    boolean exist() {
        return migrations.get().hasTables(NAME);
    }

    /** Runs a transaction while no other server runs one of these, so that what it has checked stays true. */
    <T> T alone(Supplier<T> work) {
        Database db = db();
        return db.transaction(() -> {
            db.execute("UPDATE velour_account_lock SET turns = turns + 1");
            return work.get();
        });
    }
}
