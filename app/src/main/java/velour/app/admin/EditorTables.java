package velour.app.admin;

import jakarta.inject.Provider;
import velour.db.Database;
import velour.db.Migrations;

/** Gives the database with the editor's tables in it. It is opened, and they are made, on first use. */
record EditorTables(Provider<Database> database, Provider<Migrations> migrations) {
    private static final String SCHEMA = "editor";

    Database get() {
        migrations.get().require(SCHEMA, EditorTables.class, "V1__history.sql");
        return database.get();
    }

    /** Asking makes nothing. */
    boolean exist() {
        return migrations.get().hasTables(SCHEMA);
    }
}
