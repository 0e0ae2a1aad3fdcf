package velour.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jdbi.v3.core.statement.UnableToCreateStatementException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** Opens the pool on first use, and tells an outage from a mistake. */
final class Connections implements AutoCloseable {
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_FULL = 13;
    private static final Set<Integer> MYSQL_TOO_MANY_CONNECTIONS = Set.of(1040, 1203, 1226);
    private static final int WAIT_STEP_MILLIS = 250;
    private static final int WAIT_STEPS = 40;
    private static final String LOWER_POOL = "Raise its limit, or lower db.pool_size until all servers fit in it.";

    final Dialect dialect;
    private final DatabaseAddress address;
    private final String label;
    private final AtomicBoolean warnedOfLimit = new AtomicBoolean();
    private final int poolSize;

    private volatile @Nullable HikariDataSource pool;
    private volatile boolean down;
    private boolean closed;

    Connections(DatabaseAddress address, int poolSize) {
        this.address = address;
        this.dialect = address.dialect;
        this.label = address.label;
        this.poolSize = poolSize;
    }

    /** False if connecting would make the database, as it makes SQLite's file. */
    boolean mayExist() {
        return address.file == null || Files.exists(address.file);
    }

    /** Connections from outside the pool. */
    DataSource direct() {
        return address.dataSource();
    }

    /** A server at its limit of connections is busy and not down, so callers wait as they do for a busy pool. */
    Connection borrow() throws SQLException {
        Throwable refusal = null;
        for (int step = 0; step < WAIT_STEPS; step++) {
            try {
                HikariDataSource open = pool();
                if (down && open.getHikariPoolMXBean().getIdleConnections() == 0) {
                    // Asking the pool during an outage would make callers wait, and make it retry ever more seldom.
                    connect().close();
                }
                down = false;
                return open.getConnection();
            } catch (SQLTransientConnectionException e) {
                refusal = e.getCause();
                down = refusal != null && !isAtLimit(refusal);
            } catch (UnavailableException e) {
                refusal = e.getCause();
                if (!isAtLimit(refusal)) {
                    throw e;
                }
                down = false;
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WAIT_STEP_MILLIS));
            }
            if (isAtLimit(refusal) && !warnedOfLimit.getAndSet(true)) {
                LoggerFactory.getLogger(Database.class)
                        .warn("The database {} allows no more connections, so queries wait. {}", label, LOWER_POOL);
            }
        }
        throw new UnavailableException(
                "No connection to the database " + label + " came free in "
                        + WAIT_STEPS * WAIT_STEP_MILLIS / 1000 + " seconds.\n  "
                        + (isAtLimit(refusal)
                                ? "It allows no more. " + LOWER_POOL
                                : "Close every stream from iterateAll and every Jdbi handle, or raise db.pool_size."),
                null);
    }

    private boolean isAtLimit(@Nullable Throwable refusal) {
        return refusal instanceof SQLException e
                && (dialect == Dialect.MYSQL
                        ? MYSQL_TOO_MANY_CONNECTIONS.contains(e.getErrorCode())
                        : "53300".equals(e.getSQLState()));
    }

    /** The last core migration that was applied, or 0. */
    static int coreVersion(Connection connection) throws SQLException {
        return version(connection, Migrations.historyTable(Migrations.CORE));
    }

    /** The last version in a history of migrations that are numbered from 1, or 0. */
    static int version(Connection connection, String history) throws SQLException {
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
            config.setConnectionInitSql(address.setUp());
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
        Path file = address.file;
        try {
            if (file != null && !Files.exists(file)) {
                Files.createDirectories(file.getParent());
            }
            return direct().getConnection();
        } catch (SQLException e) {
            throw isOutage(e) || isAtLimit(e) ? unavailable(e) : unusable(e);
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

    private String reason(Exception e) {
        return address.withoutSecrets(e instanceof IOException ? e.toString() : String.valueOf(e.getMessage()));
    }
}
