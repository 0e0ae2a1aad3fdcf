package velour.content.internal.index;

import java.time.Clock;
import velour.content.internal.read.Schedule;

/** No page's status changes from the first of these times until the second. They are in epoch milliseconds. */
public record SteadySpan(long from, long until) {
    static final SteadySpan FOR_EVER = new SteadySpan(Long.MIN_VALUE, Long.MAX_VALUE);

    /** Does not look at the clock unless some page has a date. */
    public boolean holdsAt(Clock clock) {
        return (from == Long.MIN_VALUE && until == Long.MAX_VALUE) || holdsAt(clock.millis());
    }

    boolean holdsAt(long time) {
        return time >= from && time < until;
    }

    /** The part around the present in which this page's status is steady too. */
    SteadySpan cutBy(Schedule schedule, long now) {
        return cutAt(schedule.starts(), now).cutAt(schedule.ends(), now);
    }

    private SteadySpan cutAt(long change, long now) {
        if (change <= from || change >= until) {
            return this;
        }
        return change > now ? new SteadySpan(from, change) : new SteadySpan(change, until);
    }
}
