package velour.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.PageEvents;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

class PageCacheTest {
    @TempDir
    Path site;

    private final AtomicInteger renders = new AtomicInteger();

    private TestApp.Builder counted() {
        return TestApp.in(site)
                .file("content/a.md", "# Green tea")
                .provider(app -> app.events().listen(PageEvents.LOADED, page -> renders.incrementAndGet()));
    }

    @Test
    void aPageRendersOnceWhateverItsQueryOrHost() throws Exception {
        try (TestApp app = counted().boot()) {
            Response first = app.send(Request.builder("GET", "/a?utm_source=x").header("Host", "evil.test"));
            assertThat(first.text())
                    .doesNotContain("evil.test", "utm_source")
                    .isEqualTo(app.get("/a?preview=no").text());
            String tag = first.header("ETag").orElseThrow();
            assertThat(app.send(Request.builder("GET", "/a").header("If-None-Match", tag))
                            .status())
                    .isEqualTo(304);
            Response packed = app.send(Request.builder("GET", "/a").header("Accept-Encoding", "gzip"));
            assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())))
                    .hasBinaryContent(first.bytes());
            assertThat(renders).hasValue(1);
        }
    }

    @Test
    void itCanBeTurnedOff() {
        try (TestApp app = counted().setting("cache.pages", false).boot()) {
            assertThat(app.get("/a").text()).isEqualTo(app.get("/a").text());
            assertThat(renders).hasValue(2);
        }
    }

    @Test
    void manyRequestsForAColdPageRenderItOnceAndHitsStayOnTheIoThread() throws Exception {
        List<String> threads = new CopyOnWriteArrayList<>();
        Middleware spy = new Middleware() {
            @Override
            public Response handle(Request request, Handler next) throws Exception {
                threads.add(Thread.currentThread().getName());
                return next.handle(request);
            }

            @Override
            public boolean nonBlocking() {
                return true;
            }
        };
        try (TestApp app = counted().routes(router -> router.use(spy)).boot()) {
            HttpRequest request =
                    HttpRequest.newBuilder(app.serve().address().resolve("/a")).build();
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            assertThat(Stream.generate(() -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                            .limit(200)
                            .toList())
                    .allSatisfy(answer -> assertThat(answer.join().body()).contains("Green tea"));
            assertThat(renders).hasValue(1);
            client.send(request, HttpResponse.BodyHandlers.discarding());
            assertThat(threads).hasSize(201).last().asString().contains("I/O");
        }
    }

    @Test
    void middlewareThatBlocksOnlyForSomeLeavesOthersOnTheIoThread() throws Exception {
        Middleware signIn = new Middleware() {
            @Override
            public Response handle(Request request, Handler next) throws Exception {
                return next.handle(request)
                        .withHeader("X-Thread", Thread.currentThread().getName());
            }

            @Override
            public boolean nonBlocking(Request request) {
                return request.header("Cookie").isEmpty();
            }
        };
        try (TestApp app = counted().routes(router -> router.use(signIn)).boot()) {
            app.get("/a");
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            HttpRequest.Builder request =
                    HttpRequest.newBuilder(app.serve().address().resolve("/a"));

            assertThat(client.send(request.build(), HttpResponse.BodyHandlers.discarding())
                            .headers()
                            .allValues("X-Thread")
                            .get(0))
                    .contains("I/O");
            assertThat(client.send(request.header("Cookie", "a=b").build(), HttpResponse.BodyHandlers.discarding())
                            .headers()
                            .allValues("X-Thread")
                            .get(0))
                    .doesNotContain("I/O");
        }
    }

    @Test
    void middlewareGuardsCachedPages() {
        Middleware guard =
                (request, next) -> request.cookie("pass").isPresent() ? next.handle(request) : Response.empty(401);
        try (TestApp app = counted().routes(router -> router.use(guard)).boot()) {
            assertThat(app.send(Request.builder("GET", "/a").header("Cookie", "pass=1"))
                            .status())
                    .isEqualTo(200);
            assertThat(app.get("/a").status()).isEqualTo(401);
        }
    }

    @Test
    void aResponseThatSetsACookieIsNeverKept() {
        try (TestApp app = TestApp.in(site)
                .provider(shop -> shop.get(Site.class)
                        .generate(
                                "/n",
                                (index, none) -> Response.text("").withCookie("n", "" + renders.incrementAndGet()),
                                index -> List.of()))
                .boot()) {
            assertThat(app.get("/n").header("Set-Cookie"))
                    .isNotEqualTo(app.get("/n").header("Set-Cookie"));
        }
    }

    @Test
    void everyKindOfEditShowsWithNoRestart() throws Exception {
        try (TestApp app = counted().file("content/b.md", "# Black tea").boot()) {
            assertThat(app.get("/a").text()).contains("Black tea");
            Files.writeString(site.resolve("content/b.md"), "# White tea");
            await().untilAsserted(() -> assertThat(app.get("/a").text()).contains("White tea"));

            Path partials = Files.createDirectories(site.resolve("themes/default/partials"));
            Files.writeString(partials.resolve("footer.peb"), "New footer");
            await().untilAsserted(() -> assertThat(app.get("/a").text()).contains("New footer"));

            Files.writeString(Files.createDirectory(site.resolve("public")).resolve("a"), "a file");
            await().untilAsserted(() -> assertThat(app.get("/a").text()).isEqualTo("a file"));

            assertThat(app.get("/b").status()).isEqualTo(200);
            Files.delete(site.resolve("content/b.md"));
            await().untilAsserted(() -> assertThat(app.get("/b").status()).isEqualTo(404));
        }
    }

    @Test
    void cachedPagesEndWhenAScheduledPageStartsOrExpires() {
        try (TestApp app = counted()
                .file("content/sale.md", "---\ndate: 2030-01-02\nexpires: 2030-01-03\n---\n# Sale")
                .clock(Instant.parse("2030-01-01T12:00:00Z"))
                .boot()) {
            for (boolean shown : List.of(false, true, false)) {
                assertThat(app.get("/a").text().contains("Sale")).isEqualTo(shown);
                assertThat(app.get("/sale").status()).isEqualTo(shown ? 200 : 404);
                app.advance(Duration.ofDays(1));
            }
        }
    }
}
