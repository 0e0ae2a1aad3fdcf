package velour.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.DriverDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.util.Properties;
import javax.sql.DataSource;
import org.jdbi.v3.core.statement.UnableToCreateStatementException;
import org.jspecify.annotations.Nullable;
import velour.support.UnavailableException;
import velour.support.VelourException;
import velour.support.internal.SafePaths;
import velour.support.internal.Urls;

/** Opens the pool on first use, and tells an outage from a mistake. */
final class Connections implements AutoCloseable {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_FULL = 13;
    private static final int WAIT_STEP_MILLIS = 250;
    private static final int WAIT_STEPS = 40;

    final Dialect dialect;
    private final String url;
    private final String label;
    private final @Nullable Path file;
    private final Properties options = new Properties();
    private final int poolSize;

    private volatile @Nullable HikariDataSource pool;
    private volatile boolean down;
    private boolean closed;

    Connections(String url, @Nullable String user, @Nullable String password, int poolSize, Path site) {
        this.dialect = Dialect.of(url).orElseThrow();
        this.poolSize = poolSize;
        options.putAll(dialect.options());
        if (url.matches("jdbc:(mariadb|mysql)://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?([/?].*)?")) {
            // The driver insists on TLS, which a server on this machine seldom has and does not need.
            options.put("sslMode", "disable");
        }
        if (user != null) {
            options.put("user", user);
        }
        if (password != null) {
            options.put("password", password);
        }
        int query = url.contains("?") ? url.indexOf('?') : url.length();
        if (dialect == Dialect.SQLITE) {
            String place = url.substring(SQLITE.length(), query);
            this.file = SafePaths.join(
                    site,
                    place.startsWith("file:")
                            ? Urls.decode(place.substring("file:".length())).orElse(place)
                            : place);
            // As a URI, so that any folder name survives the driver's parsing and the JVM's locale.
            this.url = SQLITE + file.toUri() + url.substring(query);
            this.label = SafePaths.name(file);
        } else {
            this.file = null;
            this.url = url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:");
            this.label = url.substring(0, query);
        }
    }

    /** Connections from outside the pool. */
    DataSource direct() {
        return new DriverDataSource(url, dialect.driver, options, null, null);
    }

    Connection borrow() throws SQLException {
        for (int step = 0; step < WAIT_STEPS; step++) {
            HikariDataSource open = pool();
            if (down) {
                // Asking the pool during an outage would make callers wait, and make it retry ever more seldom.
                connect().close();
                down = false;
            }
            try {
                return open.getConnection();
            } catch (SQLTransientConnectionException e) {
                down = e.getCause() != null;
            }
        }
        throw new UnavailableException(
                "No connection to the database " + label + " came free in "
                        + WAIT_STEPS * WAIT_STEP_MILLIS / 1000 + " seconds."
                        + "\n  Close every stream from iterateAll and every Jdbi handle, or raise db.pool_size.",
                null);
    }

    /** The last core migration that was applied, or 0. */
    static int coreVersion(Connection connection) throws SQLException {
        String history = Migrations.historyTable(Migrations.CORE);
        try (ResultSet tables =
                connection.getMetaData().getTables(connection.getCatalog(), connection.getSchema(), history, null)) {
            if (!tables.next()) {
                return 0;
            }
        }
        try (Statement statement = connection.createStatement();
                ResultSet versions = statement.executeQuery("SELECT version FROM " + history + " WHERE success")) {
            int latest = 0;
            while (versions.next()) {
                String version = versions.getString(1);
                if (version != null) {
                    latest = Math.max(
                            latest, version.matches("\\d{1,9}") ? Integer.parseInt(version) : Integer.MAX_VALUE);
                }
            }
            return latest;
        }
    }

    /** Explains a failure that has a {@link SQLException} behind it, and returns any other as it is. */
    RuntimeException explain(RuntimeException failure, String sql) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof VelourException explained) {
                return explained;
            }
            if (cause instanceof SQLException refusal) {
                return explain(refusal, sql);
            }
        }
        if (failure instanceof UnableToCreateStatementException
                && String.valueOf(failure.getMessage()).matches("(?s)(Missing|Superfluous) (positional|named) .*")) {
            return new VelourException(
                    "The arguments do not fit the statement. Write one ? for each; names such as :id need jdbi().\n  "
                            + sql,
                    failure);
        }
        return failure;
    }

    VelourException explain(SQLException e, String sql) {
        if (!isOutage(e)) {
            boolean noTable = "42P01".equals(e.getSQLState())
                    || "42S02".equals(e.getSQLState())
                    || String.valueOf(e.getMessage()).contains("no such table");
            return new DatabaseException(
                    "The database refused a statement: " + e.getMessage() + "\n  " + sql
                            + (noTable ? "\n  If a migration makes that table, run: velour migrate" : ""),
                    e);
        }
        HikariDataSource open = pool;
        if (open != null && dialect != Dialect.SQLITE) {
            open.getHikariPoolMXBean().softEvictConnections();
        }
        return unavailable(e);
    }

    boolean isOutage(SQLException e) {
        if (dialect == Dialect.SQLITE) {
            return e.getErrorCode() == SQLITE_BUSY || e.getErrorCode() == SQLITE_FULL;
        }
        // The standard classes for a lost connection, a lack of resources and a session that the server ended.
        // The pool gives no state when it has closed a broken connection.
        String state = e.getSQLState();
        return state == null
                ? "Connection is closed".equals(e.getMessage())
                : state.matches("08...|53...|57P0.|25P03|70100");
    }

    @Override
    public synchronized void close() {
        closed = true;
        HikariDataSource open = pool;
        pool = null;
        if (open != null) {
            open.close();
        }
    }

    private HikariDataSource pool() throws SQLException {
        HikariDataSource open = pool;
        if (open != null) {
            return open;
        }
        // Before the pool, whose set-up already writes to a SQLite file.
        try (Connection connection = connect()) {
            if (coreVersion(connection) > Migrations.CORE_VERSION) {
                throw new VelourException("The database " + label + " was made by a newer Velour, and is left as it is."
                        + "\n  Run that version, or point db.url at another database.");
            }
        }
        return startPool();
    }

    private synchronized HikariDataSource startPool() {
        if (closed) {
            throw new UnavailableException(
                    "The database " + label + " is closed, as its application has stopped.", null);
        }
        HikariDataSource open = pool;
        if (open == null) {
            HikariConfig config = new HikariConfig();
            config.setPoolName("velour-db");
            config.setDataSource(direct());
            config.setConnectionInitSql(dialect.setUp());
            config.setMaximumPoolSize(poolSize);
            config.setMinimumIdle(0);
            config.setConnectionTimeout(WAIT_STEP_MILLIS);
            config.setValidationTimeout(1000);
            config.setInitializationFailTimeout(-1);
            open = new HikariDataSource(config);
            pool = open;
        }
        return open;
    }

    private Connection connect() {
        try {
            if (file != null && !Files.exists(file)) {
                Files.createDirectories(file.getParent());
            }
            return direct().getConnection();
        } catch (SQLException e) {
            throw isOutage(e) ? unavailable(e) : unusable(e);
        } catch (IOException | RuntimeException e) {
            throw unusable(e);
        }
    }

    private UnavailableException unavailable(SQLException e) {
        return new UnavailableException(
                "The database " + label + " is not available: " + reason(e)
                        + "\n  Check that it is running, and the setting db.url.",
                e);
    }

    private VelourException unusable(Exception e) {
        String remedy = dialect == Dialect.SQLITE
                ? "Make its folder writable, or point db.url at another place."
                : "Check the settings db.url, db.user and db.password.";
        return new VelourException("Cannot open the database " + label + ": " + reason(e) + "\n  " + remedy);
    }

    // Drivers quote the URL, and its options may hold a password.
    private String reason(Exception e) {
        return (e instanceof IOException ? e.toString() : String.valueOf(e.getMessage())).replace(url, label);
    }
}
