package velour.http.undertow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xnio.XnioIoThread;
import velour.http.Handler;
import velour.http.HttpEvents;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.http.Router;
import velour.support.VelourException;

class ServerTest extends RealServerCase {
    @Test
    void oneConnectionCarriesManyRequestsAndHeadHasNoBody() throws IOException {
        serve();
        assertThat(app.app().config().getInt("server.port")).isEqualTo(address.getPort());
        RawClient client = raw("HEAD /hello HTTP/1.1\nHost: x\n\n");
        assertThat(client.head()).startsWith("HTTP/1.1 200").contains("Content-Length: 5", "nosniff", "Date: ");
        assertThat(client.send("HEAD /events HTTP/1.1\nHost: x\n\n").head()).startsWith("HTTP/1.1 200");
        assertThat(client.send("POST /hello HTTP/1.1\nHost: x\nContent-Length: 3\n\nabc")
                        .head())
                .startsWith("HTTP/1.1 405");
        assertThat(raw("GET /hello HTTP/1.0\nConnection: keep-alive\n\n").head())
                .contains("Connection: keep-alive");
        assertThat(client.send("GET /hello HTTP/1.1\nHost: x\nConnection: close\n\n")
                        .rest())
                .endsWith("\r\n\r\nhello");
    }

    @Test
    void eachResponseHasOneDateWhichFollowsTheClock() throws IOException {
        serve();
        Instant before = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        Instant first = dateOf("/hello");
        assertThat(first).isBetween(before, Instant.now());
        await().untilAsserted(() -> assertThat(dateOf("/missing")).isAfter(first));
        assertThat(dateOf("/dated")).isEqualTo(Instant.EPOCH);
    }

    private Instant dateOf(String path) throws IOException {
        List<String> dates = rawGet(path)
                .head()
                .lines()
                .filter(line -> line.matches("(?i)date:.*"))
                .toList();
        assertThat(dates).singleElement().asString().matches("Date: \\w{3}, \\d\\d \\w{3} \\d{4} [\\d:]{8} GMT");
        return DateTimeFormatter.RFC_1123_DATE_TIME.parse(dates.get(0).substring(6), Instant::from);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            /echo/a;b=1/c;d            ! /echo/a;b=1/c;d
            //echo/x/../%2561          ! /echo/%61
            /echo/;a/b                 ! /echo/;a/b
            /echo/caf%C3%A9?q=%C3%A9+x ! /echo/café é x
            /echo/café?q=é             ! /echo/café é
            /echo/[a]?q=a|{b}          ! /echo/[a] a|{b}
            /echo/a?q=50%off           ! /echo/a 50%off
            /echo/a?%zz=%&q=%2%41%     ! /echo/a %2A%
            /echo/50%off;a=%/100%      ! /echo/50%off;a=%/100%
            http://x/echo/%?q=%        ! /echo/% %
            http://x/echo/a?q=1        ! /echo/a 1
            """)
    void theTargetIsDecodedOnceAndWhole(String target, String seen) throws IOException {
        serve();
        assertThat(rawGet(target).rest().strip()).endsWith("\r\n\r\n" + seen);
    }

    @Test
    void strayPercentSignsPassInEveryRequestOfAConnection() throws IOException {
        serve();
        String post = "POST /text?a=5%&b=%41 HTTP/1.1\nHost: x\nX: 6%\nContent-Length: 9\n\nGET /7% x";
        String answer = "a=5%&b=%41 6% GET /7% x.";
        RawClient client = raw(post);
        client.readThrough(answer);
        // Two at once and the start of a third, which is cut at each place in turn.
        for (int cut = 0; cut < post.length(); cut++) {
            client.send(post + post + post.substring(0, cut));
            assertThat(client.readThrough(answer) + client.readThrough(answer)).doesNotContain(" 400 ");
            assertThat(client.send(post.substring(cut)).readThrough(answer)).startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void aByteThatIsNotUtf8NeverBecomesAPercentSign() throws IOException {
        serve();
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream().write("GET /echo/\u00ff61 HTTP/1.0\r\n\r\n".getBytes(ISO_8859_1));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 400 ", "not a valid path");
        }
    }

    @Test
    void anUpgradeToHttp2KeepsItsEscapes() throws Exception {
        serve();
        HttpClient client = HttpClient.newHttpClient();
        for (int i = 0; i < 2; i++) {
            HttpResponse<String> response = client.send(to("/echo/%25?q=%C3%A9").build(), BodyHandlers.ofString());
            assertThat(response.version() + " " + response.body()).isEqualTo("HTTP_2 /echo/% é");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {65_535, 65_536, 65_537, 131_072, 200_000, 200_001})
    void aBodyOfUnknownLengthIsWholeOrRefusedAtAnySize(int size) throws IOException {
        serve("server.max_body", "200000");
        RawClient client = raw("POST /size HTTP/1.1\nHost: x\nConnection: close\nTransfer-Encoding: chunked\n\n"
                + Integer.toHexString(size) + "\n" + "a".repeat(size) + "\n0\n\n");
        assertThat(size > 200_000 ? client.head() : client.rest())
                .contains(size > 200_000 ? "HTTP/1.1 413" : "size " + size + ".");
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void aLargeFileArrivesWholeOrInPart(HttpClient.Version version) throws Exception {
        byte[] megabyte = new byte[1 << 20];
        Random random = new Random(1);
        try (OutputStream out = Files.newOutputStream(site.resolve("big.bin"))) {
            for (int i = 0; i < 50; i++) {
                random.nextBytes(megabyte);
                out.write(megabyte);
            }
        }
        serve();
        HttpClient client = client(version);
        Path copy = client.send(to("/files/big.bin").build(), BodyHandlers.ofFile(site.resolve("copy")))
                .body();
        assertThat(Files.mismatch(copy, site.resolve("big.bin"))).isEqualTo(-1);
        byte[] tail = client.send(
                        to("/files/big.bin").header("Range", "bytes=-1048576").build(), BodyHandlers.ofByteArray())
                .body();
        assertThat(tail).isEqualTo(megabyte);
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void textFilesAreCompressedAndRevalidated(HttpClient.Version version) throws Exception {
        Files.writeString(site.resolve("a.css"), "p {}".repeat(9000));
        serve();
        HttpClient client = client(version);
        HttpResponse<InputStream> first =
                client.send(to("/files/a.css").header("Accept-Encoding", "gzip").build(), BodyHandlers.ofInputStream());
        assertThat(new GZIPInputStream(first.body())).hasContent("p {}".repeat(9000));
        HttpRequest again = to("/files/a.css")
                .header("If-None-Match", first.headers().firstValue("ETag").orElseThrow())
                .build();
        assertThat(client.send(again, BodyHandlers.ofString()).statusCode()).isEqualTo(304);
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void anUploadOfUnknownLengthArrivesIntact(HttpClient.Version version) throws Exception {
        serve();
        byte[] content = new byte[3 << 20];
        new Random(2).nextBytes(content);
        List<byte[]> parts = List.of(
                "--B0undary\r\nContent-Disposition: form-data; name=\"f\"; filename=\"a.png\"\r\n\r\n".getBytes(UTF_8),
                content,
                "\r\n--B0undary--\r\n".getBytes(UTF_8));
        HttpRequest request = to("/upload")
                .header("Content-Type", "multipart/form-data; boundary=B0undary")
                .POST(BodyPublishers.ofByteArrays(parts))
                .build();
        assertThat(client(version).send(request, BodyHandlers.ofByteArray()).body())
                .isEqualTo(content);
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void requestsOfEveryKindShareConnectionsAtOnce(HttpClient.Version version) throws Exception {
        Files.writeString(site.resolve("a.txt"), "a".repeat(200_000));
        serve("server.shutdown_timeout", "5m");
        release.countDown();
        HttpClient client = client(version);
        Map<HttpRequest, String> expected = Map.of(
                to("/hello").build(), "hello",
                to("/events").build(), "data: first\n\ndata: second\n\n",
                to("/files/a.txt").build(), "a".repeat(200_000),
                to("/size").POST(BodyPublishers.ofByteArray(new byte[70_000])).build(), "size 70000.");
        for (int round = 0; round < 25; round++) {
            List<CompletableFuture<Boolean>> answers = new ArrayList<>();
            for (int copy = 0; copy < 4; copy++) {
                expected.forEach((request, body) -> answers.add(client.sendAsync(request, BodyHandlers.ofString())
                        .thenApply(answer -> answer.body().equals(body))));
            }
            assertThat(answers).allMatch(CompletableFuture::join);
        }
    }

    @Test
    void aReadyResponseStaysOnTheIoThreadUnlessSomethingMayBlock() throws IOException {
        serve();
        List<Boolean> onIoThread = new CopyOnWriteArrayList<>();
        Middleware watcher = new Middleware() {
            @Override
            public Response handle(Request request, Handler next) throws Exception {
                onIoThread.add(XnioIoThread.currentThread() != null);
                return request.queryString().equals("deny") ? Response.empty(403) : next.handle(request);
            }

            @Override
            public boolean nonBlocking() {
                return true;
            }
        };
        Handler cached = new Handler() {
            @Override
            public Response handle(Request request) {
                return Response.text("handled");
            }

            @Override
            public Response ready(Request request) {
                return request.queryString().equals("cold") ? null : Response.text("ready");
            }
        };
        Router router = app.app().get(Router.class);
        router.use(watcher);
        router.fallback(cached);
        router.get("/route", cached);
        router.get("/guarded", cached).middleware((request, next) -> next.handle(request));

        assertThat(rawGet("/page").rest()).endsWith("ready");
        assertThat(rawGet("/route").rest()).endsWith("ready");
        assertThat(rawGet("/page?deny").rest()).startsWith("HTTP/1.1 403");
        assertThat(rawGet("/page?cold").rest()).endsWith("handled");
        assertThat(rawGet("/guarded").rest()).endsWith("handled");
        app.app().events().listen(HttpEvents.ROUTE_MATCHED, request -> {});
        assertThat(rawGet("/route").rest()).endsWith("handled");
        assertThat(onIoThread).containsExactly(true, true, true, false, false, false);
    }

    @Test
    void tlsServesBothVersionsFromAKeystore() throws Exception {
        Path keystore = site.resolve("site.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keystore.toString()));
        keytool.addAll(List.of(
                "-genkeypair -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -storepass changeit".split(" ")));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keystore.toFile(), "changeit".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        serve("server.tls.keystore", "site.p12", "server.tls.password", "changeit");
        for (HttpClient.Version version : HttpClient.Version.values()) {
            HttpClient client =
                    HttpClient.newBuilder().sslContext(tls).version(version).build();
            HttpResponse<String> response = client.send(to("/secure").build(), BodyHandlers.ofString());
            assertThat(response.version() + response.body()).isEqualTo(version + "true");
            assertThat(client.send(to("/echo/%25?q=%41").build(), BodyHandlers.ofString())
                            .body())
                    .isEqualTo("/echo/% A");
            HttpRequest upload = to("/size")
                    .POST(BodyPublishers.ofByteArray(new byte[500_000]))
                    .build();
            assertThat(client.send(upload, BodyHandlers.ofString()).body()).isEqualTo("size 500000.");
        }
        try (Socket slow = tls.getSocketFactory().createSocket(address.getHost(), serveTlsBriefly())) {
            slow.getOutputStream().write("GET /".getBytes(UTF_8));
            assertThat(new String(slow.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 408");
        }
        assertThatThrownBy(() -> serve("server.tls.keystore", "site.p12")).hasMessageContaining("server.tls.password");
        assertThatThrownBy(() -> serve("server.tls.keystore", "site.p12", "server.tls.password", "wrong"))
                .hasMessageContaining("the password is wrong");
    }

    private int serveTlsBriefly() {
        serve("server.tls.keystore", "site.p12", "server.tls.password", "changeit", "server.header_timeout", "200ms");
        return address.getPort();
    }

    @Test
    void aBadAddressOrKeystoreIsOneClearLine() throws IOException {
        serve();
        String busy = String.valueOf(address.getPort());
        Files.writeString(site.resolve("cert.pem"), "-----BEGIN CERTIFICATE-----");
        assertThatThrownBy(() -> serve("server.port", busy))
                .isInstanceOf(VelourException.class)
                .hasMessageContainingAll(busy, "in use", "--port");
        assertThatThrownBy(() -> serve("server.host", "[not-an-address]"))
                .isInstanceOf(VelourException.class)
                .hasMessageContaining("no such host");
        assertThatThrownBy(() -> serve("server.tls.keystore", "none.p12")).hasMessageContaining("missing");
        assertThatThrownBy(() -> serve("server.tls.keystore", "cert.pem")).hasMessageContaining("openssl pkcs12");
    }
}
