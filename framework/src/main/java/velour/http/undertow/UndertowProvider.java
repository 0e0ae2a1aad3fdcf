package velour.http.undertow;

import java.time.Duration;
import velour.config.Setting;
import velour.http.HttpServer;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** Binds the {@link HttpServer}, and defines where it listens and how long it waits. */
public final class UndertowProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of("server.host", "The address to listen on; 0.0.0.0 for all.")
                        .defaultTo("127.0.0.1"))
                .define(Setting.of("server.port", "The port to listen on; 0 for any free one.")
                        .defaultTo(8000)
                        .check("between 0 and 65535", Integer.class, port -> port >= 0 && port <= 65535))
                .define(Setting.of("server.workers", "The most handlers that run at once.")
                        .defaultTo(64)
                        .check("between 1 and 10000", Integer.class, count -> count > 0 && count <= 10_000))
                .define(Setting.of("server.max_headers", "The largest request line and headers together.")
                        .defaultTo("16KB")
                        .size())
                .define(timeout("server.header_timeout", "How long a request's headers may take.", "10s"))
                .define(timeout("server.body_timeout", "How long each 16 KB of a request's body may take.", "20s"))
                .define(timeout("server.idle_timeout", "How long a connection or a response may stand still.", "60s"))
                .define(timeout(
                        "server.shutdown_timeout", "How long requests in flight get when the server stops.", "10s"))
                .define(Setting.of("server.tls.keystore", "A PKCS12 or JKS file, which turns HTTPS on."))
                .define(Setting.of("server.tls.password", "The keystore's password.")
                        .secret());
        app.singleton(HttpServer.class, c -> new UndertowServer(app));
    }

    private static Setting timeout(String key, String description, String fallback) {
        return Setting.of(key, description)
                .defaultTo(fallback)
                .check("longer than zero", Duration.class, time -> time.toMillis() > 0);
    }
}
