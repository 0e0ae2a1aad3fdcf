package velour.content;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;

/** A list that makes each item when it is asked for, so that showing part of a long one costs only that part. */
final class MappedList<F, T> extends AbstractList<T> implements RandomAccess {
    private final List<F> from;
    private final Function<F, T> map;

    private MappedList(List<F> from, Function<F, T> map) {
        this.from = from;
        this.map = map;
    }

    // Wrapped, because templates reach the methods of the JDK's lists and not those of a hidden class.
    static <F, T> List<T> of(List<F> from, Function<F, T> map) {
        return Collections.unmodifiableList(new MappedList<>(from, map));
    }

    @Override
    public T get(int index) {
        return map.apply(from.get(index));
    }

    @Override
    public int size() {
        return from.size();
    }
}
