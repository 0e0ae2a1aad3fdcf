package velour.db;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import velour.support.VelourException;

/**
 * The named sets of SQL migrations, each with a history table of its own. They run in this order: {@code core}, those
 * that were {@linkplain #add added}, and {@code site}, which is the site's {@code migrations} folder.
 */
public final class Migrations {
    /** Velour's own set. The features that need its tables apply it themselves. */
    public static final String CORE = "core";

    static final String SITE = "site";
    static final List<String> CORE_SCRIPTS = List.of("V1__sources.sql");
    static final int CORE_VERSION = CORE_SCRIPTS.size();

    /**
     * One migration.
     *
     * @param state such as {@code applied}, {@code pending}, {@code failed}, {@code changed} or {@code missing}
     */
    public record Status(String set, String script, String state) {}

    private final Map<String, Path> added = new LinkedHashMap<>();
    private final Set<String> required = ConcurrentHashMap.newKeySet();
    private final Supplier<Database> database;
    private final Path siteFolder;

    Migrations(Supplier<Database> database, Path siteFolder) {
        this.database = database;
        this.siteFolder = siteFolder;
    }

    /**
     * Adds a folder of files such as {@code V1__create_orders.sql}. It takes the place of a set of
     * that name whose folder does not exist. This does not touch the database.
     *
     * @param name names the history table, so keep it for good: up to 40 lower-case letters, digits, {@code -} and
     *     {@code _}
     */
    public synchronized void add(String name, Path folder) {
        if (!name.matches("[a-z0-9_-]{1,40}")) {
            throw new VelourException("\"" + name + "\" cannot name a set of migrations."
                    + " Use up to 40 lower-case letters, digits, hyphens and underscores.");
        }
        boolean vacant = added.containsKey(name) && Files.notExists(added.get(name));
        if (!vacant && names().stream().anyMatch(other -> historyTable(other).equals(historyTable(name)))) {
            throw new VelourException("There is already a set of migrations named " + name + ". Give the one in "
                    + folder + " another name.");
        }
        added.put(name, folder);
    }

    /** Applies what is pending in every set, and returns it. */
    public List<Status> migrate() {
        return names().stream().flatMap(name -> migrate(name).stream()).toList();
    }

    /** Applies what is pending in one set, and returns it. */
    public synchronized List<Status> migrate(String name) {
        boolean current = name.equals(CORE)
                && database.get().run("(core version)", handle -> Connections.coreVersion(handle.getConnection()))
                        == CORE_VERSION;
        return current ? List.of() : history(name).migrate();
    }

    /**
     * Brings a feature's own tables up to date, with no {@code migrate}. Call it before each use of them; after the
     * first it costs nothing. It works inside a transaction, and on several servers at once. The history is the table
     * {@code velour_schema_NAME}.
     *
     * @param owner a class beside which the scripts are resources, perhaps in {@code sqlite/}, {@code postgresql/} or
     *     {@code mysql/}
     * @param scripts all of them in order, from {@code V1__WHAT.sql}. MySQL cannot undo one that is cut off, so there
     *     it must be able to run twice
     * @throws VelourException if the tables are of a later version, and then nothing is changed
     */
    public void require(String name, Class<?> owner, String... scripts) {
        if (!required.contains(name) && new FeatureSchema(database.get(), name).require(owner, List.of(scripts))) {
            required.add(name);
        }
    }

    /** Whether {@link #require} has ever made this feature's tables. Asking makes nothing, not even SQLite's file. */
    public boolean hasTables(String name) {
        return required.contains(name) || new FeatureSchema(database.get(), name).exists();
    }

    /** Lists every migration, without applying any. */
    public List<Status> status() {
        return names().stream().flatMap(name -> history(name).status().stream()).toList();
    }

    void repair() {
        names().forEach(name -> history(name).repair());
    }

    /** The folder of a set other than the core. */
    synchronized Path folder(String name) {
        Path folder = name.equals(SITE) ? siteFolder : added.get(name);
        if (folder == null) {
            List<String> known =
                    names().stream().filter(each -> !each.equals(CORE)).toList();
            throw new VelourException("There is no enabled module or set of migrations named " + name
                    + ". Choose one of: " + String.join(", ", known) + ".");
        }
        return folder;
    }

    static String historyTable(String name) {
        return "velour_history_" + name.replace('-', '_');
    }

    private synchronized List<String> names() {
        List<String> names = new ArrayList<>(List.of(CORE));
        names.addAll(added.keySet());
        names.add(SITE);
        return names;
    }

    private FlywayRunner history(String name) {
        Database db = database.get();
        Dialect dialect = db.connections.dialect;
        return new FlywayRunner(
                db,
                name,
                historyTable(name),
                name.equals(CORE) ? Scripts.core(dialect) : Scripts.in(folder(name), dialect));
    }
}
