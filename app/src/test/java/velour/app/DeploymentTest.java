package velour.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import velour.http.Response;
import velour.http.Router;
import velour.testing.TestApp;

/** Holds the blocks of docs/deployment.md to their word, the one for nginx with nginx itself. */
@Timeout(120)
class DeploymentTest {
    private static final String CONFIG = """
            daemon off;
            master_process off;
            pid nginx.pid;
            error_log stderr;
            events {}
            http {
                access_log off;
                client_body_temp_path body;
                proxy_temp_path proxy;
                fastcgi_temp_path fastcgi;
                uwsgi_temp_path uwsgi;
                scgi_temp_path scgi;
                server {
                    listen 127.0.0.1:%d;
                    %s
                }
            }
            """;

    @TempDir
    Path folder;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final CountDownLatch release = new CountDownLatch(1);
    private TestApp app;
    private Process nginx;
    private URI proxy;

    private static String block(String language) throws IOException {
        Matcher block = Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
                .matcher(Files.readString(Path.of("../docs/deployment.md")));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    private void routes(Router router) {
        router.get(
                "/who",
                request -> Response.text(
                        request.clientAddress() + " " + request.query("q").orElse("")));
        router.post("/size", request -> Response.text("" + request.bytes().length));
        router.get(
                "/events",
                request -> Response.stream("text/event-stream", out -> {
                    out.write("data: first\n\n".getBytes(UTF_8));
                    out.flush();
                    release.await();
                }));
        router.get(
                "/broken",
                request -> Response.stream("text/csv", out -> {
                    out.write('a');
                    out.flush();
                    throw new IOException("The source failed");
                }));
    }

    private void start() throws IOException {
        Optional<Path> program = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(place -> Path.of(place, "nginx"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "Needs nginx");
        app = TestApp.inTemporarySite()
                .variable("SERVER_TRUSTED_PROXIES", "127.0.0.1")
                .setting("server.idle_timeout", "10m")
                .routes(this::routes)
                .boot();
        String location = block("nginx");
        assertThat(location).contains("http://127.0.0.1:8000");
        location =
                location.replace("http://127.0.0.1:8000", app.serve().address().toString());
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path config = Files.writeString(folder.resolve("nginx.conf"), CONFIG.formatted(port, location));
        Path log = folder.resolve("nginx.log");
        nginx = new ProcessBuilder(
                        program.get().toString(), "-e", "stderr", "-p", folder + "/", "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().until(() -> Files.exists(folder.resolve("nginx.pid")) || !nginx.isAlive());
        assertThat(nginx.isAlive()).as(Files.readString(log)).isTrue();
        proxy = URI.create("http://127.0.0.1:" + port);
    }

    @AfterEach
    void stop() {
        release.countDown();
        if (nginx != null) {
            nginx.destroyForcibly().onExit().join();
        }
        if (app != null) {
            app.close();
        }
    }

    private String raw(String target) throws IOException {
        try (Socket socket = new Socket(proxy.getHost(), proxy.getPort())) {
            socket.getOutputStream()
                    .write(("GET " + target + " HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void theLargestBodyPassesNginx() throws Exception {
        start();
        int most = (int) app.app().config().getSize("server.max_body");
        HttpRequest upload = HttpRequest.newBuilder(proxy.resolve("/size"))
                .POST(BodyPublishers.ofByteArray(new byte[most]))
                .build();
        assertThat(client.send(upload, BodyHandlers.ofString()).body()).isEqualTo("" + most);
    }

    @Test
    void anEventPassesNginxWhileItsStreamIsOpen() throws Exception {
        start();
        HttpRequest events = HttpRequest.newBuilder(proxy.resolve("/events")).build();
        try (InputStream in = client.send(events, BodyHandlers.ofInputStream()).body()) {
            assertThat(new BufferedReader(new InputStreamReader(in, UTF_8)).readLine())
                    .isEqualTo("data: first");
        }
    }

    @Test
    void aStreamThatFailsDoesNotLookWholeBehindNginx() throws Exception {
        start();
        assertThat(raw("/broken")).doesNotEndWith("0\r\n\r\n");
    }

    @Test
    void aStrayPercentSignInTheQueryPassesNginx() throws Exception {
        start();
        assertThat(raw("/who?q=50%off")).endsWith("127.0.0.1 50%off");
    }

    @Test
    void theSystemdUnitLeavesATemporaryFolderWritable() throws IOException {
        assertThat(block("ini").lines()).contains("ProtectSystem=strict", "PrivateTmp=true");
    }
}
