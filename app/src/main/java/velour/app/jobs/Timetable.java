package velour.app.jobs;

import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.schedule.CronSchedule;
import com.github.kagkarlsson.scheduler.task.schedule.CronStyle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.function.UnaryOperator;
import velour.support.VelourException;

/**
 * When a recurring job runs.
 *
 * @param words is stored, so that a start with another timetable moves the next run
 * @param first the first time after the job was defined
 */
record Timetable(String words, UnaryOperator<Instant> after, Instant first) {
    static Timetable cron(String job, String expression, Clock clock) {
        String problem;
        try {
            boolean setHours = !expression.strip().matches("\\S+\\s+\\*.*");
            CronSchedule cron =
                    new CronSchedule(expression, setHours ? ZoneOffset.UTC : clock.getZone(), CronStyle.UNIX);
            UnaryOperator<Instant> next = time -> cron.getNextExecutionTime(ExecutionComplete.simulatedSuccess(time));
            UnaryOperator<Instant> after = setHours ? time -> byWallClock(next, time, clock.getZone()) : next;
            Instant first = cron.isDisabled() ? JobTable.NEVER : after.apply(clock.instant());
            if (first.isBefore(JobTable.NEVER)) {
                return new Timetable("cron " + expression + " in " + clock.getZone(), after, first);
            }
            problem = "that day never comes";
        } catch (IllegalArgumentException e) {
            problem = String.valueOf(e.getMessage());
        }
        throw new VelourException("The job " + job + " cannot run at \"" + expression + "\": " + problem
                + "\n  Give minute, hour, day, month and weekday, such as \"0 3 * * *\".");
    }

    /** The library skips a time that daylight saving leaves out, and gives one that it repeats twice. */
    private static Instant byWallClock(UnaryOperator<Instant> nextInUtc, Instant now, ZoneId zone) {
        Instant wall = LocalDateTime.ofInstant(now, zone).toInstant(ZoneOffset.UTC);
        while (true) {
            wall = nextInUtc.apply(wall);
            if (!wall.isBefore(JobTable.NEVER)) {
                return JobTable.NEVER;
            }
            Instant due =
                    LocalDateTime.ofInstant(wall, ZoneOffset.UTC).atZone(zone).toInstant();
            if (due.isAfter(now)) {
                return due;
            }
        }
    }

    static Timetable every(String job, Duration interval, Clock clock) {
        if (interval.toMillis() <= 0) {
            throw new VelourException("The job " + job + " cannot run every " + interval + ". Give a time above zero.");
        }
        String words = "every " + interval.toString().substring(2).toLowerCase(Locale.ROOT);
        return new Timetable(words, time -> time.plus(interval), clock.instant().plus(interval));
    }
}
