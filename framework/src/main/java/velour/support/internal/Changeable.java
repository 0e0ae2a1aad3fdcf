package velour.support.internal;

/** Something that changes in place, with a {@link ChangeFlag} for its present state. Thread-safe. */
public final class Changeable {
    private volatile ChangeFlag state = new ChangeFlag();

    /** Call it before reading. */
    public void noteRead() {
        Reads.note(state);
    }

    /** Call it after a change. */
    public synchronized void changed() {
        ChangeFlag ended = state;
        state = new ChangeFlag();
        ended.raise();
    }
}
