package velour.http;

import java.net.URI;

/** Serves the application on {@code server.host} and {@code server.port}. */
public interface HttpServer extends AutoCloseable {
    /**
     * Starts listening and sets {@code server.port} to the real port.
     *
     * @throws velour.support.VelourException if the address or the keystore cannot be used
     */
    void start();

    /** The scheme, host and port that the started server listens on, with no path. */
    URI address();

    /**
     * Stops listening, ends event streams, and gives other requests in flight {@code server.shutdown_timeout} to
     * finish. It does nothing when the server is not running.
     */
    @Override
    void close();
}
