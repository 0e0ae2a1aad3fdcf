package velour.content;

import velour.content.internal.read.Fault;

/**
 * Something wrong with a source file or folder.
 *
 * @param source relative to the content folder
 * @param line counted from 1
 * @param message what is wrong and what to do
 */
public record Problem(String source, int line, String message, Severity severity) {
    /** How much a problem matters. */
    public enum Severity {
        /** The file is not served as it stands: it cannot be read, or another has its URL. */
        ERROR,
        /** The page is served, but perhaps not as meant. */
        WARNING,
        /** Something was left out on purpose. */
        NOTE
    }

    Fault fault() {
        return new Fault(source, line, message, Fault.Level.valueOf(severity.name()));
    }

    static Problem of(Fault fault) {
        return new Problem(
                fault.source(),
                fault.line(),
                fault.message(),
                Severity.valueOf(fault.level().name()));
    }

    /** As {@code file:line: message}. */
    @Override
    public String toString() {
        return source + ":" + line + ": " + message;
    }
}
