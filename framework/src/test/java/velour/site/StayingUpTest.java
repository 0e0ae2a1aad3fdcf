package velour.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.channels.Selector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.Velour;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.testing.TestApp;
import velour.theme.Theme;

/** What {@code serve} does when memory, threads or permissions fail it. */
@Tag("slow")
class StayingUpTest {
    @TempDir
    Path site;

    public static final class Server {
        private Server() {}

        public static void main(String[] args) {
            System.exit(Velour.run(args, Server::register));
        }

        private static void register(Application app) {
            Router router = app.get(Router.class);
            router.post(
                    "/upload",
                    request -> Response.text(""
                            + Arrays.hashCode(request.upload("f").orElseThrow().bytes())));
            router.get("/break/{thread}", request -> {
                closeSelectorOf(request.param("thread").equals("accept") ? "velour Accept" : "velour I/O-1");
                return Response.empty(204);
            });
            router.get("/arm", request -> {
                app.events().listen(Theme.CHANGED, theme -> {
                    throw new OutOfMemoryError("in a listener");
                });
                return Response.empty(204);
            });
            router.get("/greedy", request -> Response.text("" + new long[Integer.MAX_VALUE - 16].length));
            router.get("/table", request -> Response.text("" + Table.ROWS.length));
        }

        private static void closeSelectorOf(String name) throws Exception {
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (thread.getName().equals(name)) {
                    Field selector = thread.getClass().getDeclaredField("selector");
                    selector.setAccessible(true);
                    ((Selector) selector.get(thread)).close();
                }
            }
        }
    }

    private static final class Table {
        static final long[] ROWS = new long[Integer.MAX_VALUE - 16];
    }

    @BeforeEach
    void write() throws IOException {
        Files.writeString(Files.createDirectory(site.resolve("content")).resolve("tea.md"), "Green");
        Files.createDirectories(site.resolve("themes/default"));
    }

    private ServeProcess serve(String... options) throws IOException {
        return new ServeProcess(site, Server.class, List.of(), options);
    }

    private static void assertExits(ServeProcess server) throws Exception {
        assertThat(server.process.waitFor(1, TimeUnit.MINUTES))
                .as("the process ends")
                .isTrue();
        assertThat(server.process.exitValue()).isEqualTo(3);
        assertThat(server.log()).contains("has failed", "cannot go on serving");
    }

    @ParameterizedTest
    @ValueSource(strings = {"accept", "io"})
    void theProcessExitsWhenAServerThreadDies(String thread) throws Exception {
        try (ServeProcess server = serve()) {
            CompletableFuture<?> unused = server.send(server.to("/break/" + thread));
            assertExits(server);
        }
    }

    @Test
    void theProcessExitsWhenAWatcherDies() throws Exception {
        try (ServeProcess server = serve()) {
            server.status("/tea");
            server.status("/arm");
            Files.writeString(site.resolve("themes/default/extra.peb"), "");
            assertExits(server);
        }
    }

    @Test
    void aHandlerThatRunsOutOfMemoryFailsAloneUnlessItRuinsAClass() throws Exception {
        try (ServeProcess server = serve("-Xmx128m")) {
            assertThat(server.status("/greedy")).isEqualTo(500);
            assertThat(server.status("/table")).isEqualTo(500);
            assertThat(server.status("/tea")).isEqualTo(200);
            CompletableFuture<?> unused = server.send(server.to("/table"));
            assertExits(server);
        }
    }

    @Test
    void aProgramThatEmbedsTheFrameworkOutlivesAWatcher() throws Exception {
        AtomicReference<Thread> watcher = new AtomicReference<>();
        try (TestApp app = TestApp.in(site).boot()) {
            app.app().get(Theme.class).watch();
            app.app().events().listen(Theme.CHANGED, theme -> {
                watcher.set(Thread.currentThread());
                throw new OutOfMemoryError("in a listener");
            });
            Files.writeString(site.resolve("themes/default/extra.peb"), "");
            await().until(() -> watcher.get() != null && !watcher.get().isAlive());
            assertThat(app.get("/tea").status()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fortyLargeUploadsAtOnceFitASmallHeap(boolean writable) throws Exception {
        Path temporary = site.resolve("tmp");
        byte[] content = new byte[10_000_000];
        new Random(1).nextBytes(content);
        byte[] head =
                "--B0undary\r\nContent-Disposition: form-data; name=\"f\"; filename=\"a\"\r\n\r\n".getBytes(UTF_8);
        byte[] tail = "\r\n--B0undary--\r\n".getBytes(UTF_8);
        List<Socket> stalled = new ArrayList<>();
        if (writable) {
            Files.createDirectory(temporary);
        }
        try (ServeProcess server = serve("-Xmx256m", "-Djava.io.tmpdir=" + temporary)) {
            // Senders that stop halfway must hold up nobody, so long as there is a disk to wait on.
            while (writable && stalled.size() < 5) {
                Socket socket = new Socket(server.address.getHost(), server.address.getPort());
                stalled.add(socket);
                socket.getOutputStream()
                        .write(("POST /upload HTTP/1.1\r\nHost: x\r\nContent-Length: 10000000\r\n"
                                        + "Content-Type: multipart/form-data; boundary=B\r\n\r\n" + "a".repeat(100_000))
                                .getBytes(UTF_8));
            }
            List<CompletableFuture<HttpResponse<String>>> uploads = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                BodyPublisher body = BodyPublishers.ofByteArrays(List.of(head, content, tail));
                uploads.add(server.send(server.to("/upload")
                        .header("Content-Type", "multipart/form-data; boundary=B0undary")
                        .POST(
                                i % 2 == 0
                                        ? body
                                        : BodyPublishers.fromPublisher(
                                                body, head.length + content.length + tail.length))));
            }
            assertThat(uploads.stream().map(upload -> upload.join().body()))
                    .containsOnly("" + Arrays.hashCode(content));
            assertThat(server.log()).doesNotContain("OutOfMemoryError");
            if (writable) {
                assertThat(temporary).isEmptyDirectory();
            } else {
                assertThat(server.log()).containsOnlyOnce("-Djava.io.tmpdir");
            }
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aFolderThatWasUnreadableAtFirstIsFollowed() throws Exception {
        Path outside = Files.createDirectories(site.resolve("x/deep")).getParent();
        Files.writeString(outside.resolve("deep/plan.md"), "Public");
        Files.setPosixFilePermissions(outside, PosixFilePermissions.fromString("-w-------"));
        // Root reads anything, unless it gives that up.
        boolean root = Files.isReadable(outside);
        assumeTrue(
                !root || Files.isExecutable(Path.of("/usr/bin/setpriv")), "Needs setpriv, or another user than root");
        List<String> launcher =
                root ? List.of("/usr/bin/setpriv", "--bounding-set=-dac_override,-dac_read_search") : List.of();
        try (ServeProcess server = new ServeProcess(site, Server.class, launcher)) {
            Path folder = Files.move(outside, site.resolve("content/x"));
            Files.writeString(site.resolve("content/later.md"), "Seen after the folder");
            await().until(() -> server.status("/later") == 200);
            assertThat(server.status("/x/deep/plan")).isEqualTo(404);

            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
            await().until(() -> server.status("/x/deep/plan") == 200);
            Files.writeString(folder.resolve("deep/plan.md"), "---\ndraft: true\n---\nPrivate");
            await().until(() -> server.status("/x/deep/plan") == 404);

            Path closed = Files.writeString(site.resolve("next.md"), "---\ndraft: true\n---\nPrivate");
            Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("-w-------"));
            Files.move(closed, site.resolve("content/later.md"), StandardCopyOption.ATOMIC_MOVE);
            await().until(() -> server.status("/later") == 404);
        }
    }
}
