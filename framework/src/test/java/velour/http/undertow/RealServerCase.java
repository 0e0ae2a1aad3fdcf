package velour.http.undertow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import velour.http.Response;
import velour.http.Router;
import velour.testing.TestApp;

/** The routes, the server and the clients that the tests of the adapter share. */
@Timeout(60)
abstract class RealServerCase {
    @TempDir
    Path site;

    final List<AutoCloseable> opened = new ArrayList<>();
    final CountDownLatch entered = new CountDownLatch(1);
    final CountDownLatch release = new CountDownLatch(1);
    final CountDownLatch ended = new CountDownLatch(1);
    TestApp app;
    URI address;

    void serve(String... settings) {
        TestApp.Builder builder = TestApp.in(site).routes(this::routes);
        for (int i = 0; i < settings.length; i += 2) {
            builder.setting(settings[i], settings[i + 1]);
        }
        app = builder.boot();
        opened.add(app);
        address = app.serve().address();
    }

    private void routes(Router router) {
        router.get("/hello", request -> Response.text("hello"));
        router.get("/dated", request -> Response.text("").withHeader("Date", "Thu, 01 Jan 1970 00:00:00 GMT"));
        router.get("/secure", request -> Response.text("" + request.isSecure()));
        router.get(
                "/echo/{rest*}",
                request ->
                        Response.text(request.path() + " " + request.query("q").orElse("")));
        router.post(
                "/text",
                request -> Response.text(
                        request.queryString() + " " + request.header("X").orElse("") + " " + request.text() + "."));
        router.post("/size", request -> Response.text("size " + request.bytes().length + "."));
        router.post(
                "/upload",
                request -> Response.bytes(
                        "image/png", request.upload("f").orElseThrow().bytes()));
        router.get("/files/{name}", request -> Response.file(site, request.param("name")));
        router.get("/slow", request -> {
            entered.countDown();
            release.await();
            return Response.text("finished");
        });
        router.get(
                "/events",
                request -> Response.stream("text/event-stream", out -> {
                    try {
                        out.write("data: first\n\n".getBytes(UTF_8));
                        out.flush();
                        release.await();
                        out.write("data: second\n\n".getBytes(UTF_8));
                    } finally {
                        ended.countDown();
                    }
                }));
        router.get(
                "/broken",
                request -> Response.stream("text/csv", out -> {
                    out.write('a');
                    out.flush();
                    throw new IOException("source failed");
                }));
    }

    @AfterEach
    void close() throws Exception {
        release.countDown();
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    RawClient raw(String text) throws IOException {
        RawClient client = new RawClient(address);
        opened.add(0, client);
        return client.send(text);
    }

    RawClient rawGet(String target) throws IOException {
        return raw("GET " + target + " HTTP/1.1\nHost: x\nConnection: close\n\n");
    }

    HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(address.resolve(path));
    }

    /** A client that has settled on the version, since only a request with no body can upgrade. */
    HttpClient client(HttpClient.Version version) throws Exception {
        HttpClient client = HttpClient.newBuilder().version(version).build();
        assertThat(client.send(to("/hello").build(), BodyHandlers.ofString()).version())
                .isEqualTo(version);
        return client;
    }
}
