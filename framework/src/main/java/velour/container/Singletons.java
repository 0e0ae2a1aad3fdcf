package velour.container;

import static velour.container.ContainerException.name;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.container.ContainerException.Problem;
import velour.support.VelourException;

/**
 * Builds each shared object once, and closes them. No lock is held while user code runs, and a thread waits only after
 * seeing that the builder is not, directly or through others, waiting for it.
 */
final class Singletons {
    private final Map<Thread, Slot> waiting = new HashMap<>();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean closed;

    static final class Slot {
        volatile @Nullable Object value;
        private @Nullable Thread builder;
        private boolean owned = true;
    }

    GraphNode once(Slot slot, Object key, GraphNode build) {
        return () -> {
            Object value = slot.value;
            return value != null ? value : build(slot, key, build);
        };
    }

    /** Builds once, but leaves closing to the value's own scope. */
    GraphNode onceUnowned(Object key, GraphNode build) {
        Slot slot = new Slot();
        slot.owned = false;
        return once(slot, key, build);
    }

    /** Marks an object that somebody else closes, even if a singleton's factory hands it out. */
    synchronized void neverClose(Object value) {
        seen.add(value);
    }

    private Object build(Slot slot, Object key, GraphNode build) {
        Object value = claim(slot, key);
        if (value != null) {
            return value;
        }
        try {
            value = build.get();
            return value;
        } finally {
            release(slot, value);
        }
    }

    /** Returns the value that another thread built, or null when it is this thread's turn. */
    private synchronized @Nullable Object claim(Slot slot, Object key) {
        Thread me = Thread.currentThread();
        boolean interrupted = false;
        try {
            while (slot.builder != null) {
                for (Slot next = slot; next != null && next.builder != null; next = waiting.get(next.builder)) {
                    if (me.equals(next.builder)) {
                        throw new ContainerException(
                                new Problem(name(key) + " depends on itself", GraphLinker.BREAK_CYCLE));
                    }
                }
                waiting.put(me, slot);
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                } finally {
                    waiting.remove(me);
                }
            }
        } finally {
            if (interrupted) {
                me.interrupt();
            }
        }
        if (slot.value == null) {
            if (closed) {
                throw new ContainerException(
                        new Problem(name(key) + " was first asked for after the container was closed", ""));
            }
            slot.builder = me;
        }
        return slot.value;
    }

    private synchronized void release(Slot slot, @Nullable Object value) {
        slot.value = value;
        slot.builder = null;
        if (slot.owned && value instanceof AutoCloseable closeable && !LazyProxy.is(value) && seen.add(value)) {
            open.push(closeable);
        }
        notifyAll();
    }

    void close() {
        VelourException failure = null;
        for (AutoCloseable next = newest(); next != null; next = newest()) {
            try {
                next.close();
            } catch (Exception e) {
                if (failure == null) {
                    failure = new VelourException("Could not close " + name(next.getClass()) + ": " + e, e);
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private synchronized @Nullable AutoCloseable newest() {
        closed |= open.isEmpty();
        return open.poll();
    }
}
