package velour.content.internal.read;

/** Something wrong with a file or a folder: where, what, and what to do. The line is counted from 1. */
public record Fault(String source, int line, String message, Level level) {
    /** Whether a file is not served, is perhaps not served as meant, or is left out on purpose. */
    public enum Level {
        ERROR,
        WARNING,
        NOTE
    }

    public static Fault error(String source, int line, String message) {
        return new Fault(source, line, message, Level.ERROR);
    }

    public static Fault warning(String source, int line, String message) {
        return new Fault(source, line, message, Level.WARNING);
    }

    public static Fault note(String source, int line, String message) {
        return new Fault(source, line, message, Level.NOTE);
    }

    @Override
    public String toString() {
        return source + ":" + line + ": " + message;
    }
}
