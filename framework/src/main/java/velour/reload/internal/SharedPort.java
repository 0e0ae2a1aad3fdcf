package velour.reload.internal;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.config.Config;
import velour.http.HttpServer;
import velour.http.internal.Body;
import velour.http.internal.Headers;
import velour.http.internal.Wire;
import velour.http.undertow.UndertowProvider;
import velour.kernel.Application;

/** The one real server, which outlives the applications. A request that comes between two of them waits for the next. */
final class SharedPort implements AutoCloseable {
    private final Path site;

    /** A bare application, so that the server holds on to no module. */
    private @Nullable Application host;

    private Map<String, Object> settings = Map.of();
    private @Nullable Traffic current;

    SharedPort(Path site) {
        this.site = site;
    }

    /** The server as one application sees it: starting it takes the requests over, and closing it gives them back. */
    HttpServer serverOf(Application app) {
        return new HttpServer() {
            private volatile @Nullable URI address;
            private @Nullable Traffic traffic;

            @Override
            public synchronized void start() {
                if (traffic != null) {
                    throw new IllegalStateException("The server is running already");
                }
                Wire.Receiver kernel = app.get(Wire.Receiver.class);
                URI listening = listen(app.config());
                address = listening;
                app.config().set("server.port", listening.getPort());
                traffic = answerWith(kernel);
            }

            @Override
            public URI address() {
                URI listening = address;
                if (listening == null) {
                    throw new IllegalStateException("The server is not running");
                }
                return listening;
            }

            @Override
            public synchronized void close() {
                if (traffic != null) {
                    hold();
                    traffic.finish(app.config().getDuration("server.shutdown_timeout"));
                    traffic = null;
                    address = null;
                }
            }
        };
    }

    /** Opens the port with these settings, unless it is open. */
    URI listen(Config config) {
        Map<String, Object> wanted = new HashMap<>(config.getMap("server"));
        // These two are each application's own.
        wanted.remove("max_body");
        wanted.remove("trusted_proxies");
        if (host == null) {
            Application bare = new Application(site, Map.of());
            bare.register(new UndertowProvider());
            bare.config().set("server", wanted);
            bare.instance(Wire.Receiver.class, wire -> wire.dispatch(() -> pass(wire)));
            bare.get(HttpServer.class).start();
            host = bare;
            settings = wanted;
        } else if (!wanted.equals(settings)) {
            LoggerFactory.getLogger(SharedPort.class)
                    .warn(
                            "The port stays open as it was. To apply the change to the server settings, start serve again.");
        }
        return Objects.requireNonNull(host).get(HttpServer.class).address();
    }

    synchronized Traffic answerWith(Wire.Receiver receiver) {
        Traffic next = new Traffic(receiver);
        current = next;
        notifyAll();
        return next;
    }

    /** Makes requests wait from now on. */
    synchronized void hold() {
        current = null;
    }

    @Override
    public void close() {
        answerWith(SharedPort::refuse);
        if (host != null) {
            host.close();
        }
    }

    private void pass(Wire wire) {
        try {
            ShortLivedThread.run("velour request", () -> admit(wire).run());
        } catch (InterruptedException cutOff) {
            // The server is closing, and takes the connection with it.
        } catch (Exception e) {
            throw new IllegalStateException("A request could not be answered", e);
        }
    }

    // Counted under this lock, so that no request joins an application that is waiting for its last ones.
    private synchronized Runnable admit(Wire wire) throws InterruptedException {
        while (current == null) {
            wait();
        }
        return current.admit(wire);
    }

    private static void refuse(Wire wire) {
        wire.send(503, Headers.NONE, Body.Bytes.EMPTY);
    }
}
