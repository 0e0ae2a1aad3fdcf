package velour.support.internal;

import velour.support.VelourException;

/** Text that cannot be parsed. The caller knows which file it came from, and adds that with {@link #in}. */
public final class SyntaxException extends VelourException {
    private final int line;
    private final String problem;

    public SyntaxException(int line, String problem) {
        super("line " + line + ": " + problem);
        this.line = line;
        this.problem = problem;
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }

    public String problem() {
        return problem;
    }

    public VelourException in(String file) {
        return new VelourException(file + ":" + line + ": " + problem, this);
    }
}
