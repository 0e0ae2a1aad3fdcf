package velour.support.internal;

/** Stands for one state of something that can be read, and is raised, for good, when that state ends. */
public final class ChangeFlag {
    private volatile boolean raised;

    /** For a state that has ended already, so that nothing made from it is kept. */
    public static ChangeFlag raised() {
        ChangeFlag flag = new ChangeFlag();
        flag.raise();
        return flag;
    }

    public void raise() {
        raised = true;
    }

    public boolean isRaised() {
        return raised;
    }
}
