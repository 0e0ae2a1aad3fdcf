package velour.db;

import java.sql.SQLException;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;
import org.sqlite.SQLiteCommitListener;
import org.sqlite.SQLiteConfig.TransactionMode;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import org.sqlite.jdbc4.JDBC4Connection;

/** The driver's connection, mended so that a transaction throws if and only if nothing of it was kept. */
final class AtomicSqliteConnection extends JDBC4Connection {
    /** Whether SQLite has ended the transaction itself, as it does for a full disk or ON CONFLICT ROLLBACK. */
    private boolean rolledBack;

    private AtomicSqliteConnection(String url, Properties options) throws SQLException {
        super(url, url.substring(JDBC.PREFIX.length()), options);
        addCommitListener(new SQLiteCommitListener() {
            @Override
            public void onCommit() {}

            @Override
            public void onRollback() {
                rolledBack = !getConnectionConfig().isAutoCommit();
            }
        });
    }

    static DataSource source(String url, Properties options) {
        return new SQLiteDataSource() {
            @Override
            public SQLiteConnection getConnection(@Nullable String user, @Nullable String password)
                    throws SQLException {
                return new AtomicSqliteConnection(url, options);
            }
        };
    }

    @Override
    public void setAutoCommit(boolean on) throws SQLException {
        boolean before = getAutoCommit();
        try {
            super.setAutoCommit(on);
        } catch (SQLException e) {
            // The driver would believe in a transaction that never got the lock, and so would the next borrower.
            getConnectionConfig().setAutoCommit(before || on);
            throw e;
        } finally {
            rolledBack &= !getAutoCommit();
        }
    }

    @Override
    public void commit() throws SQLException {
        requireTransaction();
        withoutNextLock(super::commit);
    }

    @Override
    public void rollback() throws SQLException {
        if (rolledBack) {
            getDatabase().exec("BEGIN", false); // The driver needs one to end.
        }
        withoutNextLock(super::rollback);
        rolledBack = false;
    }

    /** The driver calls this before each statement. */
    @Override
    public void tryEnforceTransactionMode() throws SQLException {
        requireTransaction();
        super.tryEnforceTransactionMode();
    }

    private void requireTransaction() throws SQLException {
        if (rolledBack) {
            throw new SQLException("SQLite rolled this transaction back when an earlier statement failed.");
        }
    }

    // The driver begins the next transaction as it ends one. That must not wait for the write lock, and fail.
    private void withoutNextLock(Ending ending) throws SQLException {
        TransactionMode mode = getConnectionConfig().getTransactionMode();
        getConnectionConfig().setTransactionMode(TransactionMode.DEFERRED);
        try {
            ending.run();
        } finally {
            getConnectionConfig().setTransactionMode(mode);
        }
    }

    private interface Ending {
        void run() throws SQLException;
    }
}
