package velour.http.undertow;

import velour.config.Config;

/** The server's limits, in the units that Undertow takes. */
record Limits(int headerBytes, int headerMillis, int bodyMillis, int idleMillis, int shutdownMillis) {
    static Limits of(Config config) {
        return new Limits(
                (int) Math.min(config.getSize("server.max_headers"), Integer.MAX_VALUE / 8),
                millis(config, "server.header_timeout"),
                millis(config, "server.body_timeout"),
                millis(config, "server.idle_timeout"),
                millis(config, "server.shutdown_timeout"));
    }

    private static int millis(Config config, String key) {
        return (int) Math.min(config.getDuration(key).toMillis(), Integer.MAX_VALUE / 2);
    }
}
