package velour.db;

import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jdbi.v3.core.result.ResultIterator;
import org.jspecify.annotations.Nullable;

/** Rows read one at a time, which give their connection back at the end, on a failure, or when closed. */
final class RowStream<T> implements Spliterator<T> {
    private final ResultIterator<T> rows;
    private final Runnable release;
    private final UnaryOperator<RuntimeException> explain;
    private boolean closed;

    private RowStream(ResultIterator<T> rows, Runnable release, UnaryOperator<RuntimeException> explain) {
        this.rows = rows;
        this.release = release;
        this.explain = explain;
    }

    static <T> Stream<T> of(ResultIterator<T> rows, Runnable release, UnaryOperator<RuntimeException> explain) {
        RowStream<T> stream = new RowStream<>(rows, release, explain);
        return StreamSupport.stream(stream, false).onClose(stream::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
        T row;
        try {
            if (closed || !rows.hasNext()) {
                close();
                return false;
            }
            row = rows.next();
        } catch (RuntimeException e) {
            throw closeAfter(explain.apply(e));
        }
        try {
            action.accept(row);
        } catch (RuntimeException e) {
            throw closeAfter(e);
        }
        return true;
    }

    @Override
    public @Nullable Spliterator<T> trySplit() {
        return null;
    }

    @Override
    public long estimateSize() {
        return Long.MAX_VALUE;
    }

    @Override
    public int characteristics() {
        return ORDERED | NONNULL;
    }

    private RuntimeException closeAfter(RuntimeException failure) {
        try {
            close();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    private void close() {
        if (!closed) {
            closed = true;
            try {
                rows.close();
            } finally {
                release.run();
            }
        }
    }
}
