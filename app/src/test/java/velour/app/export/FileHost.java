package velour.app.export;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** A plain file server on loopback, which compresses nothing and counts what it sends. */
public final class FileHost implements AutoCloseable {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");

    private final HttpServer server;
    private final Path folder;
    private final String mount;
    private final AtomicLong sent = new AtomicLong();

    public FileHost(Path folder, String mount) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.mount = mount;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(mount + "/", this::serve);
        server.start();
    }

    /** Without a slash at its end. */
    public String home() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + mount;
    }

    /** The bytes sent since the last call. */
    public long takeSent() {
        return sent.getAndSet(0);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getRawPath();
        String name = path.substring(mount.length() + 1) + (path.endsWith("/") ? "index.html" : "");
        Path file = Path.of(URI.create(folder.toUri() + name));
        if (Files.isDirectory(file)) {
            exchange.getResponseHeaders().add("Location", path + "/");
            exchange.sendResponseHeaders(301, -1);
        } else if (Files.exists(file)) {
            String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream");
            exchange.getResponseHeaders().add("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            sent.addAndGet(Files.size(file));
            Files.copy(file, exchange.getResponseBody());
        } else {
            exchange.sendResponseHeaders(404, -1);
        }
        exchange.close();
    }
}
