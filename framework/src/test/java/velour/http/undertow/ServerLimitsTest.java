package velour.http.undertow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the server refuses, and how it lets go of clients that stall. */
class ServerLimitsTest extends RealServerCase {
    @Test
    void aClientThatWaitsIsToldToGoOnOnlyIfItsBodyFits() throws Exception {
        serve();
        String expecting = "POST /size HTTP/1.1\nHost: x\nExpect: 100-continue\nContent-Length: ";
        RawClient client = raw(expecting + "2\n\n");
        assertThat(client.head()).startsWith("HTTP/1.1 100");
        assertThat(client.send("ab").readThrough("size 2.")).startsWith("HTTP/1.1 200");
        assertThat(raw(expecting + "10485761\n\n").rest()).startsWith("HTTP/1.1 413");
        assertThat(client.send("GET /hello HTTP/1.1\nHost: x\n\n").head()).startsWith("HTTP/1.1 200");

        HttpRequest waiting = to("/size")
                .expectContinue(true)
                .POST(BodyPublishers.ofString("ab"))
                .build();
        assertThat(client(HttpClient.Version.HTTP_2)
                        .send(waiting, BodyHandlers.ofString())
                        .body())
                .isEqualTo("size 2.");
    }

    @Test
    void aBodyThatIsCutShortIsNotTakenForTheWhole() throws IOException {
        serve();
        for (String framing : List.of("Content-Length: 9\n\nabc", "Transfer-Encoding: chunked\n\n3\nabc\n")) {
            assertThat(raw("POST /size HTTP/1.1\nHost: x\n" + framing)
                            .stopSending()
                            .rest())
                    .doesNotStartWith("HTTP/1.1 200");
        }
    }

    @Test
    void whatIsTooLargeGetsItsStatus() throws Exception {
        serve("server.max_body", "1KB");
        assertThat(raw("GET /hello HTTP/1.1\nHost: x\nX: " + "a".repeat(16_000) + "\n\n")
                        .head())
                .startsWith("HTTP/1.1 200");
        assertThat(raw("GET /hello HTTP/1.1\nHost: x\nX: " + "a".repeat(16_400) + "\n\n")
                        .head())
                .startsWith("HTTP/1.1 431");
        assertThat(rawGet("/" + "a".repeat(17_000)).head()).startsWith("HTTP/1.1 414");
        assertThat(raw("POST /size HTTP/1.1\nHost: x\nContent-Length: 1025\n\n").rest())
                .startsWith("HTTP/1.1 413");
        assertThat(raw("POST /size HTTP/1.1\nHost: x\nTransfer-Encoding: chunked\n\n401\n" + "a".repeat(1025)
                                + "\n0\n\n")
                        .head())
                .startsWith("HTTP/1.1 413");
        HttpClient http2 = client(HttpClient.Version.HTTP_2);
        assertThat(http2.send(to("/hello").header("X", "a".repeat(17_000)).build(), BodyHandlers.ofString())
                        .statusCode())
                .isEqualTo(431);
        assertThat(http2.send(
                                to("/size")
                                        .POST(BodyPublishers.ofString("a".repeat(2000)))
                                        .build(),
                                BodyHandlers.ofString())
                        .statusCode())
                .isEqualTo(413);
    }

    @Test
    void whatIsTooSlowGets408AndIsClosed() throws Exception {
        serve("server.header_timeout", "400ms", "server.body_timeout", "400ms");
        HttpClient http2 = client(HttpClient.Version.HTTP_2);
        RawClient resting = raw("POST /size HTTP/1.1\nHost: x\nContent-Length: 1\n\na");
        resting.readThrough("size 1.");

        assertThat(raw("GET /hello HTTP/1.1\nHost").rest()).startsWith("HTTP/1.1 408");
        assertThat(raw("POST /size HTTP/1.1\nHost: x\nContent-Length: 9\n\nabc").rest())
                .startsWith("HTTP/1.1 408");

        String upgrade = "Connection: Upgrade, HTTP2-Settings\nUpgrade: h2c\nHTTP2-Settings: AAMAAABk\n";
        assertThat(raw("POST /size HTTP/1.1\nHost: x\n" + upgrade + "Content-Length: 9\n\nabc")
                        .rest())
                .startsWith("HTTP/1.1 408");

        assertThat(http2.send(to("/hello").build(), BodyHandlers.ofString()).body())
                .isEqualTo("hello");
        assertThat(resting.send("GET /hello HTTP/1.1\nHost: x\n\n").readThrough("hello"))
                .startsWith("HTTP/1.1 200");
        assertThat(resting.send("GET /hel").rest()).startsWith("HTTP/1.1 408");
    }

    @Test
    void whatStandsStillIsClosed() throws Exception {
        serve("server.idle_timeout", "1s");
        RawClient silent = raw("");
        RawClient stream = rawGet("/events");
        assertThat(silent.rest()).isEmpty();
        assertThat(stream.rest()).contains("first").doesNotContain("second");
        ended.await();
    }

    @Test
    void aDownloadThatIsAbandonedOrNotReadIsLetGo() throws Exception {
        Files.write(site.resolve("big.bin"), new byte[30 << 20]);
        serve("server.idle_timeout", "500ms", "server.shutdown_timeout", "5m");
        RawClient gone = rawGet("/files/big.bin");
        gone.head();
        gone.close();
        RawClient stalled = rawGet("/files/big.bin");
        stalled.head();
        app.serve().close();
        assertThat(stalled.rest().length()).isLessThan(30 << 20);
    }
}
