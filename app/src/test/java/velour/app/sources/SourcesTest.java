package velour.app.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.ContentDriver;
import velour.content.PageEvents;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.testing.TestApp;

@ParameterizedClass
@ValueSource(strings = {"file", "db"})
class SourcesTest {
    @Parameter
    String driver;

    @TempDir
    Path site;

    TestApp app;

    @BeforeEach
    void boot() {
        app = TestApp.in(site)
                .setting("content.driver", driver)
                .setting("api.token", "open-sesame")
                .clock(Instant.parse("2025-01-01T00:00:00Z"))
                .provider(new SourcesProvider())
                .boot();
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void aPageIsCreatedReplacedAndDeletedThroughPageEvents() {
        List<String> heard = new ArrayList<>();
        app.app().events().listen(PageEvents.SAVED, page -> heard.add("saved " + page.title()));
        app.app().events().listen(PageEvents.DELETED, page -> heard.add("deleted " + page.title()));

        Response created = app.send(put("blog/tea.md", "# Green"));
        assertThat(created.status()).isEqualTo(201);
        assertThat(created.text()).contains("\"url\":\"/blog/tea");
        assertThat(app.get("/blog/tea").text()).contains("Green");

        assertThat(app.send(put("blog/tea.md", "# Black")).status()).isEqualTo(200);
        assertThat(app.get("/blog/tea").text()).contains("Black");

        assertThat(app.send(request("DELETE", "blog/tea.md")).status()).isEqualTo(200);
        assertThat(app.get("/blog/tea").status()).isEqualTo(404);
        assertThat(app.send(request("GET", "blog/tea.md")).status()).isEqualTo(404);
        assertThat(app.send(request("DELETE", "blog/tea.md")).status()).isEqualTo(404);
        assertThat(heard).containsExactly("saved Green", "saved Black", "deleted Black");
    }

    @Test
    void pagesAndAssetsAreKeptByteForByte() {
        byte[] page = "\uFEFF---\r\ntitle: Thé\r\n---\r\n_method=DELETE&a=%zz+b".getBytes(UTF_8);
        byte[] image = {-119, 'P', 'N', 'G', 0, -1};
        // What curl sends unless it is told otherwise.
        app.send(request("PUT", "th%C3%A9%20vert.md").body("application/x-www-form-urlencoded", page));
        app.send(request("PUT", "cup.png").body("image/png", image));
        app.send(put("empty.md", ""));

        assertThat(app.send(request("GET", "th%C3%A9%20vert.md")).bytes()).isEqualTo(page);
        assertThat(app.send(request("GET", "cup.png")).bytes()).isEqualTo(image);
        assertThat(app.send(request("GET", "empty.md")).status()).isEqualTo(200);
        assertThat(app.get("/cup.png").bytes()).isEqualTo(image);
    }

    @Test
    void aStaleIfMatchLosesNoEdit() {
        String first = app.send(put("tea.md", "One")).header("ETag").orElseThrow();
        assertThat(app.send(request("GET", "tea.md")).header("ETag")).contains(first);
        assertThat(app.send(put("tea.md", "Two").header("If-Match", "\"other\", W/" + first))
                        .status())
                .isEqualTo(200);

        assertThat(app.send(put("tea.md", "Lost").header("If-Match", first)).status())
                .isEqualTo(412);
        assertThat(app.send(request("DELETE", "tea.md").header("If-Match", first))
                        .status())
                .isEqualTo(412);
        assertThat(app.send(put("tea.md", "Lost").header("If-None-Match", "*")).status())
                .isEqualTo(412);
        assertThat(app.send(request("GET", "tea.md")).text()).isEqualTo("Two");

        assertThat(app.send(put("new.md", "New").header("If-Match", "*")).status())
                .isEqualTo(412);
        assertThat(app.send(put("new.md", "New").header("If-Match", "\"\"")).status())
                .isEqualTo(412);
        assertThat(app.send(put("new.md", "New").header("If-None-Match", "*")).status())
                .isEqualTo(201);
    }

    @Test
    void aPageThatWouldNotParseIsRefusedWithItsLine() {
        app.send(put("tea.md", "Fine"));

        Response refused = app.send(put("tea.md", "---\ntitle: Tea\n- stray\n---\n"));

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.text()).contains("\"line\":3", "tea.md:3");
        assertThat(app.send(request("GET", "tea.md")).text()).isEqualTo("Fine");
    }

    @Test
    void noPathLeadsOutsideTheContentOrToAPrivateName() {
        for (String path : List.of(
                ".env",
                ".git/a.md",
                "_drafts/a.md",
                "run.sh",
                "a/.b.md",
                "..%2Fa.md",
                "../../../a.md",
                "%2e%2e/a.md",
                "a%5Cb.md",
                "a%00.md",
                "")) {
            for (RequestBuilder request : List.of(put(path, "No"), request("GET", path), request("DELETE", path))) {
                assertThat(app.send(request).status()).as(path).isIn(400, 403, 404);
            }
        }
        assertThat(app.send(put("_drafts/a.md", "No")).status()).isEqualTo(403);
        assertThat(app.app().get(ContentDriver.class).list("", folder -> true)).isEmpty();
        assertThat(site.resolve("a.md")).doesNotExist();
    }

    @Test
    void everyMethodNeedsTheToken() {
        app.send(put("tea.md", "Private"));
        for (String method : List.of("GET", "HEAD", "PUT", "DELETE")) {
            Response refused =
                    app.send(Request.builder(method, "/api/sources/tea.md").header("Authorization", "Bearer open"));
            assertThat(refused.status()).isEqualTo(401);
            assertThat(refused.header("WWW-Authenticate")).contains("Bearer");
        }
        assertThat(app.send(request("GET", "tea.md")).text()).isEqualTo("Private");
    }

    @Test
    void anAddressThatKeepsSendingWrongTokensWaitsAMinute() {
        for (int i = 0; i < 100; i++) {
            assertThat(app.send(Request.builder("PUT", "/api/sources/a.md").from("127.0.0.2"))
                            .status())
                    .isEqualTo(401);
        }
        assertThat(app.send(put("a.md", "A").from("127.0.0.2")).status()).isEqualTo(429);
        assertThat(app.send(put("a.md", "A")).status()).isEqualTo(201);
        app.advance(Duration.ofSeconds(61));
        assertThat(app.send(put("a.md", "A").from("127.0.0.2")).status()).isEqualTo(200);
    }

    @Test
    void whileRedisIsDownReadsGoOnButGuessesStayLimited() throws IOException {
        app.send(put("tea.md", "Kept"));
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            try (TestApp cutOff = TestApp.in(site)
                    .setting("content.driver", driver)
                    .setting("api.token", "open-sesame")
                    .setting("cache.driver", "redis")
                    .setting("redis.url", "redis://127.0.0.1:" + notListening.getLocalPort())
                    .clock(Instant.EPOCH)
                    .provider(new SourcesProvider())
                    .boot()) {
                assertThat(cutOff.send(put("tea.md", "Changed")).status()).isEqualTo(503);
                assertThat(cutOff.send(request("GET", "tea.md")).text()).isEqualTo("Kept");
                for (int i = 0; i < 100; i++) {
                    assertThat(cutOff.get("/api/sources/tea.md").status()).isEqualTo(401);
                }
                assertThat(cutOff.send(request("GET", "tea.md")).status()).isEqualTo(503);
                cutOff.advance(Duration.ofSeconds(61));
                assertThat(cutOff.send(request("GET", "tea.md")).status()).isEqualTo(200);
            }
        }
    }

    @Test
    void withoutATokenThereIsNoApi() {
        app.send(put("tea.md", "Kept"));
        try (TestApp closed = TestApp.in(site)
                .setting("content.driver", driver)
                .variable("API_TOKEN", "")
                .provider(new SourcesProvider())
                .boot()) {
            assertThat(closed.send(request("GET", "tea.md")).status()).isEqualTo(404);
            assertThat(closed.send(put("tea.md", "Changed")).status()).isEqualTo(404);
        }
    }

    private static RequestBuilder put(String path, String text) {
        return request("PUT", path).body("text/markdown", text);
    }

    private static RequestBuilder request(String method, String path) {
        return Request.builder(method, "/api/sources/" + path).header("Authorization", "Bearer open-sesame");
    }
}
