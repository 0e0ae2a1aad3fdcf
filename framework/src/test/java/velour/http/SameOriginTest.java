package velour.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.testing.TestApp;

class SameOriginTest {
    private static final TestApp APP = guarded()
            .setting("app.url", "https://Tea.example:443/")
            .setting("http.trusted_origins", "https://friend.example/")
            .setting("server.trusted_proxies", "127.0.0.1")
            .boot();

    private static TestApp.Builder guarded() {
        return TestApp.inTemporarySite()
                .routes(router -> router.route(
                                List.of("GET", "OPTIONS", "POST", "PUT"), "/", request -> Response.text("ok"))
                        .middleware("same-origin"));
    }

    @AfterAll
    static void close() {
        APP.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST    | same-origin |                             | a.example      |       | 200
            POST    | none        |                             | a.example      |       | 200
            POST    | same-origin | https://a.example           | backend:8000   |       | 200
            POST    | same-site   | https://b.a.example         | a.example      |       | 403
            PUT     | cross-site  | https://a.example           | a.example      |       | 403
            POST    | cross-site  | https://friend.example      | a.example      |       | 200
            POST    | cross-site  | http://friend.example       | a.example      |       | 403
            GET     | cross-site  | https://b.example           | a.example      |       | 200
            OPTIONS | cross-site  | https://b.example           | a.example      |       | 200
            POST    |             |                             | a.example      |       | 200
            POST    |             | http://a.example:8000       | A.example:8000 |       | 200
            POST    |             | http://[::1]:8000           | [::1]:8000     |       | 200
            POST    |             | http://a.example:8001       | a.example:8000 |       | 403
            POST    |             | https://a.example           | a.example      |       | 200
            POST    |             | https://a.example           | a.example:443  | https | 200
            POST    |             | http://a.example            | a.example      | https | 403
            POST    |             | null                        | a.example      |       | 403
            POST    |             | https://tea.example         | backend:8000   | https | 200
            POST    |             | https://tea.example.example | backend:8000   | https | 403
            POST    |             | https://tea.exam            | backend:8000   | https | 403
            """)
    void writesFromOtherSitesAreRefused(
            String method, String fetchSite, String origin, String host, String forwarded, int status) {
        RequestBuilder request = Request.builder(method, "/").header("Host", host);
        if (fetchSite != null) {
            request.header("Sec-Fetch-Site", fetchSite);
        }
        if (origin != null) {
            request.header("Origin", origin);
        }
        if (forwarded != null) {
            request.header("X-Forwarded-Proto", forwarded);
        }

        Response response = APP.send(request);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Set-Cookie")).isEmpty();
    }

    @Test
    void aWrongOriginInTheSettingsStopsTheBoot() {
        assertThatThrownBy(() -> guarded()
                        .setting("http.trusted_origins", "friend.example")
                        .boot())
                .hasMessageContaining("http.trusted_origins has \"friend.example\". Write each like https://");
    }

    @Test
    void aSitesOwnMiddlewareOfThatNameWins() {
        try (TestApp own = guarded()
                .routes(router -> router.alias("same-origin", (request, next) -> Response.text("own")))
                .boot()) {
            assertThat(own.post("/", Map.of()).text()).isEqualTo("own");
        }
    }
}
