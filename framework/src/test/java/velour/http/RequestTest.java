package velour.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.testing.TestApp;

class RequestTest {
    private static Request multipart(String body) {
        return Request.builder("POST", "/")
                .body("multipart/form-data; boundary=\"B\"", body.replace("\n", "\r\n"))
                .build();
    }

    @Test
    void queriesAndFormsAreUtf8AndForgiving() {
        Request request = Request.builder("POST", "/caf%C3%A9+1?q=a+%C3%A9&q=100%&flag")
                .form(Map.of("né", "日本 &=+"))
                .build();
        assertThat(request.path()).isEqualTo("/café+1");
        assertThat(request.queryValues("q")).containsExactly("a é", "100%");
        assertThat(request.query("flag")).contains("");
        assertThat(request.query("none")).isEmpty();
        assertThat(request.form("né")).contains("日本 &=+");
    }

    @Test
    void readingACookieMakesTheRequestPersonal() {
        String pair = Cookie.of("a", "x; y=\"é\" 5%\r\n").toString().split(";", 2)[0];
        Request request = Request.builder("GET", "/")
                .header("cookie", "junk; b=\"2\"; " + pair)
                .build();
        assertThat(request.isPersonal()).isFalse();
        assertThat(request.withAttribute(String.class, "").cookie("a")).contains("x; y=\"é\" 5%\r\n");
        assertThat(request.isPersonal()).isTrue();
        assertThat(request.cookie("b")).contains("2");
    }

    @Test
    void uploadsHaveSafeNamesAndNeverOverwrite(@TempDir Path folder) throws IOException {
        Request request = multipart("""
                --B
                Content-Disposition: form-data; name="title"

                Café
                --B
                content-disposition: form-data; name="file"; filename="..\\../été; <1>.txt"
                Content-Type: text/plain

                one

                -- B
                --B
                Content-Disposition: form-data; name="unused"; filename=""


                --B--
                """);
        Upload upload = request.upload("file").orElseThrow();
        assertThat(request.form("title")).contains("Café");
        assertThat(request.uploads("unused")).isEmpty();
        assertThat(upload.name()).isEqualTo("été_ _1_.txt");
        assertThat(upload.contentType()).isEqualTo("text/plain");
        assertThat(upload.saveIn(folder)).hasContent("one\r\n\r\n-- B").isNotEqualTo(upload.saveIn(folder));
        assertThat(new Upload("é".repeat(900) + ".png", "", new byte[0]).name())
                .endsWith("é.png")
                .hasSizeLessThan(110);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "--B", "--B\n\n", "--B\nContent-Disposition: form-data; name=a\n\ncut", "--B\n\nx\n--B--"})
    void aBrokenMultipartFormIsABadRequest(String body) {
        assertThatThrownBy(() -> multipart(body).form("a"))
                .isInstanceOfSatisfying(
                        HttpException.class, e -> assertThat(e.status()).isEqualTo(400));
    }

    @Test
    void bodiesAndFormsHaveLimits() {
        try (TestApp app = TestApp.inTemporarySite()
                .setting("server.max_body", "4KB")
                .routes(router -> router.post(
                        "/", request -> Response.text(request.form("a").orElse("none"))))
                .boot()) {
            assertThat(app.post("/", Map.of("a", "x".repeat(4094))).status()).isEqualTo(200);
            assertThat(app.post("/", Map.of("a", "x".repeat(4095))).status()).isEqualTo(413);
            assertThat(app.send(Request.builder("POST", "/")
                                    .body("application/x-www-form-urlencoded", "a&".repeat(1001)))
                            .status())
                    .isEqualTo(413);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.1 | 198.51.100.7                      | 192.0.2.1 false
            10.1.2.3  | 198.51.100.7                      | 198.51.100.7 true
            10.1.2.3  | 203.0.113.9, 198.51.100.7:55, ::1 | 198.51.100.7 true
            ::1       | [2001:db8::1]:80                  | 2001:db8:0:0:0:0:0:1 true
            10.1.2.3  | localhost                         | 10.1.2.3 true
            """)
    void forwardedHeadersCountOnlyFromTrustedProxies(String peer, String forwarded, String seen) {
        try (TestApp app = TestApp.inTemporarySite()
                .setting("server.trusted_proxies", "10.0.0.0/8, ::1")
                .routes(router ->
                        router.get("/", request -> Response.text(request.clientAddress() + " " + request.isSecure())))
                .boot()) {
            RequestBuilder request = Request.builder("GET", "/")
                    .from(peer)
                    .header("X-Forwarded-For", forwarded)
                    .header("X-Forwarded-Proto", "https");
            assertThat(app.send(request).text()).isEqualTo(seen);
        }
    }

    @Test
    void aMistypedProxyFailsTheBoot() {
        assertThatThrownBy(() -> TestApp.inTemporarySite()
                        .setting("server.trusted_proxies", "10.0.0.0/40")
                        .boot())
                .hasMessageContainingAll("server.trusted_proxies", "10.0.0.0/8");
    }

    @Test
    void aRepeatedFormFieldGivesAllItsValues() {
        Request request = Request.builder("POST", "/")
                .body("application/x-www-form-urlencoded", "tea=green&tea=black")
                .build();
        assertThat(request.formValues("tea")).containsExactly("green", "black");
        assertThat(request.formValues("coffee")).isEmpty();
    }
}
