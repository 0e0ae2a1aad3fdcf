package velour.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.result.ResultIterator;
import org.jdbi.v3.core.statement.SqlStatement;
import org.jdbi.v3.core.statement.SqlStatements;
import org.jdbi.v3.core.statement.TemplateEngine;
import org.jspecify.annotations.Nullable;
import velour.support.UnavailableException;
import velour.support.VelourException;

/**
 * The site's SQL database: SQLite, PostgreSQL, or MariaDB or MySQL, as {@code db.url} says. It is thread-safe and
 * connects on first use.
 *
 * <p>Arguments are bound to the {@code ?} marks in order and converted as {@link DataMapper} does. A refused statement
 * throws {@link DatabaseException}, and an outage {@link UnavailableException}.
 */
public final class Database implements AutoCloseable {
    private static final int FETCH_SIZE = 1000;
    private static final Pattern IN_ONE_MARK = Pattern.compile("(?i)\\bIN\\s*\\(\\s*\\?\\s*\\)");

    final Connections connections;
    final SqlValues values;
    private final Jdbi jdbi;
    private final DataMapper mapper;

    Database(Connections connections) {
        this.connections = connections;
        this.values = new SqlValues(connections.dialect);
        this.jdbi = Jdbi.create(connections::borrow);
        this.mapper = new DataMapper(this);
    }

    /** Runs a statement and returns the number of rows that it matched. */
    public int execute(String sql, @Nullable Object... arguments) {
        return run(
                sql,
                handle -> bind(handle.createUpdate(sql), given(sql, arguments)).execute());
    }

    /**
     * Runs a query. A simple type such as {@code Long} or {@code String} takes the first column, a record or class is
     * filled by column name, and {@code Map} holds every column.
     */
    public <T> List<T> query(Class<T> type, String sql, @Nullable Object... arguments) {
        return list(sql, given(sql, arguments), mapper.reader(type));
    }

    /** Like {@link #query}, for the first row. It is empty if there is none, or if a simple value is NULL. */
    public <T> Optional<T> queryOne(Class<T> type, String sql, @Nullable Object... arguments) {
        return run(
                sql,
                handle -> bind(handle.createQuery(sql), given(sql, arguments))
                        .map(mapper.reader(type))
                        .findFirst());
    }

    /**
     * Runs work in a transaction, which is committed when it returns and rolled back when it throws. All that this
     * thread does meanwhile through the database or a mapper is part of it. A nested transaction that throws
     * undoes only its own work.
     */
    public <T extends @Nullable Object> T transaction(Supplier<T> work) {
        return run("(in a transaction)", handle -> {
            if (handle.isInTransaction()) {
                return withSavepoint(handle.getConnection(), work);
            }
            return handle.inTransaction(same -> {
                T result = work.get();
                if (connections.dialect == Dialect.POSTGRESQL) {
                    // After a refusal that the work caught, this fails, where a commit would roll back in silence.
                    handle.execute("SELECT 1");
                }
                return result;
            });
        });
    }

    /** Like {@link #transaction(Supplier)}, for work with no result. */
    public void transaction(Runnable work) {
        transaction(() -> {
            work.run();
            return true;
        });
    }

    /**
     * Runs work on one connection, and takes a server that is silent for longer than the limit to be down. Otherwise
     * a statement waits for as long as it takes. SQLite has no server, and ignores the limit.
     */
    public <T extends @Nullable Object> T withTimeout(Duration limit, Supplier<T> work) {
        return run("(with a time-out)", handle -> {
            Connection connection = handle.getConnection();
            int before = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, (int) Math.min(limit.toMillis(), Integer.MAX_VALUE));
            try {
                return work.get();
            } finally {
                if (!connection.isClosed()) {
                    connection.setNetworkTimeout(Runnable::run, before);
                }
            }
        });
    }

    /** The mapper with derived names, which is also bound as {@link DataMapper}. */
    public DataMapper mapper() {
        return mapper;
    }

    /** Jdbi over the same pool. Its callbacks join this thread's transaction, and it throws its own exceptions. */
    public Jdbi jdbi() {
        return jdbi;
    }

    /** The pool, for a library that wants JDBC. Its connections are no part of this thread's transaction. */
    public DataSource dataSource() {
        return new PooledSource(connections);
    }

    /** Closes the pool. The application does this when it stops. */
    @Override
    public void close() {
        connections.close();
    }

    <T> List<T> list(String sql, List<? extends @Nullable Object> arguments, RowMapper<T> reader) {
        return run(
                sql,
                handle -> bind(handle.createQuery(sql), arguments).map(reader).list());
    }

    <T> Stream<T> stream(String sql, List<? extends @Nullable Object> arguments, RowMapper<T> reader) {
        // Outside a transaction the rows get a connection of their own, so that the loop over them may write.
        boolean own = jdbi.getHandleScope().get() == null;
        Handle handle =
                own ? explained(sql, jdbi::open) : jdbi.getHandleScope().get().getHandle();
        Runnable release = () -> {
            if (own && !handle.isClosed()) {
                try (handle) {
                    if (handle.isInTransaction()) {
                        handle.rollback();
                    }
                }
            }
        };
        try {
            return explained(sql, () -> {
                if (own && connections.dialect == Dialect.POSTGRESQL) {
                    handle.begin(); // Its driver reads all rows at once unless it is in a transaction.
                }
                ResultIterator<T> rows = bind(handle.createQuery(sql), arguments)
                        .setFetchSize(FETCH_SIZE)
                        .map(reader)
                        .iterator();
                return RowStream.of(rows, release, failure -> connections.explain(failure, sql));
            });
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    <T extends @Nullable Object> T run(String sql, Work<T> work) {
        return explained(
                sql,
                () -> jdbi.withHandle(handle -> {
                    try {
                        return work.apply(handle);
                    } catch (SQLException e) {
                        throw connections.explain(e, sql);
                    }
                }));
    }

    <S extends SqlStatement<S>> S bind(S statement, List<? extends @Nullable Object> arguments) {
        statement.getConfig(SqlStatements.class).setTemplateEngine(TemplateEngine.NOP);
        for (int i = 0; i < arguments.size(); i++) {
            Object value = arguments.get(i);
            statement.bind(i, (index, prepared, context) -> values.bind(prepared, index, value));
        }
        return statement;
    }

    // A list is bound as one JSON value, so IN (?) would match nothing and say nothing.
    private static List<@Nullable Object> given(String sql, @Nullable Object[] arguments) {
        for (Matcher in = IN_ONE_MARK.matcher(sql); in.find(); ) {
            int index =
                    (int) sql.chars().limit(in.start()).filter(c -> c == '?').count();
            if (index < arguments.length && arguments[index] instanceof Collection) {
                throw new VelourException(
                        "A list cannot fill IN (?). Write one ? for each value, or use the mapper's Query.where(name, list).\n  "
                                + sql);
            }
        }
        return Arrays.asList(arguments);
    }

    private static <T extends @Nullable Object> T withSavepoint(Connection connection, Supplier<T> work)
            throws SQLException {
        Savepoint start = connection.setSavepoint();
        try {
            T result = work.get();
            connection.releaseSavepoint(start);
            return result;
        } catch (RuntimeException e) {
            try {
                connection.rollback(start);
            } catch (SQLException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
    }

    private <T extends @Nullable Object> T explained(String sql, Supplier<T> action) {
        try {
            return action.get();
        } catch (JdbiException e) {
            throw connections.explain(e, sql);
        }
    }

    interface Work<T extends @Nullable Object> {
        T apply(Handle handle) throws SQLException;
    }
}
