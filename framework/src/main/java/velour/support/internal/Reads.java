package velour.support.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records what a piece of work reads on its thread, so that its result can be kept until one of those things changes.
 * Whatever hands out changeable data notes that data's {@link ChangeFlag} here.
 */
public final class Reads {
    private static final ThreadLocal<@Nullable Reads> OPEN = new ThreadLocal<>();

    /** Marks plugged-in code whose reads are all recorded. */
    public interface Recorded {}

    /** A result, with the flags of what it was made from. */
    public static final class Tracked<T> {
        private final T value;
        private final ChangeFlag[] flags;
        private final boolean everything;

        private Tracked(T value, Reads reads) {
            this.value = value;
            this.flags = reads.flags.toArray(new ChangeFlag[0]);
            this.everything = reads.everything;
        }

        public T value() {
            return value;
        }

        /** Whether the same work would still give the same result. Never blocks. */
        public boolean isCurrent() {
            for (ChangeFlag flag : flags) {
                if (flag.isRaised()) {
                    return false;
                }
            }
            return true;
        }

        /** The value, for work that thereby reads all that it was made from. */
        public T use() {
            Reads open = OPEN.get();
            if (open != null) {
                Collections.addAll(open.flags, flags);
                open.everything |= everything;
            }
            return value;
        }
    }

    private final Set<ChangeFlag> flags = new HashSet<>();
    private boolean everything;

    private Reads() {}

    /**
     * Runs the work. What it reads also counts for any work around it, even if it fails.
     *
     * @param anyChange the flags that end the result if the work turns out to have read everything
     */
    public static <T> Tracked<T> track(List<ChangeFlag> anyChange, Supplier<T> work) {
        Reads outer = OPEN.get();
        Reads reads = new Reads();
        OPEN.set(reads);
        try {
            T value = work.get();
            if (reads.everything) {
                reads.flags.addAll(anyChange);
            }
            return new Tracked<>(value, reads);
        } finally {
            OPEN.set(outer);
            if (outer != null) {
                outer.flags.addAll(reads.flags);
                outer.everything |= reads.everything;
            }
        }
    }

    public static void note(ChangeFlag flag) {
        Reads open = OPEN.get();
        if (open != null) {
            open.flags.add(flag);
        }
    }

    /** For a read that has no flag of its own. */
    public static void noteEverything() {
        Reads open = OPEN.get();
        if (open != null) {
            open.everything = true;
        }
    }

    /** Plugged-in code may keep what it read, or read on another thread, so it counts as reading everything. */
    public static void noteCall(Object code) {
        if (!(code instanceof Recorded)) {
            noteEverything();
        }
    }
}
