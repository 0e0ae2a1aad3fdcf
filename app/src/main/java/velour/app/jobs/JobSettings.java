package velour.app.jobs;

import java.time.Duration;
import velour.config.Config;
import velour.config.Setting;

/** The settings of the group {@code jobs}, and how long a stopping server waits. */
record JobSettings(int threads, Duration poll, Duration heartbeat, Duration grace) {
    /** After this many missed heartbeats, the process that took a run counts as gone. */
    static final int MISSED_HEARTBEATS = 6;

    static Config define(Config config) {
        return config.defineReplaceable(
                Setting.of("jobs.threads", "The most jobs that one server runs at once; 0 leaves them to others.")
                        .defaultTo(4)
                        .check("0 or more", Integer.class, threads -> threads >= 0),
                interval("jobs.poll", "How often a server looks for jobs that are due.", "2s"),
                interval(
                        "jobs.heartbeat",
                        "How often a running job says so. After six misses it is tried again.",
                        "10s"));
    }

    static JobSettings read(Config config) {
        return new JobSettings(
                config.getInt("jobs.threads"),
                config.getDuration("jobs.poll"),
                config.getDuration("jobs.heartbeat"),
                config.getDuration("server.shutdown_timeout"));
    }

    private static Setting interval(String key, String description, String fallback) {
        return Setting.of(key, description)
                .defaultTo(fallback)
                .check("a time above zero", Duration.class, time -> time.toMillis() > 0);
    }
}
