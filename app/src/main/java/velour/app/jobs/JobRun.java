package velour.app.jobs;

import java.time.Instant;
import java.util.Optional;

/**
 * One run of a job, as it is stored.
 *
 * @param id what {@code job:retry} takes; for a recurring job, its name
 * @param due when it is to start, or empty if it has failed for good
 * @param failures how many times in a row it has failed
 * @param error why it last failed, or the empty string
 * @param payload its JSON or, for a recurring job, its timetable in words
 */
public record JobRun(
        String id, String job, State state, Optional<Instant> due, int failures, String error, String payload) {
    /** Where a run stands. Later releases may add states. */
    public enum State {
        /** Its time, or that of its next try, is still to come. */
        WAITING,
        DUE,
        RUNNING,
        /** It has no retries left, and stays until it is retried or deleted. */
        FAILED,
        /** Nothing defines its job now, as when a module is disabled. It stays until something does. */
        UNDEFINED
    }
}
