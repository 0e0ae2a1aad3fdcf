package velour.app.admin;

import java.util.List;

/**
 * All that a move will do.
 *
 * @param notes what its author should know
 */
record MovePlan(String from, String to, List<Step> steps, List<String> notes) {
    /** In the order in which they are done, so that at any moment each page is in at least one place. */
    enum Kind {
        /** Copies the origin to the target as it is. */
        COPY,
        /** Writes the target with new content. */
        WRITE,
        /** Gives new content to a file that stays. */
        RELINK,
        /** Deletes the origin. */
        REMOVE
    }

    /**
     * @param revision of the origin when the plan was made
     * @param content empty unless it is written
     */
    @SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
    record Step(Kind kind, String origin, String target, String revision, byte[] content) {
        boolean makesTarget() {
            return kind == Kind.COPY || kind == Kind.WRITE;
        }
    }

    /** Each as its old source and its new one. */
    List<List<String>> moved() {
        return steps.stream()
                .filter(Step::makesTarget)
                .map(step -> List.of(step.origin(), step.target()))
                .toList();
    }

    List<String> relinked() {
        return steps.stream()
                .filter(step -> step.kind() == Kind.RELINK)
                .map(Step::origin)
                .toList();
    }
}
