package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.testing.TestApp;

class SizedResponseTest {
    private final AtomicInteger opened = new AtomicInteger();
    private final AtomicInteger closed = new AtomicInteger();

    private TestApp serving(long length) {
        Response digits = Response.sized("audio/mpeg", length, () -> {
                    opened.incrementAndGet();
                    return new ByteArrayInputStream("0123456789".getBytes(UTF_8)) {
                        @Override
                        public void close() {
                            closed.incrementAndGet();
                        }
                    };
                })
                .withHeader("ETag", "\"1\"");
        return TestApp.inTemporarySite()
                .routes(router -> router.get("/digits", request -> digits))
                .boot();
    }

    @Test
    void theContentIsOpenedOnlyToBeSent() {
        try (TestApp app = serving(10)) {
            RequestBuilder get = Request.builder("GET", "/digits");
            assertThat(app.send(Request.builder("HEAD", "/digits")).header("Content-Length"))
                    .contains("10");
            assertThat(app.send(get.copy().header("If-None-Match", "\"1\"")).status())
                    .isEqualTo(304);
            assertThat(app.send(get.copy().header("If-Match", "\"0\"")).status())
                    .isEqualTo(412);
            assertThat(opened).hasValue(0);
            assertThat(app.send(get.header("Range", "bytes=-3")).text()).isEqualTo("789");
            assertThat(closed).hasValue(1);
        }
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void contentThatEndsEarlyIsNotTakenForTheWhole(HttpClient.Version version) {
        try (TestApp app = serving(11)) {
            HttpRequest request = HttpRequest.newBuilder(app.serve().address().resolve("/digits"))
                    .version(version)
                    .build();
            assertThatThrownBy(() -> HttpClient.newHttpClient().send(request, BodyHandlers.ofString()))
                    .isInstanceOf(IOException.class);
        }
    }
}
