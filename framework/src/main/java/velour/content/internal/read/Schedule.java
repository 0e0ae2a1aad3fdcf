package velour.content.internal.read;

import java.time.ZonedDateTime;

/**
 * When a page is public. Times are in epoch milliseconds.
 *
 * @param zoned whether the start names its own offset, and so does not depend on the site's zone
 */
public record Schedule(boolean draft, long starts, long ends, boolean zoned) {
    static final Schedule ALWAYS = new Schedule(false, Long.MIN_VALUE, Long.MAX_VALUE, true);
    static final Schedule DRAFT = new Schedule(true, Long.MIN_VALUE, Long.MAX_VALUE, true);

    static Schedule from(ZonedDateTime start, boolean zoned) {
        return new Schedule(false, start.toInstant().toEpochMilli(), Long.MAX_VALUE, zoned);
    }

    static Schedule until(ZonedDateTime end) {
        return new Schedule(false, Long.MIN_VALUE, end.toInstant().toEpochMilli(), true);
    }

    /** Public only while both are. */
    Schedule and(Schedule other) {
        if (!other.draft && other.starts <= starts && other.ends >= ends) {
            return this;
        }
        return new Schedule(
                draft || other.draft,
                Math.max(starts, other.starts),
                Math.min(ends, other.ends),
                starts >= other.starts ? zoned : other.zoned);
    }

    Schedule withNoStart() {
        return new Schedule(draft, Long.MIN_VALUE, ends, true);
    }

    public Status at(long now) {
        if (draft) {
            return Status.DRAFT;
        }
        return now >= ends ? Status.EXPIRED : now < starts ? Status.SCHEDULED : Status.PUBLISHED;
    }
}
