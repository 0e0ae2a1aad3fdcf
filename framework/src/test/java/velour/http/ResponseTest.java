package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.support.VelourException;
import velour.testing.TestApp;

class ResponseTest {
    private static final String PAGE = "<p>Tea</p>".repeat(200);

    @TempDir
    Path site;

    private TestApp app;

    @BeforeEach
    void boot() {
        Response prepared = Response.prepared("text/html", PAGE.getBytes(UTF_8));
        app = TestApp.in(site)
                .file("files/digits.txt", "0123456789")
                .file("files/page.html", PAGE)
                .file("secret.txt", "secret")
                .routes(router -> {
                    router.get("/prepared", request -> prepared);
                    router.get("/plain", request -> Response.html(PAGE));
                    router.get("/changed", request -> prepared.withBody("other"));
                    router.get("/personal", request -> Response.html(PAGE + request.cookie("a")));
                    router.get("/f/{name*}", request -> Response.file(site.resolve("files"), request.param("name")));
                    router.get(
                            "/q",
                            request -> Response.file(
                                    site.resolve("files"), request.query("name").orElseThrow()));
                })
                .boot();
    }

    @AfterEach
    void close() {
        app.close();
    }

    private Response get(String path, String header, String value) {
        return app.send(Request.builder("GET", path).header(header, value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/prepared", "/plain", "/f/page.html"})
    void textIsCompressedAndRevalidated(String path) throws IOException {
        Response packed = get(path, "Accept-Encoding", "br, gzip;q=0.5");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())))
                .hasContent(PAGE);
        assertThat(packed.headers().get("Vary")).containsExactly("Accept-Encoding");
        Response plain = get(path, "Accept-Encoding", "gzip;q=0");
        assertThat(plain.text()).isEqualTo(PAGE);
        assertThat(plain.header("ETag")).isNotEqualTo(packed.header("ETag"));

        Response again =
                get(path, "If-None-Match", "\"old\", " + packed.header("ETag").orElseThrow());
        assertThat(again.status()).isEqualTo(304);
        assertThat(again.text()).isEmpty();
        assertThat(get(path, "If-None-Match", "\"old\"").status()).isEqualTo(200);
    }

    @Test
    void aChangedBodyGetsANewTag() {
        assertThat(get(
                                "/changed",
                                "If-None-Match",
                                app.get("/prepared").header("ETag").orElseThrow())
                        .text())
                .isEqualTo("other");
    }

    @Test
    void personalResponsesAreNotCompressed() {
        assertThat(get("/personal", "Accept-Encoding", "gzip").text()).startsWith(PAGE);
    }

    @Test
    void filesHaveATypeAndADate() throws IOException {
        Files.setLastModifiedTime(
                site.resolve("files/digits.txt"), FileTime.from(Instant.parse("2020-01-02T03:04:05.678Z")));
        Response file = app.get("/f/digits.txt");
        assertThat(file.header("Content-Type")).contains("text/plain; charset=utf-8");
        assertThat(file.header("Last-Modified")).contains("Thu, 02 Jan 2020 03:04:05 GMT");
        assertThat(get("/f/digits.txt", "If-Modified-Since", "Thu, 02 Jan 2020 03:04:05 GMT")
                        .status())
                .isEqualTo(304);
        assertThat(get("/f/digits.txt", "If-Modified-Since", "Thu, 02 Jan 2020 03:04:04 GMT")
                        .status())
                .isEqualTo(200);
        assertThat(get("/f/digits.txt", "If-Modified-Since", "yesterday").status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=2-4     | 206 | 234        | bytes 2-4/10
            bytes=7-      | 206 | 789        | bytes 7-9/10
            bytes=-2      | 206 | 89         | bytes 8-9/10
            bytes=8-99    | 206 | 89         | bytes 8-9/10
            bytes=10-     | 416 | ''         | bytes */10
            bytes=0-1,4-5 | 200 | 0123456789 |
            lines=1       | 200 | 0123456789 |
            """)
    void rangesOfAFileAreServed(String range, int status, String text, String contentRange) {
        Response response = get("/f/digits.txt", "Range", range);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.text()).isEqualTo(text);
        assertThat(response.header("Content-Range").orElse(null)).isEqualTo(contentRange);
    }

    @Test
    void aRangeOfAnOlderVersionGetsTheWholeFile() {
        RequestBuilder range = Request.builder("GET", "/f/digits.txt").header("Range", "bytes=0-0");
        assertThat(app.send(range.copy().header("If-Range", "\"old\"")).text()).hasSize(10);
        assertThat(app.send(range.header(
                                "If-Range",
                                app.get("/f/digits.txt").header("ETag").orElseThrow()))
                        .text())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret.txt",
                "%2e%2e%2fsecret.txt",
                "%252e%252e%252fsecret.txt",
                "..%5csecret.txt",
                "link.txt",
                "digits.txt%00",
                ""
            })
    void noNameReachesOutsideTheFolder(String name) throws IOException {
        Files.createSymbolicLink(site.resolve("files/link.txt"), site.resolve("secret.txt"));
        assertThat(app.get("/f/" + name).status()).isIn(400, 404);
        assertThat(app.get("/q?name=" + name).status()).isEqualTo(404);
    }

    @Test
    void redirectsLeaveTheSiteOnlyOnPurpose() {
        assertThat(Response.redirect("//example.org/").header("Location")).contains("/example.org/");
        assertThat(Response.redirect("/\\example.org").header("Location")).contains("/%5Cexample.org");
        assertThat(Response.redirect("/café?a=%20\r\n").header("Location")).contains("/caf%C3%A9?a=%20%0D%0A");
        assertThatThrownBy(() -> Response.redirect("https://example.org")).hasMessageContaining("redirectAway");
        assertThat(Response.redirectAway("https://example.org").header("Location"))
                .contains("https://example.org");
    }

    @Test
    void aValueCannotStartAnotherHeader() {
        for (String value : List.of("a\r\nb: c", "a\u010ab")) {
            assertThatThrownBy(() -> Response.text("").withHeader("X", value)).isInstanceOf(VelourException.class);
        }
        assertThatThrownBy(() -> Response.text("").withHeader("X: y", "")).isInstanceOf(VelourException.class);
    }

    @Test
    void cookieDefaultsCanBeChangedAndHeadersRemoved() {
        Response response = Response.text("")
                .withCookie(Cookie.of("a", "b").withHttpOnly(false).withSameSite(Cookie.SameSite.STRICT));
        assertThat(response.header("Set-Cookie").orElseThrow())
                .contains("SameSite=Strict")
                .doesNotContain("HttpOnly");
        assertThat(response.withoutHeader("set-cookie").header("Set-Cookie")).isEmpty();
    }
}
