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

    /** Its path in the {@link Project}. */
    public String file() {
        return file;
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }

    /** The message without the file and the line. */
    public String problem() {
        return problem;
    }
}
