package velour.http.undertow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Responses that take their time, and closing while they do. */
class ServerStreamsTest extends RealServerCase {
    @Test
    void aStreamIsSentAsItIsFlushed() throws IOException {
        serve();
        RawClient client = rawGet("/events");
        assertThat(client.readThrough("first")).contains("text/event-stream");
        release.countDown();
        assertThat(client.rest()).contains("second");
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void aStreamThatFailsDoesNotLookComplete(HttpClient.Version version) throws Exception {
        serve();
        HttpClient client = client(version);
        assertThatThrownBy(() -> client.send(to("/broken").build(), BodyHandlers.ofString()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aStreamThatFailsDoesNotLookCompleteOnAConnectionThatClosesOrUpgrades() throws Exception {
        serve();
        assertThat(rawGet("/broken").rest())
                .contains("Transfer-Encoding: chunked")
                .doesNotEndWith("0\r\n\r\n");
        assertThatThrownBy(() -> HttpClient.newHttpClient().send(to("/broken").build(), BodyHandlers.ofString()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void closingFinishesRequestsInFlightAndEndsEventStreams() throws Exception {
        serve("server.shutdown_timeout", "5m");
        RawClient slow = rawGet("/slow");
        rawGet("/events").readThrough("first");
        entered.await();
        assertThat(rawGet("/hello").rest()).endsWith("hello");

        CompletableFuture<Void> closing = CompletableFuture.runAsync(app.serve()::close);
        ended.await();
        assertThat(closing).isNotDone();
        release.countDown();
        assertThat(slow.rest()).startsWith("HTTP/1.1 200").endsWith("finished");
        closing.get();
    }

    @Test
    void closingGivesUpOnAHandlerThatNeverEnds() throws Exception {
        serve("server.shutdown_timeout", "100ms");
        RawClient slow = rawGet("/slow");
        entered.await();
        app.serve().close();
        assertThat(slow.rest()).doesNotContain("finished");
    }
}
