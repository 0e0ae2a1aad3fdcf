package velour.content.format;

import velour.support.VelourException;

/** A file of a project that cannot be read. */
public final class ProjectException extends VelourException {
    private final String file;
    private final int line;
    private final String problem;

    /** The line is counted from 1. The problem says what is wrong and what to do, and starts in lower case. */
    public ProjectException(String file, int line, String problem) {
        super(file + ":" + line + ": " + problem);
        this.file = file;
        this.line = line;
        this.problem = problem;
    }

    public String file() {
        return file;
    }

    public int line() {
        return line;
    }

    public String problem() {
        return problem;
    }
}
