package velour.support.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out once, on first need. */
public final class Lazy<T> {
    private final Supplier<T> supplier;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> supplier) {
        this.supplier = supplier;
    }

    public T get() {
        T known = value;
        return known != null ? known : compute();
    }

    private synchronized T compute() {
        T known = value;
        if (known == null) {
            known = supplier.get();
            value = known;
        }
        return known;
    }
}
