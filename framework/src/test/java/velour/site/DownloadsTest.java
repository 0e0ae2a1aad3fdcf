package velour.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.PageService;
import velour.testing.TestApp;
import velour.theme.Theme;

/** Files as a client that keeps, revalidates and resumes them sees them. */
class DownloadsTest {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2020-01-02T03:04:05Z"));
    private static final String LONG_AGO_DATE = "Thu, 02 Jan 2020 03:04:05 GMT";
    // Too large for a theme to keep in memory.
    private static final String PADDING = ".".repeat(1 << 20);

    @TempDir
    Path site;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private HttpResponse<String> send(TestApp app, String method, String path, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        app.serve().address().resolve(path))
                .method(method, HttpRequest.BodyPublishers.noBody());
        return client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private int status(TestApp app, String path, String... headers) throws Exception {
        return send(app, "GET", path, headers).statusCode();
    }

    private String tag(TestApp app, String path) throws Exception {
        return send(app, "HEAD", path).headers().firstValue("ETag").orElseThrow();
    }

    private static Path writeBackdated(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.setLastModifiedTime(Files.writeString(file, text), LONG_AGO);
    }

    @Test
    void aDownloadIsResumedOnlyFromTheVersionThatItBeganWith() throws Exception {
        Path file = writeBackdated(site.resolve("public/a.zip"), "0123456789");
        try (TestApp app = TestApp.in(site).boot()) {
            String old = tag(app, "/a.zip");
            assertThat(status(app, "/a.zip", "Range", "bytes=5-", "If-Match", "\"x\", " + old))
                    .isEqualTo(206);
            assertThat(status(app, "/a.zip", "Range", "bytes=5-", "If-Unmodified-Since", LONG_AGO_DATE))
                    .isEqualTo(206);
            assertThat(status(app, "/a.zip", "Range", "bytes=5-", "If-Match", "W/" + old))
                    .isEqualTo(412);

            Files.writeString(file, "abcdefghijk");
            HttpResponse<String> stale = send(app, "GET", "/a.zip", "Range", "bytes=5-", "If-Match", old);
            assertThat(stale.statusCode()).isEqualTo(412);
            assertThat(stale.body()).isEmpty();
            assertThat(stale.headers().firstValue("Cache-Control")).contains("no-store");
            assertThat(status(app, "/a.zip", "Range", "bytes=5-", "If-Unmodified-Since", LONG_AGO_DATE))
                    .isEqualTo(412);
            assertThat(status(app, "/a.zip", "If-Match", "*", "If-Unmodified-Since", LONG_AGO_DATE))
                    .isEqualTo(200);
            assertThat(status(app, "/a.zip", "If-Unmodified-Since", "yesterday"))
                    .isEqualTo(200);
            assertThat(status(app, "/missing.zip", "If-Match", old)).isEqualTo(404);
        }
    }

    @Test
    void aCachedPageHonoursIfMatchToo() throws Exception {
        try (TestApp app = TestApp.in(site).file("content/tea.md", "Green").boot()) {
            assertThat(status(app, "/tea", "If-Match", tag(app, "/tea"))).isEqualTo(200);
            assertThat(status(app, "/tea", "If-Match", "\"old\"")).isEqualTo(412);
        }
    }

    @ParameterizedTest
    @CsvSource({"public/a.pdf, /a.pdf", "content/a.pdf, /a.pdf", "themes/default/assets/a.pdf, /_theme/a.pdf"})
    void anEditOfTheSameSizeAndDateIsANewVersion(String name, String url) throws Exception {
        Path file = writeBackdated(site.resolve(name), "old" + PADDING);
        try (TestApp app = TestApp.in(site).boot()) {
            app.app().get(Theme.class).watch();
            String old = tag(app, url);
            assertThat(status(app, url, "If-None-Match", old)).isEqualTo(304);

            writeBackdated(file, "new" + PADDING);
            await().untilAsserted(() -> {
                assertThat(send(app, "HEAD", url, "If-None-Match", old).statusCode())
                        .isEqualTo(200);
                assertThat(status(app, url, "If-Modified-Since", LONG_AGO_DATE)).isEqualTo(200);
                assertThat(status(app, url, "Range", "bytes=1-", "If-Range", old))
                        .isEqualTo(200);
            });
        }
    }

    @Test
    void serversThatEachHaveACopyAgreeOnItsTag() throws Exception {
        writeBackdated(site.resolve("one/public/a.zip"), "same");
        writeBackdated(site.resolve("one/themes/default/assets/a.js"), "same" + PADDING);
        try (TestApp one = TestApp.in(site.resolve("one")).boot();
                TestApp two = TestApp.in(site.resolve("two"))
                        .file("public/a.zip", "same")
                        .file("themes/default/assets/a.js", "same" + PADDING)
                        .boot()) {
            assertThat(status(two, "/a.zip", "Range", "bytes=1-", "If-Range", tag(one, "/a.zip")))
                    .isEqualTo(206);
            assertThat(two.app().get(Theme.class).asset("a.js"))
                    .isEqualTo(one.app().get(Theme.class).asset("a.js"));
        }
    }

    @Test
    void anAssetInTheDatabaseHasALengthRangesAndConditions() throws Exception {
        try (TestApp app = TestApp.in(site).setting("content.driver", "db").boot()) {
            PageService pages = app.app().get(PageService.class);
            pages.save("talk.mp3", "0123456789".getBytes(UTF_8));
            assertThat(send(app, "HEAD", "/talk.mp3").headers().firstValue("Content-Length"))
                    .contains("10");
            assertThat(send(app, "GET", "/talk.mp3").body()).isEqualTo("0123456789");
            String old = tag(app, "/talk.mp3");
            HttpResponse<String> part = send(app, "GET", "/talk.mp3", "Range", "bytes=2-4", "If-Range", old);
            assertThat(part.body()).isEqualTo("234");
            assertThat(part.headers().firstValue("Content-Range")).contains("bytes 2-4/10");
            assertThat(status(app, "/talk.mp3", "Range", "bytes=10-")).isEqualTo(416);
            assertThat(status(app, "/talk.mp3", "If-None-Match", old)).isEqualTo(304);

            pages.save("talk.mp3", "abcdefghij".getBytes(UTF_8));
            assertThat(status(app, "/talk.mp3", "Range", "bytes=2-", "If-Match", old))
                    .isEqualTo(412);
        }
    }

    /** A write through a hard link that lies elsewhere sends no event to the watched folder. */
    @ParameterizedTest
    @ValueSource(strings = {"themes/default/assets/a.css", "public/a.css"})
    void pollingCoversThemesAndPublicFiles(String name) throws Exception {
        Path elsewhere = Files.createLink(site.resolve("elsewhere"), writeBackdated(site.resolve(name), "old"));
        try (TestApp app = TestApp.in(site)
                .file("content/tea.md", "Green")
                .setting("content.poll", true)
                .setting("app.reload", true)
                .boot()) {
            app.get("/tea");
            String before = app.get("/_velour/version").text();
            Files.writeString(elsewhere, "newer");
            await().untilAsserted(
                            () -> assertThat(app.get("/_velour/version").text()).isNotEqualTo(before));
        }
    }
}
